// CPython under the kit, against the same binary on a bare host that only prints. Each run has a new worker.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { PYTHON, PYTHON_FILES } from '../support/python.js';
import { withPage } from './page.js';
import { miss, printTable } from './table.js';

const ROUNDS = 9;
const HOST_BUDGET = 15_000;
const PROGRAMS = {
  'A second run of `print(1)`': ['print(1)', 1.5],
  'A CPU-bound program': [
    'def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)\nprint(fib(30), sum(i * i % 7 for i in range(2_000_000)))',
    1.1,
  ],
};

/** The least that CPython starts with: arguments, a clock, random bytes and standard output. */
function bareHost({ data: { module, code } }) {
  const [SUCCESS, EBADF] = [0, 8];
  const args = ['python', '-c', code].map((arg) => new TextEncoder().encode(arg + '\0'));
  const view = () => new DataView(memory.buffer);
  const put = (address, value) => view().setUint32(address, value, true);
  const get = (address) => view().getUint32(address, true);
  let stdout = '';
  const calls = {
    args_sizes_get: (count, size) => (
      put(count, 3),
      put(
        size,
        args.reduce((sum, arg) => sum + arg.length, 0),
      )
    ),
    args_get: (pointers, at) =>
      args.forEach((arg, i) => {
        put(pointers + 4 * i, at);
        new Uint8Array(memory.buffer).set(arg, at);
        at += arg.length;
      }),
    environ_sizes_get: (count, size) => (put(count, 0), put(size, 0)),
    clock_time_get: (_, __, at) => view().setBigUint64(at, BigInt(Date.now()) * 1_000_000n, true),
    random_get: () => SUCCESS,
    fd_fdstat_get: (fd, at) => (fd > 2 ? EBADF : view().setUint8(at, 2)),
    fd_filestat_get: (fd, at) => (fd > 2 ? EBADF : view().setUint8(at + 16, 2)),
    fd_write(_, vectors, count, written) {
      let total = 0;
      for (let at = vectors; at < vectors + 8 * count; total += get(at + 4), at += 8)
        stdout += new TextDecoder().decode(new Uint8Array(memory.buffer, get(at), get(at + 4)));
      put(written, total);
    },
  };
  const wasi = new Proxy(calls, { get: (_, name) => calls[name] ?? (() => EBADF) });
  const { memory, _start } = new WebAssembly.Instance(module, { wasi_snapshot_preview1: wasi })
    .exports;
  _start();
  postMessage(stdout);
}

async function race(code, rounds) {
  const module = await (window.compiled ??= WebAssembly.compileStreaming(fetch('/bare.wasm')));
  const runner = document.querySelector('simia-runner');
  const hosts = {
    kit: async () => (await runner.run(code)).stdout,
    bare: () =>
      new Promise((resolve, reject) => {
        const worker = new Worker('/bare.js');
        worker.onmessage = ({ data }) => (worker.terminate(), resolve(data));
        worker.onerror = ({ message }) => reject(new Error(message));
        worker.postMessage({ module, code });
      }),
  };
  const [times, outputs] = [{ kit: [], bare: [] }, new Set()];
  for (let round = 0; round <= rounds; round++) {
    for (const name in hosts) {
      const start = performance.now();
      outputs.add(await hosts[name]());
      // The first round downloads and compiles.
      if (round) times[name].push(performance.now() - start);
    }
  }
  if (outputs.size > 1) throw new Error(`The hosts disagree: ${[...outputs]}`);
  return times;
}

const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
const files = {
  '/': `<script src="/simia/simia.js" defer></script>${PYTHON}<simia-runner data-lang="python">1</simia-runner>`,
  '/bare.js': `onmessage = ${bareHost}`,
  '/bare.wasm': PYTHON_FILES['/python.wasm'],
  ...PYTHON_FILES,
};
const rows = {};
await withPage(
  files,
  async (page) => {
    for (const [name, [code, target]] of Object.entries(PROGRAMS)) {
      const times = await page.evaluate(race, code, ROUNDS);
      const [kit, bare] = [median(times.kit), median(times.bare)];
      rows[name] = {
        'Kit (ms)': kit.toFixed(0),
        'Bare (ms)': bare.toFixed(0),
        Ratio: (kit / bare).toFixed(2),
        Target: target,
      };
      if (kit / bare > target) miss(`${name} takes ${(kit / bare).toFixed(2)} times as long.`);
    }
  },
  300_000,
);
printTable('CPython in Chromium', `Median of ${ROUNDS}`, rows);

const worker = readdirSync('dist').find((name) => /^simia-wasi-worker-\w{8}\.js$/.test(name));
const size = gzipSync(readFileSync(`dist/${worker}`)).length;
console.log(`\nThe WASI host, with its files and replay: ${(size / 1000).toFixed(2)} KB gzipped.`);
if (size > HOST_BUDGET)
  miss(`The WASI host takes ${size} bytes, and its budget is ${HOST_BUDGET}.`);
