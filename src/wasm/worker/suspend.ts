/** Runs a WASI program where the browser can suspend it in a system call, by JSPI. */
import { FileSystem, type Snapshot } from '../../files/index.js';
import { BLOCKING_CALLS } from '../../wasi/index.js';
import type { BinaryJob } from '../protocol.js';
import type { Channel } from './channel.js';
import { InputBuffer } from './input-buffer.js';
import { delay } from './sleep.js';
import { instantiateWasi, now, random, statusOf, type Outside } from './wasi-instance.js';

interface Jspi {
  Suspending: new (call: unknown) => unknown;
  promising(call: unknown): () => Promise<unknown>;
}

const { Suspending, promising } = WebAssembly as unknown as Jspi;

export const CAN_SUSPEND = !!Suspending;

export async function runSuspending(
  job: BinaryJob,
  snapshot: Snapshot,
  channel: Channel,
): Promise<number> {
  const files = FileSystem.from(snapshot);
  channel.mount(files);
  const input = new InputBuffer(channel);
  const read = (limit: number): Uint8Array | Promise<Uint8Array> =>
    input.isReady ? input.take(limit) : input.fill().then(() => read(limit));
  const outside: Outside = {
    now,
    random,
    read,
    write: (fd, bytes) => channel.write(fd, bytes, true),
    wait(milliseconds, forInput) {
      if (forInput) return input.isReady || input.fill(milliseconds);
      if (!milliseconds) return false;
      channel.tell({ type: 'idle' });
      return delay(milliseconds).then(() => false);
    },
  };
  const exports = await instantiateWasi(job, files, channel, outside, (call, name) =>
    BLOCKING_CALLS.includes(name) ? new Suspending(call) : call,
  );
  return statusOf(promising(exports._start));
}
