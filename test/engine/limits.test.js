import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session } from '../../build/engine/index.js';

const nest = (open, close) => (n) => open.repeat(n) + '1' + close.repeat(n);

for (const [name, program, limit, message] of [
  ['source', (n) => '1'.padEnd(n), 2 * 1024 * 1024, /2 MB/],
  ['nested parentheses', nest('(', ')'), 500, /500 levels/],
  ['nested arrays', nest('[', ']'), 500, /500 levels/],
  ['nested hashes', nest('{1: ', '}'), 500, /500 levels/],
  ['nested blocks', nest('if 1 { ', '}'), 500, /500 levels/],
  ['nested matches', nest('match 1 { _ => ', '}'), 500, /500 levels/],
  ['nested functions', nest('fn f() { ', '}'), 500, /500 levels/],
  ['nested calls', nest('str(', ')'), 500, /500 levels/],
  ['nested strings', nest('"#{', '}"'), 500, /500 levels/],
  ['prefix operators', nest('!', ''), 500, /500 levels/],
  ['pipes', nest('', ' |> str'), 500, /500 levels/],
  ['calls', (n) => `fn f(n) { if n > 1 { f(n - 1) } }; f(${n})`, 200_000, /200,000/],
  ['repeat', (n) => `len(repeat("x", ${n}))`, 50_000_000, /50 million/],
  ['joining strings', (n) => `len(repeat("x", ${n - 1}) + "😀")`, 50_000_000, /50 million/],
  ['spreading', (n) => `len([...0..${n}])`, 10_000_000, /10 million/],
  ['append', (n) => `len(append(0..${n - 1}, 0))`, 10_000_000, /10 million/],
  [
    'live data',
    (n) =>
      `let a = map(0..${n}, fn(i) { repeat("x", 1_000_000 + i) }); for i in 0..600 { upper(a[0]) }`,
    [240, 300],
    /512 MB/,
  ],
]) {
  test(`the limit on ${name} holds from both sides`, async () => {
    const [inside, outside] = Array.isArray(limit) ? limit : [limit, limit + 1];
    const session = new Session();
    assert.equal(
      ((await session.run('let kept = 7\n')) && (await session.run(program(inside)))).stderr,
      '',
    );
    assert.match((await session.run(program(outside))).error.message, message);
    assert.equal((await session.run('kept')).value, '7');
  });
}

test('the limit on a hash holds from both sides', async () => {
  const session = new Session();
  const full = await session.run(
    'let h = {}; for i in 0..10_000_000 { h[i] = 0 }; h[0] = 1; len(h)',
  );
  assert.equal(full.stderr + full.value, '10000000');
  assert.match((await session.run('h[-1] = 0')).error.message, /hash too large.*10 million/);
});

test('a long flat chain is not nesting', async () => {
  const terms = (term, joint) => Array(20_000).fill(term).join(joint);
  const source = `[${terms(1, ' + ')}, if ${terms(1, ' && ')} { 2 }, ${terms('if 0 { 0 }', ' else ')} else { 3 }]`;
  assert.equal((await new Session().run(source)).value, '[20000, 2, 3]');
});

test('one string held many times, and garbage, do not count as live data', async () => {
  const source =
    'let a = repeat([repeat("x", 1_000_000)], 5000); for i in 0..8_000_000 { [i] }; len(a)';
  assert.equal((await new Session().run(source)).value, '5000');
});

test('the time limit counts computing, not waiting, and cannot be caught', async () => {
  const session = new Session({ timeout: 0.2 });
  assert.equal((await session.run('sleep(300); 1')).value, '1');
  assert.match(
    (await session.run('for { try(fn() { for { } }) }')).error.message,
    /time limit.*0.2 s/,
  );
});

test('a list nested 100,000 deep is printed, compared and sent through JSON', async () => {
  const source =
    'let a = []; let b = []; for i in 0..100_000 { a = [a]; b = [b] }; [len(str(a)), a == b, from_json(to_json(a)) == b]';
  assert.equal((await new Session().run(source)).value, '[200002, true, true]');
});

test('a value that shares itself 40 levels down is compared, and refused as text', async () => {
  const session = new Session();
  const { value } = await session.run(
    'let a = [repeat("x", 99)]; let b = a + []; b[0] = a[0]; for i in 0..40 { a = [a, a]; b = [b, b] }; a == b',
  );
  assert.equal(value, 'true');
  assert.match((await session.run('log(a)')).error.message, /50 million/);
  assert.ok((await session.run('a')).value.endsWith('…'));
});

for (const work of [
  'map(0..9_000_000, fn(n) { for { } })',
  'sort(a)',
  'log(a)',
  'a',
  'a == b',
  'to_json(a)',
  '-1 in a',
  'unique(a)',
  'sum(0..9223372036854775807)',
]) {
  test(`Stop works inside ${work}`, async () => {
    const session = new Session();
    await session.run('let a = [...5_000_000..0]; let b = [...5_000_000..0]');
    // Asks to stop on the first turn that the event loop gets once the work has begun.
    const stdout = {
      write: (text) => void (text === 'go\n' && setImmediate(() => session.stop())),
    };
    const result = await session.run(`log("go"); ${work}`, { stdout });
    assert.deepEqual([result.exitCode, result.stdout, result.value], [130, 'go\n', '']);
    assert.equal((await session.run('len(a)')).value, '5000000');
  });
}
