import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { MODES, runIn } from './tiers.js';

/**
 * The programs of test/language. Each starts at a `// # title` line, and states its results:
 * `// expect: a line of output`, `// expect value: …`, `// expect error: part of the message`,
 * and `// expect at: line:column`.
 */
export const PROGRAMS = readdirSync('test/language').flatMap((file) =>
  readFileSync(`test/language/${file}`, 'utf8')
    .split(/^\/\/ # /m)
    .slice(1)
    .map((section) => {
      const [title, ...lines] = section.split('\n');
      return { title: `${file}: ${title}`, source: lines.join('\n') };
    }),
);

function expectations(source) {
  const all = (kind) =>
    [...source.matchAll(new RegExp(`// expect${kind}: ?(.*)`, 'g'))].map(([, text]) => text);
  const [[value], [error], [at]] = [' value', ' error', ' at'].map(all);
  return {
    stdout: all('')
      .map((line) => line + '\n')
      .join(''),
    value,
    error,
    at,
  };
}

/** On both tiers, with and without pauses. */
export async function assertExpectations(source, options) {
  for (const mode of Object.values(MODES)) assertResult(source, await runIn(mode, source, options));
}

export function assertResult(source, result) {
  const { stdout, value, error, at } = expectations(source);
  assert.ok(stdout || error || value !== undefined, 'the program expects nothing');

  assert.equal(result.stdout, stdout);
  if (error) assert.ok(result.error?.message.includes(error), result.stderr || 'no error');
  else assert.equal(result.stderr, '');
  if (value !== undefined) assert.equal(result.value, value);
  if (at) assert.equal(`${result.error.line}:${result.error.column}`, at);
}
