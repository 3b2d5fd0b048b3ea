import assert from 'node:assert/strict';
import { createWasi } from '../../build/wasi/index.js';
import { createSystem } from './system.js';

// These numbers are the specification's. They are not taken from the host, which they check.
export const ERRNO = {
  ...{ AGAIN: 6, BADF: 8, EXIST: 20, FAULT: 21, ILSEQ: 25, INVAL: 28, ISDIR: 31, LOOP: 32 },
  ...{ MFILE: 33, NAMETOOLONG: 37, NOENT: 44, NOSPC: 51, NOTDIR: 54, NOTSOCK: 57, SPIPE: 70 },
  NOTCAPABLE: 76,
};
export const RIGHT = { READ: 2n, SEEK: 4n, TELL: 32n, WRITE: 64n, PATH_SET_SIZE: 1n << 19n };
export const OPEN = { CREAT: 1, DIRECTORY: 2, EXCL: 4, TRUNC: 8 };
export const ROOT = 3;
/** Where calls put their results. */
export const OUT = 0;

/** Stands in for a program: it has a memory, and makes the calls itself. */
export function start(options, memory = new WebAssembly.Memory({ initial: 2 })) {
  const system = createSystem(options);
  const wasi = createWasi(system, () => memory);
  const bytes = (address, length) => Buffer.from(memory.buffer, address, length);
  const u32 = (address = OUT) => bytes(address, 4).readUint32LE();
  const u64 = (address = OUT) => bytes(address, 8).readBigUint64LE();
  let free = 1024;

  /** Puts text or bytes in memory, and gives their address and length. */
  function put(data) {
    const { length } = Buffer.from(data);
    bytes(free, length).set(Buffer.from(data));
    free += length;
    return [free - length, length];
  }
  /** An array of `iovec`, as its address and count. */
  const vectors = (...ranges) => [put(Uint32Array.from(ranges.flat()).buffer)[0], ranges.length];

  function tryOpen(path, { at = ROOT, follow = 1, how = 0, rights, flags = 0 } = {}) {
    rights ??= how & OPEN.DIRECTORY ? ~RIGHT.WRITE : -1n;
    return wasi.path_open(at, follow, ...put(path), how, rights, -1n, flags, OUT);
  }
  function open(path, options) {
    assert.equal(tryOpen(path, options), 0);
    return u32();
  }
  const write = (fd, ...texts) => wasi.fd_write(fd, ...vectors(...texts.map(put)), OUT);
  /** Gives the text, or else the error number. */
  function read(fd, length = 100) {
    const buffer = put(Buffer.alloc(length));
    return wasi.fd_read(fd, ...vectors(buffer), OUT) || bytes(buffer[0], u32()).toString();
  }
  const { files } = system;
  return { system, files, wasi, memory, bytes, u32, u64, put, vectors, tryOpen, open, write, read };
}
