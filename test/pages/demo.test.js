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
