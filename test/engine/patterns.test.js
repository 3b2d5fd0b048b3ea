// What test/language/patterns.simia cannot say: strictness, sessions and limits.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session } from '../../build/engine/index.js';
import { highlight } from '../../build/language/syntax/highlight.js';

const run = (source, options) => new Session(options).run(source);

test("under strict rules a pattern's names take mut", async () => {
  const strict = async (source) => {
    const { value, error } = await run(source, { strict: true });
    return error?.message ?? value;
  };
  assert.equal(await strict('let [mut a, {mut b}] = [1, {"b": 2}]; [a, b] = [b, a]; a'), '2');
  assert.equal(
    await strict('for [mut a] in [[1]] { a += 1 }; match [1] { [mut a] | mut a => { a += 1; a } }'),
    '2',
  );
  for (const source of [
    'let [a] = [1]; a = 2',
    'fn f([a]) { [a] = [2] }; f([1])',
    'match 1 { a => a = 2 }',
  ])
    assert.equal(await strict(source), 'cannot assign to immutable binding "a"');
});

test('a top-level pattern declares its own names and no others, or none if it does not fit', async () => {
  const session = new Session();
  assert.equal((await session.run('let [a, [b]] = [1, [2]]')).value, '');
  assert.equal((await session.run('let [c, [d]] = [1, 2]')).ok, false);
  assert.equal((await session.run('c')).error.message, 'c not defined');
  const { options } = await session.complete('');
  assert.deepEqual(
    options.map(({ label }) => label).filter((label) => /^(.|\$.*)$/.test(label)),
    ['a', 'b'],
  );
  // Earlier entries count when a loop's head is read.
  assert.equal((await session.run('for [a, b] in [[1, 2]] { a += 1 }; a')).value, '2');
});

test('a module shares the names of a pattern, and can itself be taken apart', async () => {
  const loader = { resolve: (name) => name, load: async () => 'pub let [a, b] = [1, 2]' };
  const { value } = await run('import "m.simia"; let {a, b} = m; a + b', { loader });
  assert.equal(value, '3');
});

test('patterns nest as deeply as the rest of the syntax', async () => {
  const nested = (depth, inner) => '['.repeat(depth) + inner + ']'.repeat(depth);
  const forms = [
    (depth) => `let ${nested(depth, 'a')} = ${nested(depth, 7)}; a`,
    (depth) => `match ${nested(depth, 7)} { ${nested(depth, 'a')} => a }`,
  ];
  for (const form of forms) {
    const { value, error } = await run(form(490));
    assert.equal(error?.message ?? value, '7');
    assert.equal(
      (await run(form(510))).error.message,
      'nested too deeply: the limit is 500 levels',
    );
  }
});

test('a pattern runs synchronously too', () => {
  assert.equal(new Session().runSync('let [a] = [1]; a').value, '1');
});

test('match is coloured as a keyword only where it is one', () => {
  const styleIn = (source) => highlight(source).find(({ text }) => text.includes('match')).style;
  for (const source of ['match x {', 'match [a, b] {', 'match "a" {'])
    assert.equal(styleIn(source), 'keyword');
  for (const source of ['match = 1', 'match[0]', 'if match {', 'match in a'])
    assert.equal(styleIn(source), undefined);
  assert.equal(styleIn('match(a)'), 'function');
});
