import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { CAPACITY } from '../../build/files/index.js';
import { LINES } from './lines.js';
import { start } from './start.js';

const BASH = JSON.parse(readFileSync('test/shell/bash.json'));

const yes = {
  async run({ stdout, args: [word = 'y'] }) {
    for (;;) await stdout.write(word + '\n');
  },
};

for (const line of LINES) {
  test(`as bash: ${line}`, async () => {
    const { stdout, stderr, exitCode: status } = await start()(line);
    assert.deepEqual({ stdout, status }, BASH[line]);
    if (status === 2) assert.notEqual(stderr, '');
  });
}

test('a writer ends when its reader does', async () => {
  assert.equal((await start({ yes })('yes | cat | grep y | head -n 2')).stdout, 'y\ny\n');
});

test('a writer is held back by a reader that does not read', async () => {
  let written = 0;
  const run = start({
    count: {
      run: async ({ stdout }) => {
        for (; ; written += 100) await stdout.write('x'.repeat(100));
      },
    },
    nap: { run: () => new Promise((resolve) => setTimeout(resolve, 50, 0)) },
  });
  await run('count | nap');
  assert.ok(written > 0 && written < 70_000, String(written));
});

test('the files have a limit, from both sides, and rm gives the room back', async () => {
  const run = start({ fill: { run: ({ stdout, args }) => stdout.write('x'.repeat(args[0])) } });
  assert.equal(
    (await run(`fill ${CAPACITY - start().shell.context.files.system.used - 2000} > a`)).stderr,
    '',
  );
  const full = await run('fill 5000 > b');
  assert.deepEqual(
    [full.exitCode, full.stderr],
    [1, 'fill: b: No space left on device (the limit is 64 MB)\n'],
  );
  assert.equal((await run('rm a; fill 5000 > b')).stderr, '');
});

test('endless input is refused by a command that would have to hold it', async () => {
  for (const reader of ['sort', 'tail -n 99999999']) {
    assert.match(
      (await start({ yes })(`yes ${'y'.repeat(999)} | ${reader}`)).stderr,
      /input too large/,
    );
  }
});

test('a signal stops a pipeline, even a command that ignores it', async () => {
  const run = start({ yes, deaf: { run: () => new Promise(() => {}) } });
  for (const line of ['yes | wc; echo no', 'deaf']) {
    const controller = new AbortController();
    setTimeout(() => controller.abort(), 20);
    const { exitCode, stdout } = await run(line, controller.signal);
    assert.deepEqual([exitCode, stdout, (await run('echo $?')).stdout], [130, '', '130\n']);
  }
});

test('a long input is sorted', async () => {
  const { stdout } = await start({
    seq: { run: ({ stdout }) => stdout.write([...Array(10_000).keys()].join('\n')) },
  })('seq | sort -rn');
  assert.equal(stdout, [...Array(10_000).keys()].reverse().join('\n') + '\n');
});

test('patterns that make other engines backtrack finish', async () => {
  const many = 'a'.repeat(60);
  const result = await start()(
    `touch ${many}; ls ${'*a'.repeat(20)}b; echo ${many} | grep -E '(a*)*b'`,
  );
  assert.equal(result.exitCode, 1);
});

for (const [line, status, message] of [
  ['gerp a', 127, 'gerp: command not found. Did you mean `grep`?\n'],
  ['head -n x', 2, 'head: not a number of lines: x\nUsage: head [-n N] [FILE...]\n'],
  ['pwd a', 2, 'pwd: extra operand a\nUsage: pwd\n'],
  ['boom', 1, 'boom: bang\n'],
  ["echo 'a", 2, "sh: unclosed quote: '\n"],
  ['echo a &', 2, 'sh: & is not supported here: quote it to use it as text\n'],
  [
    'open https://example.com/',
    1,
    'open: https://example.com/: no such link. `open` lists them.\n',
  ],
  ['open bad', 1, 'open: bad: only http, https and mailto addresses can be opened\n'],
  [
    'A=aaaaaaaaaa' + '; A=$A$A'.repeat(13),
    1,
    'sh: argument too long: the limit is 80,000 characters\n',
  ],
]) {
  test(`${line.slice(0, 30)} gives a message and status ${status}`, async () => {
    const boom = { run: () => Promise.reject(new Error('bang')) };
    const result = await start(
      { boom },
      { links: new Map([['bad', 'javascript:alert(1)']]), open: assert.fail },
    )(line);
    assert.deepEqual([result.exitCode, result.stderr], [status, message]);
  });
}

test('help, man and --help come from one definition', async () => {
  const run = start({ mine: { description: 'does my thing', usage: 'mine X' } });
  assert.match((await run('help')).stdout, /^mine +does my thing\nls +list files\n/);
  assert.equal((await run('man mine')).stdout, 'mine - does my thing\nUsage: mine X\n');
  assert.equal((await run('man wc')).stdout, (await run('wc --help')).stdout);
  assert.match((await run('man wc')).stdout, /-l +lines/);
});

test('curly quotes, as a phone types them, are quotes', async () => {
  assert.equal((await start()('echo “a  $USER” ‘$b’')).stdout, 'a  guest $b\n');
});

test('completion offers commands, then paths', () => {
  const labels = (before) =>
    start()
      .shell.complete(before)
      .options.map(({ label }) => label);
  assert.deepEqual(['ls | he', 'cat tw', 'cat ~/docs/', 'cd ', 'cat .'].map(labels), [
    ['head ', 'help '],
    ['two\\ words.txt '],
    ['a.md ', 'b.md ', 'deep/'],
    ['docs/'],
    ['.hidden '],
  ]);
});

test('any line gives a status, and no JavaScript error', () => {
  const pieces = [
    ...'|;&<>"\'\\$*?~#=/. \n',
    ...'cat ls rm cd mkdir grep head tail wc sort export -r -n docs notes.txt A 2>&1'
      .split(' ')
      .map((word) => word + ' '),
  ];
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...pieces)), async (parts) => {
    const run = start();
    run.shell.complete(parts.join(''));
    const { exitCode, stderr } = await run(parts.join(''));
    assert.ok([0, 1, 2, 127].includes(exitCode));
    assert.doesNotMatch(stderr, /undefined|Cannot /);
  });
  return fc.assert(property, { seed: 5, numRuns: 3000 });
});
