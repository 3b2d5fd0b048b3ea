import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { onPath } from './browser.js';

export const GO = onPath('go');
export const OLD_GO = [process.env.OLD_GO, '/usr/lib/go-1.19/bin/go'].find(
  (path) => path && existsSync(path),
);

/** Options for a test that needs a tool. Under CI nothing is skipped, so a missing tool fails. */
export function needs(tool, name) {
  return { skip: !tool && !process.env.CI && `needs ${name}` };
}

function go(binary, args, cwd, more) {
  const env = { ...process.env, GOROOT: undefined, ...more };
  return execFileSync(binary, args, { cwd, env, encoding: 'utf8' }).trim();
}

export function glue(binary = GO) {
  const root = go(binary, ['env', 'GOROOT']);
  return readFileSync(
    ['lib', 'misc'].map((place) => join(root, place, 'wasm/wasm_exec.js')).find(existsSync),
  );
}

const built = new Map();

/** A fixture of test/go, built from its source. */
export function wasm(name, binary = GO, GOOS = 'js') {
  const key = [name, binary, GOOS].join();
  if (!built.has(key)) {
    mkdirSync('build/go', { recursive: true });
    const output = resolve('build/go/fixture.wasm');
    go(binary, ['build', '-buildvcs=false', '-o', output, '.'], `test/go/${name}`, {
      GOOS,
      GOARCH: 'wasm',
    });
    built.set(key, readFileSync(output));
  }
  return built.get(key);
}

/** The files of a site that hosts a fixture as /main.wasm. */
export function goFiles(name, binary) {
  return { '/main.wasm': wasm(name, binary), '/wasm_exec.js': glue(binary) };
}

const text = (string) => [string.length, ...Buffer.from(string)];
const section = (id, ...entries) => [
  id,
  entries.flat().length + 1,
  entries.length,
  ...entries.flat(),
];

/** A module that needs no glue. It imports env.twice(i32), and exports add(i32, i32), next(i64) and viaHost(i32). */
export const PLAIN = Buffer.from([
  ...[0, ...Buffer.from('asm'), 1, 0, 0, 0],
  ...section(1, [0x60, 2, 0x7f, 0x7f, 1, 0x7f], [0x60, 1, 0x7e, 1, 0x7e], [0x60, 1, 0x7f, 1, 0x7f]),
  ...section(2, [...text('env'), ...text('twice'), 0, 2]),
  ...section(3, [0], [1], [2]),
  ...section(7, [...text('add'), 0, 1], [...text('next'), 0, 2], [...text('viaHost'), 0, 3]),
  ...section(
    10,
    [7, 0, 0x20, 0, 0x20, 1, 0x6a, 0x0b],
    [7, 0, 0x20, 0, 0x42, 1, 0x7c, 0x0b],
    [6, 0, 0x20, 0, 0x10, 0, 0x0b],
  ),
]);

/** A WASI program that imports env.missing too. */
export const NEEDS_IMPORT = Buffer.from([
  ...[0, ...Buffer.from('asm'), 1, 0, 0, 0],
  ...section(1, [0x60, 0, 0]),
  ...section(
    2,
    [...text('wasi_snapshot_preview1'), ...text('sched_yield'), 0, 0],
    [...text('env'), ...text('missing'), 0, 0],
  ),
  ...section(7, [...text('_start'), 0, 1]),
]);

/** Instructions for `tinyGo`. */
export const TINY = {
  sleep: [0x42, 1, 0x10, 0],
  exit: (status) => [0x41, status, 0x10, 1],
  trap: [0x00],
};

/** A module with the imports and exports of a TinyGo program. It runs `start`, and `woken` after a sleep. */
export function tinyGo(start, woken = []) {
  const body = (code) => [code.length + 2, 0, ...code, 0x0b];
  return Buffer.from([
    ...[0, ...Buffer.from('asm'), 1, 0, 0, 0],
    ...section(1, [0x60, 1, 0x7e, 0], [0x60, 1, 0x7f, 0], [0x60, 0, 0]),
    ...section(
      2,
      [...text('gojs'), ...text('runtime.sleepTicks'), 0, 0],
      [...text('wasi_snapshot_preview1'), ...text('proc_exit'), 0, 1],
    ),
    ...section(3, [2], [2]),
    ...section(5, [0, 1]),
    ...section(
      7,
      [...text('_start'), 0, 2],
      [...text('go_scheduler'), 0, 3],
      [...text('memory'), 2, 0],
    ),
    ...section(10, body(start), body(woken)),
  ]);
}
