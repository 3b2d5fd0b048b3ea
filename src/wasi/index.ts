/**
 * A host for WASI preview 1, with all but sockets.
 *
 * It keeps a program's descriptors, and asks a `System` for everything else. It has no clock or
 * randomness of its own, so the same answers give the same run.
 */
import { descriptorCalls } from './descriptor-calls.js';
import { Descriptors } from './descriptors.js';
import { Failure, onFiles, SUCCESS, type Call, type Calls } from './errors.js';
import { ioCalls } from './io-calls.js';
import { Memory } from './memory.js';
import { pathCalls } from './path-calls.js';
import { pollCalls } from './poll.js';
import { processCalls } from './process-calls.js';
import { after, type System } from './system.js';

export { Exit, type System } from './system.js';

type Import = (...args: never[]) => number | Promise<number>;

/** The imports that may return a promise. They do only when the system did. */
export const BLOCKING_CALLS: readonly string[] = ['fd_read', 'fd_write', 'poll_oneoff'];

/** The imports of `wasi_snapshot_preview1`, for one run of one instance. */
export function createWasi(
  system: System,
  memory: () => WebAssembly.Memory,
): Record<string, Import> {
  const host = { system, memory: new Memory(memory), descriptors: new Descriptors(system) };
  const fileCalls = { ...descriptorCalls(host), ...pathCalls(host) };
  const calls = {
    ...processCalls(host),
    ...ioCalls(host),
    ...pollCalls(host),
    ...wrap(fileCalls, withFileErrors),
  };
  return wrap(calls, toImport);
}

function wrap<T>(calls: Calls, wrapper: (call: Call) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, wrapper(call)]));
}

function withFileErrors(call: Call): Call {
  return (...args) => onFiles(() => call(...args));
}

const toErrno = (result: void | number) => (typeof result === 'number' ? result : SUCCESS);

function toImport(call: Call): Import {
  return (...args: (number | bigint)[]) => {
    // An `i32` arrives signed, which would make an address above 2 GB negative.
    const values = args.map((value) => (typeof value === 'number' ? value >>> 0 : value));
    try {
      return after(call(...(values as never[])), toErrno);
    } catch (error) {
      if (error instanceof Failure) return error.errno;
      throw error;
    }
  };
}
