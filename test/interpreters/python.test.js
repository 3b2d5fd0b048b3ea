import assert from 'node:assert/strict';
import { MICROPYTHON, MICROPYTHON_FILES, PYTHON, PYTHON_FILES } from '../support/python.js';
import { ELEMENTS, inBrowsers, REPL, RUNNER, TERMINAL } from './browsers.js';

const PAGE = PYTHON + ELEMENTS('python', '<pre data-file="a.py">print(input().upper())</pre>');
const python = (title, action, names) =>
  inBrowsers(`CPython: ${title}`, PAGE, () => PYTHON_FILES, action, names);

python('snippets, a prompt and a pipe', async (reader) => {
  await reader.write(RUNNER, 'print("Hello,", input("Name? "), input("And? "))');
  await reader.click(RUNNER, 'run');
  await reader.shows(RUNNER, 'Name? ');
  await reader.enter('Ada');
  await reader.shows(RUNNER, 'Name? Ada\nAnd? ');
  await reader.enter('Bo');
  await reader.shows(RUNNER, 'Name? Ada\nAnd? Bo\nHello, Ada Bo\n');

  await reader.write(RUNNER, 'def f():\n    return 1 / 0\nf()');
  const { error } = await reader.run(RUNNER);
  assert.deepEqual([error.line, error.message], [2, 'ZeroDivisionError: division by zero']);
  assert.equal(await reader.marked(RUNNER), 'return 1 / 0');

  await reader.click(REPL, 'input');
  await reader.shows(REPL, /^Python 3[^]*>>> $/);
  // A replay that did not record the clock, the random bytes and the files would change these.
  const lines = [
    'import random, time, os',
    'x = [random.random(), time.time(), open("log", "a").write("a")]',
    'print(x)',
    'print(x, os.path.getsize("log"))',
  ];
  for (const line of lines) await reader.enter(line);
  await reader.shows(REPL, /\n(\[0\.\d+, \d+\.\d+, 1\])\n>>> print.*\n\1 1\n>>> $/);

  const piped = await reader.run(TERMINAL, 'echo hi | python a.py | wc -c');
  assert.deepEqual([piped.stdout, piped.stderr], ['3\n', '']);
  const long = await reader.run(
    TERMINAL,
    `python -c "for i in range(200000): print(i)" | python -c "import sys; print(sum(map(int, sys.stdin)))"`,
  );
  assert.equal(long.stdout, '19999900000\n');

  await reader.write(RUNNER, 'print("spinning")\nwhile True: pass');
  await reader.click(RUNNER, 'run');
  await reader.shows(RUNNER, 'spinning\n');
  await reader.click(RUNNER, 'stop');
  await reader.shows(RUNNER, 'Stopped', 'status');
  assert.equal((await reader.run(RUNNER, 'print(6 * 7)')).stdout, '42\n');
});

python('faults get a message or Stop, and the next run works', async (reader) => {
  const faults = {
    'with open("big", "wb") as f:\n  while True: f.write(bytes(1 << 20))': /No space left/,
    'open("../../etc/passwd")': /Capabilities insufficient|not permitted|No such file/,
    'import os; os.abort()': /The program crashed: .*[uU]nreachable/,
    'a = []\nwhile True: a.append(bytearray(1 << 24))': /MemoryError/,
    'def f(): f()\nf()': /RecursionError/,
  };
  for (const [code, message] of Object.entries(faults)) {
    const { ok, stderr } = await reader.run(RUNNER, code);
    assert.equal(ok, false, code);
    assert.match(stderr, message);
  }
  await reader.write(RUNNER, 'while True: print("y" * 70)');
  await reader.click(RUNNER, 'run');
  await reader.shows(RUNNER, /yyy\nyyy/);
  await reader.click(RUNNER, 'stop');
  await reader.shows(RUNNER, 'Stopped', 'status');

  const flood = 'python -c "while True: print(1)"';
  assert.equal((await reader.run(TERMINAL, `${flood} | head -n 2`)).stdout, '1\n1\n');
  const deaf = `${flood} | python -c "import time; time.sleep(0.3); print(2)"`;
  assert.equal((await reader.run(TERMINAL, deaf)).stdout, '2\n');
});

python(
  'a replay that would be too long says so',
  async (reader) => {
    const code = 'import time\nfor i in range(2_100_000): time.time()\nprint("done")';
    assert.equal((await reader.run(RUNNER, code)).stdout, 'done\n');
    const { stderr } = await reader.run(RUNNER, `${code}\ninput()`);
    assert.match(
      stderr,
      /cannot wait for more input: it has made more than 2 million system calls/,
    );
  },
  ['Chromium without JSPI'],
);

inBrowsers(
  'MicroPython through a module',
  MICROPYTHON + ELEMENTS('python', '<pre data-file="a.py">print("hi")</pre>'),
  () => MICROPYTHON_FILES,
  async (reader) => {
    await reader.write(RUNNER, 'print(6 * 7)\n1 / 0');
    const { stdout, error } = await reader.run(RUNNER);
    assert.deepEqual([stdout, error.message], ['42\n', 'ZeroDivisionError: divide by zero']);
    assert.equal(await reader.marked(RUNNER), '1 / 0');

    await reader.click(REPL, 'input');
    await reader.enter('x = 20; print("ready")');
    await reader.shows(REPL, /\nready\n$/);
    await reader.shows(REPL, '', 'status');
    for (const line of ['def f():', 'return x + 1', '', 'print(f() * 2)']) await reader.enter(line);
    await reader.shows(REPL, /\n42\n$/);
    assert.equal((await reader.run(TERMINAL, 'python a.py | wc -c')).stdout, '3\n');

    await reader.write(RUNNER, 'print("spinning")\nwhile True: pass');
    await reader.click(RUNNER, 'run');
    await reader.shows(RUNNER, 'spinning\n');
    await reader.click(RUNNER, 'stop');
    await reader.shows(RUNNER, 'Stopped', 'status');
    assert.equal((await reader.run(RUNNER, 'print(1)')).stdout, '1\n');
  },
);
