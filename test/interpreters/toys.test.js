// One small language, with an interpreter from each toolchain. Each line is a word and its text.
import assert from 'node:assert/strict';
import { glue, GO, wasm } from '../support/go.js';
import { cToy, rustToy } from './binaries.js';
import { ELEMENTS, inBrowsers, REPL, RUNNER, TERMINAL } from './browsers.js';

const TOYS = {
  'Go for js': () => wasm('toy'),
  'Go for wasip1': () => wasm('toy', GO, 'wasip1'),
  C: cToy,
  Rust: rustToy,
};

const SCRIPTS = { ask: 'ask', bytes: 'bytes', sum: 'sum', save: 'keep kept\nsave ../out' };
const PAGE =
  '<simia-language data-name="toy" data-href="toy.wasm"></simia-language>' +
  ELEMENTS(
    'toy',
    Object.entries(SCRIPTS)
      .map(([name, code]) => `<pre data-file="${name}">${code}</pre>`)
      .join(''),
  );

for (const [toolchain, build] of Object.entries(TOYS)) {
  const files = () => ({ '/toy.wasm': build(), '/wasm_exec.js': glue() });
  inBrowsers(`an interpreter in ${toolchain}`, PAGE, files, async (reader) => {
    await reader.write(RUNNER, 'say héllo\nask\nkeep this\nsave /tmp/a\nshow /tmp/a\noops');
    await reader.click(RUNNER, 'run');
    await reader.shows(RUNNER, 'héllo\nName? ');
    await reader.enter('Ada');
    await reader.shows(
      RUNNER,
      'héllo\nName? Ada\nHello, Ada\nthis\nmain.toy:6: unknown word oops\n',
    );
    await reader.shows(RUNNER, 'Error', 'status');
    assert.equal(await reader.marked(RUNNER), 'oops');

    await reader.click(REPL, 'input');
    await reader.shows(REPL, 'toy> ');
    for (const line of ['keep it', 'recall']) await reader.enter(line);
    await reader.shows(REPL, 'toy> keep it\ntoy> recall\nit\ntoy> ');

    const lines = {
      'echo hi | toy ask | wc -c': '16\n',
      'toy bytes | toy sum': '256 32640\n',
      'toy bytes > all; cat all | toy sum': '256 32640\n',
      'toy save; cat /home/out': 'kept\n',
    };
    for (const [line, expected] of Object.entries(lines)) {
      const { stdout, stderr } = await reader.run(TERMINAL, line);
      assert.deepEqual([stdout, stderr], [expected, ''], line);
    }

    const faults = {
      trap: /trap|The program crashed/,
      recurse: /stack overflow|The program crashed: .*bounds/,
      grow: /out of memory|memory allocation of \d+ bytes failed/,
    };
    for (const [word, message] of Object.entries(faults)) {
      const { ok, stderr } = await reader.run(RUNNER, word);
      assert.equal(ok, false, word);
      assert.match(stderr, message);
    }

    await reader.write(RUNNER, 'spin');
    await reader.click(RUNNER, 'run');
    await reader.shows(RUNNER, 'spinning\n');
    await reader.click(RUNNER, 'stop');
    await reader.shows(RUNNER, 'Stopped', 'status');
    assert.equal((await reader.run(RUNNER, 'say again')).stdout, 'again\n');
  });
}
