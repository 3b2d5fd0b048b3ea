import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Session, simia, simia_version } from 'simia/engine';

test('simia() is synchronous, and keeps its bindings', (t) => {
  const log = t.mock.method(console, 'log', () => {});
  assert.deepEqual(['let a = 2', 'log(a); a * 3', 'b', 'sleep(1)', 'a'].map(simia), [
    '',
    '6',
    'ERROR: b not defined',
    'ERROR: a synchronous run cannot wait',
    '2',
  ]);
  assert.deepEqual(log.mock.calls[0].arguments, ['2']);
});

test("simia_version is the package's", () => {
  assert.equal(simia_version, JSON.parse(readFileSync('package.json')).version);
});

test('a run has arguments, an environment and input', async () => {
  const session = new Session({ args: ['x'], env: { A: 'b' } });
  const { value } = await session.run('[args(), env("A"), input(), read()]', {
    stdin: 'one\r\ntwo',
  });
  assert.equal(value, '[[x], b, one, two]');
});

test('an error lists the calls that led to it', async () => {
  const result = await new Session().run(
    'fn f(n) {\n\tif n { f(n - 1) } else { 1 / n }\n}\nmap([3], f)',
    { name: 'a.simia' },
  );
  assert.deepEqual(result.error, {
    message: 'division by zero',
    file: 'a.simia',
    line: 2,
    column: 29,
  });
  assert.deepEqual(result.stderr.split('\n  '), [
    'Error: division by zero',
    'at a.simia:2:29',
    '2 | \tif n { f(n - 1) } else { 1 / n }',
    '  | \t                           ^',
    'in f, called at a.simia:2:9 (3 times)',
    'in map, called at a.simia:4:1\n',
  ]);
});

test('a misspelt local gets a suggestion', async () => {
  assert.match(
    (await new Session().run('fn f(count) { cuont }; f(1)')).stderr,
    /Did you mean `count`\?/,
  );
});

test('a queued run can be stopped without disturbing the others', async () => {
  const session = new Session();
  const controller = new AbortController();
  const runs = [
    session.run('sleep(20); let a = 1'),
    session.run('a = 2', { signal: controller.signal }),
    session.run('a'),
  ];
  controller.abort();
  assert.deepEqual(
    (await Promise.all(runs)).map(({ exitCode, value }) => `${exitCode} ${value}`),
    ['0 ', '130 ', '0 1'],
  );
});

test('a result keeps the end of a flood, and says so', async () => {
  const { stdout } = await new Session().run(
    'let line = repeat("x", 9999); for i in 0..1200 { log(line) }; log("end")',
  );
  assert.match(stdout.slice(0, 40), /^\[\d+ characters dropped\]\n/);
  assert.ok(stdout.endsWith('x\nend\n') && stdout.length < 10_100_000);
});

test('simia() has help, JSON and sorting', (t) => {
  t.mock.method(console, 'log', () => {});
  assert.equal(simia('help(len); to_json(sort([2, 1]))'), '[1,2]');
});

for (const [source, hint] of [
  ['let i = 0; while i < 3 { i += 1 }', /only `for`/],
  ['function f(a) {\n  a\n}', /start with `fn`/],
  ['const a = 1', /with `let`/],
  ['true and false', /&&/],
  ['let i = 0; i++', /\+= 1/],
  ['"abc".length', /no methods/],
  ['{name: "A"}', /in quotes/],
  ['log("while" 1)', /\^\n$/],
]) {
  test(`the hint for ${source}`, async () =>
    assert.match((await new Session().run(source)).stderr, hint));
}

test('a long trace shows eight lines, and counts the other calls', async () => {
  const { stderr } = await new Session().run(
    'fn a(n) { if n { b(n - 1) } else { 1 / 0 } }\nfn b(n) { a(n) }\na(50)',
  );
  assert.equal(stderr.match(/called at/g).length, 8);
  assert.match(stderr, /in b, called at input:1:\d+\n {2}and 93 more calls\n$/);
});
