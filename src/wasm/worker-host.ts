/** Runs a program in a worker, where it cannot hold up the page, and Stop ends even a busy run. */
import type { FileSystem } from '../files/index.js';
import { byteWriter, readBytes } from '../process/bytes.js';
import { pause } from '../process/pace.js';
import { abortable, type Io } from '../process/program.js';
import { refuseGluePointer } from './load.js';
import type { Evaluation, FromWorker, Job, ToWorker } from './protocol.js';
import { refusal, spawn, workerUrl } from './spawn.js';
import { TimeLimit } from './time-limit.js';

/** Output that may wait for a reader, from a program that cannot be held back. */
const MAX_UNREAD = 64 * 2 ** 20;

export interface WorkerHost {
  /** The worker has a copy. Its changes come back, and others' reach it with each input. */
  readonly files: FileSystem;
  /** Seconds that the program may now compute without waiting; 0 for no limit. */
  readonly timeout?: () => number;
  /** Gives the job's evaluator its next entry, or null at the end. */
  nextEntry?(last: Evaluation): Promise<string | null>;
}

export async function runInWorker(
  job: Job,
  io: Omit<Io, 'args' | 'env'>,
  host: WorkerHost,
): Promise<number> {
  const { stdin, stdout, stderr, signal } = io;
  const url = await abortable(workerUrl(job), signal);
  const worker = spawn(url, 'script' in job ? 'module' : 'classic');
  const { files } = host;
  const feed = files.watch();
  const writers = [stdout, stderr].map(byteWriter);
  let unread = 0;
  let finish!: (status: number) => void;
  let fail!: (error: unknown) => void;
  const exited = new Promise<number>((resolve, reject) => ([finish, fail] = [resolve, reject]));
  const limit = new TimeLimit(host.timeout ?? (() => 0), fail);

  const send = (message: ToWorker): void => worker.postMessage(message);

  function answer(message: ToWorker): void {
    const changes = feed.take();
    if (changes) send({ type: 'files', changes });
    send(message);
  }

  async function write(fd: number, bytes: Uint8Array): Promise<void> {
    if (unread > MAX_UNREAD)
      throw new Error('The program has written 64 MB that nothing has read, and cannot wait.');
    unread += bytes.length;
    await (writers[fd - 1].write(bytes) ?? pause());
    unread -= bytes.length;
    send({ type: 'taken' });
  }

  async function handle(message: FromWorker): Promise<void> {
    switch (message.type) {
      case 'write':
        return write(message.fd, message.bytes);
      case 'read':
        return answer({
          type: 'input',
          bytes: await limit.pausedFor(readBytes(stdin)),
        });
      case 'next':
        return answer({
          type: 'entry',
          text: await limit.pausedFor(host.nextEntry!(message.last)),
        });
      case 'files':
        return files.apply(message.changes, feed);
      case 'idle':
        return limit.restart();
      case 'exit':
        for (const writer of writers) writer.flush();
        return finish(message.status);
      case 'fail':
        if ('glue' in job && message.message.includes(job.glue)) await refuseGluePointer(job.glue);
        throw new Error(message.message);
    }
  }

  worker.onmessage = ({ data }: MessageEvent<FromWorker>) => void handle(data).catch(fail);
  worker.onerror = (event) => {
    event.preventDefault();
    fail(event.message ? new Error(`The program crashed: ${event.message}`) : refusal(url));
  };
  try {
    const interactive = [stdin, stdout, stderr].map((stream) => !!stream.interactive);
    send({ type: 'start', job, files: files.snapshot(), interactive, isTimed: !!host.timeout });
    return await abortable(exited, signal);
  } finally {
    limit.stop();
    feed.close();
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  }
}
