import { randomFillSync } from 'node:crypto';
import { FileSystem } from '../../build/files/index.js';
import { createWasi, Exit } from '../../build/wasi/index.js';

/** A system that never returns a promise. It reads `input`, and gathers what is written. */
export function createSystem({ input = '', ...more } = {}) {
  let unread = Buffer.from(input);
  const written = { 1: [], 2: [] };
  return {
    args: ['program'],
    env: {},
    files: new FileSystem(),
    preopens: [{ name: '/', path: '/' }],
    interactive: [false, false, false],
    now: (clock) => performance.now() + (clock === 'realtime' ? performance.timeOrigin : 0),
    random: (into) => randomFillSync(into),
    read(limit) {
      const bytes = unread.subarray(0, limit);
      unread = unread.subarray(limit);
      return bytes;
    },
    write: (fd, bytes) => void written[fd].push(bytes),
    wait(milliseconds, forInput) {
      if (!forInput) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
      return forInput;
    },
    output: (fd) => Buffer.concat(written[fd]).toString(),
    ...more,
  };
}

/** Runs a compiled module to its end. */
export function run(module, options) {
  const system = createSystem(options);
  const imports = createWasi(system, () => instance.exports.memory);
  const instance = new WebAssembly.Instance(module, { wasi_snapshot_preview1: imports });
  let status = 0;
  try {
    instance.exports._start();
  } catch (error) {
    if (!(error instanceof Exit)) throw error;
    status = error.status;
  }
  return { status, stdout: system.output(1), stderr: system.output(2), files: system.files };
}
