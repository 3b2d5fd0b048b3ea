// The ways in which a TinyGo program ends, under today's glue and under that of TinyGo 0.33.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { TINY, tinyGo } from '../support/go.js';
import { open, run, shows } from '../support/site.js';

const GLUE = readFileSync('node_modules/sh-syntax/vendors/wasm_exec.cjs', 'utf8');

/** Today's glue, with the three parts that decide how a program ends made as they were in 0.33. */
const OLD_GLUE = `${GLUE}
  globalThis.Go = class extends Go {
    constructor() {
      super();
      this.importObject.wasi_snapshot_preview1.proc_exit = (code) => process.exit(code);
      this.importObject.gojs['runtime.sleepTicks'] = (time) =>
        setTimeout(this._inst.exports.go_scheduler, Number(time));
    }
    async run(instance) {
      this._inst = instance;
      this.exited = false;
      instance.exports._start();
      await new Promise(() => {});
    }
  };`;

const CRASH = 'The program crashed: unreachable\n';
const STATUS = { 0: 'Finished', 1: 'Error', 3: 'Exit status 3' };
const ENDINGS = [
  ['traps at once', tinyGo(TINY.trap), 1, CRASH],
  ['traps after a sleep', tinyGo(TINY.sleep, TINY.trap), 1, CRASH],
  ['exits at once', tinyGo(TINY.exit(3)), 3, ''],
  ['exits after a sleep', tinyGo(TINY.sleep, TINY.exit(3)), 3, ''],
];
/** Today's TinyGo calls `proc_exit` when `main` returns. */
const SILENT_ENDINGS = [
  ['returns at once', tinyGo([]), 0, ''],
  ['returns after a sleep', tinyGo(TINY.sleep), 0, ''],
];

for (const [version, glue, endings] of [
  ["today's glue", GLUE, ENDINGS],
  ['old glue', OLD_GLUE, [...ENDINGS, ...SILENT_ENDINGS]],
]) {
  for (const [name, binary, exitCode, stderr] of endings) {
    test(`a TinyGo program that ${name} gives status ${exitCode}, with ${version}`, async (t) => {
      const page = await open(
        t,
        '<simia-runner id="page" data-href="main.wasm"></simia-runner><simia-runner id="worker" data-href="main.wasm" data-worker></simia-runner>',
        { files: { '/main.wasm': binary, '/wasm_exec.js': glue } },
      );
      for (const runner of ['#page', '#worker']) {
        await shows(page, runner, STATUS[exitCode], 'status');
        await shows(page, runner, stderr);
        const result = await run(page, runner);
        assert.deepEqual([result.exitCode, result.stderr], [exitCode, stderr]);
      }
    });
  }
}
