import assert from 'node:assert/strict';
import { MICROPYTHON, MICROPYTHON_FILES, PYTHON, PYTHON_FILES } from '../support/python.js';
import { inBrowsers, RUNNER } from './browsers.js';

const RIGHT = 'def double(n):\n    return n * two';
const UNREACHED = /^The program ended before the check was done/;

const exercise = (more) => `<simia-runner data-lang="python" data-session="s">
  <pre data-setup>two = 2</pre>
  <pre>def double(n):\n    return n</pre>
  <pre data-check="doubles two">assert double(2) == 4, "not four"</pre>
  ${more}
</simia-runner>`;

async function checkWith(reader, answer) {
  await reader.write(RUNNER, answer);
  return reader.check(RUNNER);
}

/** What both Pythons must do. The exercise has two checks. */
async function failsAndPasses(reader) {
  const check = (answer) => checkWith(reader, answer);
  await reader.shows(RUNNER, 'Check', 'check');
  await reader.click(RUNNER, 'check');
  await reader.shows(
    RUNNER,
    /^1 of 2 passed✗doubles two Failed AssertionError: not four✓/,
    'checks',
  );
  assert.equal(await reader.marked(RUNNER), '');

  assert.match((await check('def double(n):\n    return n / 0'))[0], /^Line 2: ZeroDivisionError/);
  assert.equal(await reader.marked(RUNNER), 'return n / 0');
  assert.match((await check('x = 1\ny = """'))[0], /^Line [12]: SyntaxError/);
  assert.notEqual((await check('import sys\nsys.exit(0)'))[0], '');
  assert.deepEqual(await check(RIGHT), ['', '']);
}

/** It comes last, since in WebKit a loop that was ended may still keep a core busy. */
async function survivesALoop(reader) {
  const check = (answer) => checkWith(reader, answer);
  await reader.set(RUNNER, 'data-timeout', '2');
  const [first, second] = await check('while True: pass');
  assert.match(first, /^The program passed the time limit of 2 s/);
  assert.match(second, /^Not checked/);
  await reader.set(RUNNER, 'data-timeout', '30');
  assert.deepEqual(await check(RIGHT), ['', '']);
}

inBrowsers(
  'an exercise in CPython',
  PYTHON +
    exercise(`<pre data-file="a.txt">one</pre><pre data-check>
import unittest
class Test(unittest.TestCase):
    def test(self): self.assertEqual(open("a.txt").read(), "one\\n"); open("a.txt", "w").close()
unittest.main()</pre>`) +
    `<simia-runner id="greet" data-lang="python"><pre>print("Hi", input())</pre>
      <pre data-expect data-stdin="Ada">Hi Ada</pre><pre data-expect data-stdin="Bo">Hi, Bo</pre><pre data-expect></pre>
    </simia-runner>`,
  () => PYTHON_FILES,
  async (reader) => {
    const check = (answer) => checkWith(reader, answer);
    await failsAndPasses(reader);
    assert.equal((await reader.run(RUNNER, 'print(open("a.txt").read())')).stdout, 'one\n\n');
    for (const message of await check('import os\nos._exit(0)')) assert.match(message, UNREACHED);
    const [calls, other] = await check('import sys\ndef double(n):\n    sys.exit(0)');
    assert.deepEqual([UNREACHED.test(calls), other], [true, '']);
    assert.match((await check('while True: print("y" * 999)'))[0], /printed too much/);

    assert.deepEqual(await reader.check('#greet'), [
      '',
      'Line 1 expected: Hi, Bo\nLine 1 printed:  Hi Bo',
      'Line 1: EOFError: EOF when reading a line',
    ]);
    await survivesALoop(reader);
  },
);

inBrowsers(
  'an exercise in MicroPython',
  MICROPYTHON + exercise('<pre data-check>assert "kept" not in globals(); kept = 0</pre>'),
  () => MICROPYTHON_FILES,
  async (reader) => {
    await reader.run(RUNNER, 'kept = 2');
    await failsAndPasses(reader);
    await survivesALoop(reader);
    assert.equal((await reader.run(RUNNER, 'print(kept)')).stdout, '2\n');
  },
);
