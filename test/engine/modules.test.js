import assert from 'node:assert/strict';
import { posix } from 'node:path';
import { test } from 'node:test';
import { Session } from '../../build/engine/index.js';

const FILES = {
  '/math.simia':
    'log("loaded"); let secret = 1; pub let mut calls = 0\npub fn add(a, b) { calls += 1; a + b }',
  '/lib/twice.simia': 'import "../math.simia"\npub fn twice(n) { math.add(n, n) }',
  '/a.simia': 'import "./b.simia"',
  '/b.simia': '\nimport "./a.simia"',
  '/lax.simia': 'let n = 1\nn = 2',
  '/nosy.simia': 'pub fn peek() { outer }',
};

const loader = {
  resolve: (specifier, from) => posix.resolve('/', posix.dirname(from), specifier),
  load: async (path) => FILES[path] ?? Promise.reject(new Error('no such file')),
};

test('a module runs once, and its public names are live', async () => {
  const { value, stdout } = await new Session({ loader }).run(
    'import "./math.simia" as m; import "lib/twice.simia"; [m.add(1, 2), 4 |> twice.twice, m.calls]',
  );
  assert.deepEqual([value, stdout], ['[3, 8, 2]', 'loaded\n']);
});

for (const [source, message, place] of [
  ['import "./nope.simia"', 'cannot import "./nope.simia": no such file', 'input:1:8'],
  ['import "./math.simia"\nmath.secret', '"secret" is private to module math.simia', 'input:2:6'],
  ['import "./math.simia"\nmath.ad', 'module math.simia has no name "ad"', 'input:2:6'],
  [
    'import "./math.simia"\nmath.calls = 1',
    'cannot assign to "calls" from outside module math.simia',
    'input:2:6',
  ],
  ['import "./a.simia"', 'import cycle: a.simia -> b.simia -> a.simia', 'b.simia:2:8'],
  ['import "./lax.simia"', 'cannot assign to immutable binding "n"', 'lax.simia:2:1'],
  ['let outer = 1; import "./nosy.simia"; nosy.peek()', 'outer not defined', 'nosy.simia:1:17'],
  ['import "./my-file.simia"', `"my-file" cannot be a module's name`, 'input:1:8'],
  ['fn f() { pub let a = 1 }', 'pub is only allowed at the top level', 'input:1:10'],
  ['import "ui"', 'cannot import "ui": it needs a web page', 'input:1:8'],
]) {
  test(`${message}, every time`, async () => {
    const session = new Session({ loader });
    for (let attempt = 0; attempt < 2; attempt++) {
      const { error } = await session.run(source);
      assert.deepEqual(
        [error.message, `${error.file}:${error.line}:${error.column}`],
        [message, place],
      );
    }
  });
}

for (const template of [
  'let % a = 1; a = 2',
  'let % a = [1]; a[0] = 2',
  'fn f(% a) { a += 1 }; f(1)',
  'fn f() { let % a = {}; a.k = 1 }; f()',
  'fn f() { let % a = 1; fn() { a = 2 }() }; f()',
  'fn f() { let g = fn() { a = 2 }; let % a = 1; g() }; f()',
  'for % a in 0..1 { a = 1 }',
]) {
  test(`strict code needs mut: ${template}`, async () => {
    const run = (word, strict) => new Session({ strict }).run(template.replace('%', word));
    assert.equal((await run('', true)).error.message, 'cannot assign to immutable binding "a"');
    assert.equal((await run('mut', true)).stderr, '');
    assert.equal((await run('', false)).stderr, '');
  });
}
