import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';
import { onPath } from '../support/browser.js';
import { CLI, folder, simia } from '../support/cli.js';
import { PRINTED, SAVED } from '../support/encodings.js';

const ok = (stdout) => ({ status: 0, stdout, stderr: '' });

test('-e prints the value, unless it is nil', () => {
  assert.deepEqual(simia(['-e', '-1 + len(args())', 'a', '--b']), ok('1\n'));
  assert.deepEqual(simia(['-e', 'log(1)']), ok('1\n'));
});

test('a file gets arguments, input and imports from beside itself, and sets the status', (t) => {
  const cwd = folder(t, {
    'app/main.simia':
      '#!/usr/bin/env simia\nimport "./m.simia"; print(m.x, args(), input()); exit(7)',
    'app/m.simia': 'pub let x = 1',
  });
  assert.deepEqual(simia(['app/main.simia', '--strict'], { cwd, input: 'hi\n' }), {
    ...ok('1 [--strict] hi\n'),
    status: 7,
  });
});

test('piped input is the program', () => {
  assert.deepEqual(simia([], { input: 'log(1)\n2' }), ok('1\n'));
});

test('--help and --version', () => {
  assert.match(simia(['--help']).stdout, /^Usage:/);
  assert.match(simia(['--version']).stdout, /^simia \d/);
});

for (const [args, status, message] of [
  [['--strict', '-e', 'let a = 1; a = 2'], 1, /immutable binding "a"\n {2}at -e:1:12/],
  [['missing.simia'], 1, /^simia: missing.simia: no such file\n$/],
  [['.'], 1, /it is a directory/],
  [['--what'], 2, /unknown option --what\nUsage/],
  [['-e'], 2, /-e needs the code/],
]) {
  test(`simia ${args.join(' ')} fails clearly`, () => {
    const result = simia(args);
    assert.equal(result.status, status);
    assert.match(result.stderr, message);
  });
}

test('a file past the limit is refused', (t) => {
  assert.match(
    simia(['big'], { cwd: folder(t, { big: ' '.repeat(3 << 20) }) }).stderr,
    /too large.*2,097,152/,
  );
});

for (const [name, content] of Object.entries(SAVED)) {
  test(`a file saved with ${name} reads as the clean one`, (t) => {
    const cwd = folder(t, { 'a.simia': content });
    assert.deepEqual(simia(['a.simia'], { cwd }), ok(PRINTED));
    assert.deepEqual(simia(['-e', 'import "a.simia"'], { cwd }), ok(PRINTED));
    assert.deepEqual(simia([], { input: content }), ok(PRINTED));
  });
}

test('all of a large output gets through a pipe', () => {
  assert.equal(simia(['-e', 'for i in 0..300000 { log("ab") }']).stdout.length, 900_000);
});

for (const [how, end, status] of [
  ['a closed pipe', (child) => child.stdout.destroy(), 0],
  ['SIGINT', (child) => child.kill('SIGINT'), 130],
]) {
  test(`${how} ends an endless writer quietly`, async () => {
    const child = spawn(process.execPath, [CLI, '-e', 'for { log("y") }']);
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    await once(child.stdout, 'data');
    end(child);
    assert.deepEqual([(await once(child, 'close'))[0], stderr], [status, '']);
  });
}

const noTerminal =
  !(process.platform === 'linux' && onPath('script')) && "needs util-linux's script";

const SLIP = 'len([]); 7';

test('a warning is not printed into a pipe', () => {
  assert.deepEqual(simia(['-e', SLIP]), { status: 0, stdout: '7\n', stderr: '' });
});

test('a warning is printed at a real terminal', { skip: noTerminal }, async () => {
  const child = spawn('script', ['-qec', `exec node '${CLI}' -e '${SLIP}'`, '/dev/null']);
  let screen = '';
  child.stdout.on('data', (text) => (screen += text));
  await once(child, 'close');
  assert.match(screen, /Warning at -e:1:1: `len` changes nothing[^]*7/);
});

test('the REPL, at a real terminal', { skip: noTerminal }, async (t) => {
  const env = { ...process.env, NO_COLOR: '1', TERM: 'xterm' };
  const child = spawn('script', ['-qec', `exec node '${CLI}'`, '/dev/null'], { env });
  t.after(() => child.kill());
  let screen = '';
  child.stdout.on('data', (text) => (screen += text));
  for (const [seen, keys] of [
    ['>> ', 'fn double(n) {\rn * 2 }\rlet x = input("N" + "? ")\r'],
    ['N? ', '21\rlog(x + "!"); for { }\r'],
    ['21!', '\x03'],
    ['^C', 'doub\t'],
    ['doub', '(int(x))\r'],
    ['42', 'exit(3)\r'],
  ]) {
    while (!screen.includes(seen))
      await once(child.stdout, 'data', { signal: AbortSignal.timeout(20_000) });
    screen = '';
    child.stdin.write(keys);
  }
  assert.equal((await once(child, 'close'))[0], 3);
});

for (const [program, message] of [
  ['fn f() { f() + 1 }; f()', 'stack overflow'],
  ['let s = "x"; for { s += s }', 'string too long'],
  ['let a = []; for { a = [a, a] }', 'out of memory'],
  ['let f = nil; for { let g = f; f = fn() { g } }', 'out of memory'],
  [
    'let a = {}; for i in 0..99999999 { a = {"next": a, "text": "n#{i}", "x": i * 0.5} }',
    'out of memory',
  ],
]) {
  test(`under a 2 GB heap, ${program} ends in "${message}"`, () => {
    const script = `import { Session } from 'simia/engine'; const session = new Session();
      console.log((await session.run(process.argv[1])).error.message, (await session.run('1 + 1')).value)`;
    const { stdout } = spawnSync(process.execPath, [
      '--max-old-space-size=2048',
      '--input-type=module',
      '-e',
      script,
      program,
    ]);
    assert.match(String(stdout), new RegExp(`^${message}.* 2\n$`));
  });
}
