// How the time of `simia check` grows from 100 posts to 1,000.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { example, runner } from '../support/check.js';
import { simia } from '../support/cli.js';
import { miss, printTable } from './table.js';

const [FEW, MANY] = [100, 1000];
const SNIPPETS = 5;
const ROUNDS = 3;
/** Ten times the posts may take this many times as long. */
const MAX_RATIO = 12;

const PROSE = 'Some _prose_, with `code` and [a link](/elsewhere/), as a post has. '.repeat(8);
const code = (n) => `fn square(n) { n * n }\nlog(square(${n}))`;

/** Each case's flags, the ending of its files' names, and a snippet that prints `n * n`. */
const CASES = {
  Markdown: [[], 'md', (n) => `${PROSE}\n\n${example(code(n), n * n)}`],
  'Markdown, `--session`': [['--session'], 'md', (n) => `${PROSE}\n\n${example(code(n), n * n)}`],
  'Markdown, `--update`': [['--update'], 'md', (n) => `${PROSE}\n\n${example(code(n), 'old')}`],
  HTML: [[], 'html', (n) => `<p>${PROSE}</p>\n${runner(code(n), n * n)}`],
};

/** The least of some runs, in seconds, with the command's start. */
function timeOf([flags, ending, snippet], count) {
  const root = mkdtempSync(join(tmpdir(), 'simia-'));
  try {
    const times = Array.from({ length: ROUNDS }, () => {
      for (let post = 0; post < count; post++) {
        const parts = Array.from({ length: SNIPPETS }, (_, i) => snippet(post * SNIPPETS + i));
        writeFileSync(join(root, `${post}.${ending}`), parts.join(''));
      }
      const start = performance.now();
      const { status, stdout } = simia(['check', ...flags, root], { maxBuffer: Infinity });
      if (status !== 0 || !stdout.includes(`${count * SNIPPETS} snippets`)) throw new Error(stdout);
      return (performance.now() - start) / 1000;
    });
    return Math.min(...times);
  } finally {
    rmSync(root, { recursive: true });
  }
}

const rows = {};
for (const [name, posts] of Object.entries(CASES)) {
  const [one, few, many] = [1, FEW, MANY].map((count) => timeOf(posts, count));
  // The start would hide growth, so the second ratio leaves it out.
  const ratio = (many - one) / (few - one);
  rows[name] = {
    '1 post (s)': one.toFixed(2),
    '100 (s)': few.toFixed(2),
    '1,000 (s)': many.toFixed(2),
    Ratio: (many / few).toFixed(1),
    'Without the start': ratio.toFixed(1),
  };
  if (ratio > MAX_RATIO) miss(`${name} takes ${ratio.toFixed(1)} times as long for ${MANY} posts.`);
}
printTable(`simia check, with ${SNIPPETS} snippets in each post`, 'Posts', rows);
