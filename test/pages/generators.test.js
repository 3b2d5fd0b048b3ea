// A post built by real static site generators, as docs/sites.md describes.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { onPath } from '../support/browser.js';
import { folder } from '../support/cli.js';
import { needs } from '../support/go.js';
import { found, run, serve, shows, visit } from '../support/site.js';

const PROGRAM = 'let a = "<b> & c"\n\nif 1 < 2 && true {\n  log(a)\n\n}';
const POST = `---\ntitle: Post\nlayout: page\n---\n\nText with "quotes".\n\n\`\`\`simia\n${PROGRAM}\n\`\`\`\n\n\`\`\`output\n  <i>\n\`\`\`\n\n<simia-repl data-session="post"></simia-repl>\n\n<simia-terminal data-run="whoami"></simia-terminal>\n`;
const layout = (content, blocks = '') =>
  `<!doctype html><meta charset="utf-8"><script src="/simia/simia.js" defer data-enhance="${blocks}" data-session="post"></script>${content}`;
// Hugo highlights an unknown language only under `guessSyntax`, which renames it.
const hugo = (highlight) => ({
  'config.toml': `[markup.goldmark.renderer]\nunsafe = true\n[markup.highlight]\n${highlight}`,
  'layouts/_default/single.html': layout('{{ .Content }}', highlight && '.language-fallback'),
  'content/post.md': POST.replace('layout: page\n', ''),
});

for (const [name, tool, args, files, built] of [
  ['Hugo', 'hugo', [], hugo(''), 'public/post/index.html'],
  [
    'Hugo, with line numbers in a table',
    'hugo',
    [],
    hugo('guessSyntax = true\nlineNos = true'),
    'public/post/index.html',
  ],
  [
    'Hugo, with line numbers inline',
    'hugo',
    [],
    hugo('guessSyntax = true\nlineNos = true\nlineNumbersInTable = false'),
    'public/post/index.html',
  ],
  [
    'Jekyll',
    'jekyll',
    ['build'],
    { '_layouts/page.html': layout('{{ content }}'), 'post.md': POST },
    '_site/post.html',
  ],
]) {
  test(`a post built by ${name} works`, needs(onPath(tool), tool), async (t) => {
    const cwd = folder(t, files);
    execFileSync(tool, args, { cwd, stdio: 'pipe', env: { ...process.env, LC_ALL: 'C.UTF-8' } });
    const page = await visit(t, (await serve(t, { '/': readFileSync(`${cwd}/${built}`) })).origin);
    await found(page, 'simia-runner >>> [part=run]');
    assert.equal(await page.$eval('simia-runner >>> textarea', (field) => field.value), PROGRAM);
    // `guessSyntax` renames `output` too.
    if (!name.includes('line numbers')) await shows(page, 'simia-runner', '  <i>\n');
    await page.click('simia-runner >>> [part=run]');
    await shows(page, 'simia-runner', '<b> & c\n');
    assert.equal((await run(page, 'simia-repl', 'len(a)')).value, '7');
    assert.equal((await run(page, 'simia-terminal')).stdout, 'guest\n');
  });
}
