import { toNanoseconds } from '../files/index.js';
import { fail, type Calls } from './errors.js';
import type { Host } from './host.js';
import { encode } from './memory.js';
import { Exit } from './system.js';

/** Nanoseconds. A browser's clock is no finer. */
const RESOLUTION = 5000;

/** By id. A program has its thread to itself, so the two clocks of CPU time are the monotonic one. */
export const CLOCKS = ['realtime', 'monotonic', 'monotonic', 'monotonic'] as const;

/** Arguments, environment, clocks, random bytes, exit, and the sockets that there never are. */
export function processCalls({ system, memory, descriptors }: Host): Calls {
  function listCalls(name: string, texts: readonly string[]): Calls {
    const items = texts.map((text) => encode(`${text}\0`));
    const size = items.reduce((sum, item) => sum + item.length, 0);
    return {
      [`${name}_sizes_get`](countOut: number, sizeOut: number) {
        memory.set32(countOut, items.length);
        memory.set32(sizeOut, size);
      },
      [`${name}_get`](pointers: number, buffer: number) {
        items.forEach((item, index) => {
          memory.set32(pointers + index * 4, buffer);
          memory.bytes(buffer, item.length).set(item);
          buffer += item.length;
        });
      },
    };
  }

  function onSocket(fd: number) {
    descriptors.get(fd);
    fail('ENOTSOCK');
  }

  const variables = Object.entries(system.env).map((pair) => pair.join('='));
  return {
    ...listCalls('args', system.args),
    ...listCalls('environ', variables),
    clock_res_get(id: number, out: number) {
      if (!CLOCKS[id]) fail('EINVAL');
      memory.set64(out, RESOLUTION);
    },
    clock_time_get(id: number, _precision: bigint, out: number) {
      memory.set64(out, toNanoseconds(system.now(CLOCKS[id] ?? fail('EINVAL'))));
    },
    random_get(buffer: number, length: number) {
      system.random(memory.bytes(buffer, length));
    },
    sched_yield() {
      // There is no other thread to yield to.
    },
    proc_exit(status: number) {
      throw new Exit(status & 255);
    },
    proc_raise(signal: number) {
      // Nothing can catch a signal, so it ends the program with the status that a shell would show.
      if (signal) throw new Exit(128 + (signal & 127));
    },
    sock_accept: onSocket,
    sock_recv: onSocket,
    sock_send: onSocket,
    sock_shutdown: onSocket,
  };
}
