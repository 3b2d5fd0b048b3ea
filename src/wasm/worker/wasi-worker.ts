/** The entry of the worker for WASI programs. */
import { FileSystem, type Snapshot } from '../../files/index.js';
import { callExport } from '../call.js';
import { explain } from '../instance.js';
import type { BinaryJob } from '../protocol.js';
import type { Channel } from './channel.js';
import { runReplaying } from './replay.js';
import { serve } from './serve.js';
import { CAN_SUSPEND, runSuspending } from './suspend.js';
import { instantiateWasi, now, random, type Outside } from './wasi-instance.js';

/** `data-call`: a library's export is called once, with nothing on standard input. */
async function callLibrary(job: BinaryJob, snapshot: Snapshot, channel: Channel): Promise<number> {
  const files = FileSystem.from(snapshot);
  channel.mount(files);
  const outside: Outside = {
    now,
    random,
    read: () => new Uint8Array(),
    write: (fd, bytes) => channel.write(fd, bytes, false),
    wait(milliseconds, forInput) {
      if (!forInput) channel.sleep(milliseconds);
      return forInput;
    },
  };
  const exports = await instantiateWasi(job, files, channel, outside, (call) => call);
  (exports._initialize as (() => void) | undefined)?.();
  const text = await callExport(exports, job.binary, job.call!);
  void channel.write(1, new TextEncoder().encode(text), false);
  return 0;
}

async function runWasi(job: BinaryJob, files: Snapshot, channel: Channel): Promise<number> {
  const { binary, call, evaluator } = job;
  if (call) return callLibrary(job, files, channel);
  if (evaluator !== undefined)
    throw new Error(`data-eval="${evaluator}": a WASI program cannot set a function. Remove it.`);
  try {
    return await (CAN_SUSPEND ? runSuspending : runReplaying)(job, files, channel);
  } catch (error) {
    throw explain(error, binary);
  }
}

serve(({ job, files }, channel) => runWasi(job as BinaryJob, files, channel));
