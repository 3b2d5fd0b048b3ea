import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { run, serve, until, visit } from '../support/site.js';

const paths = readdirSync('demo', { recursive: true }).filter((path) =>
  statSync(`demo/${path}`).isFile(),
);
const FILES = Object.fromEntries(paths.map((path) => [`/${path}`, readFileSync(`demo/${path}`)]));
const demo = async (t, name) => visit(t, `${(await serve(t, FILES)).origin}/${name}`);

test("the post's snippets run, its form is wired, and its REPL shares their bindings", async (t) => {
  const page = await demo(t, 'post.html');
  await until(() => page.$eval('#outcome', (output) => output.value), 'That grows to 2012.2.');
  for (const name of ['names', 'grow', 'double', 'pipes']) {
    assert.equal((await run(page, `[data-persist=post-${name}]`)).stderr, '');
  }
  assert.equal((await run(page, 'simia-repl', 'years_to_double(6)')).value, '12');
});

test('what the terminal site suggests works', async (t) => {
  const page = await demo(t, 'terminal.html');
  const line =
    'ls logbook && grep -i fig logbook/* && fortune | shout && simia projects/calculator.simia "2 ^ 10"';
  assert.match(
    (await run(page, 'simia-terminal', line)).stdout,
    /day-3.md:Figs[^]*[A-Z]\.\n2 \^ 10 = 1024.0\n$/,
  );
});
