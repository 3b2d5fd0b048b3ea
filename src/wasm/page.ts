/** Runs a program on the page's own thread, where `syscall/js` sees the real DOM. */
import type { FileSystem } from '../files/index.js';
import { byteWriter, readBytes } from '../process/bytes.js';
import { pause } from '../process/pace.js';
import { abortable, type Io } from '../process/program.js';
import { callExport } from './call.js';
import type { GoClass, Thread } from './go-call-guard.js';
import { replaceGlobals, scope, trusted } from './globals.js';
import { glueError, needsGlue } from './identify.js';
import { start, type Launch } from './instance.js';
import { refuseGluePointer, type Binary } from './load.js';
import type { BinaryJob } from './protocol.js';

/** The longest that one callback holds up the page for the program's writes, in milliseconds. */
const PATIENCE = 200;

const glues = new Map<string, Promise<GoClass | undefined>>();

/** Takes the class that a glue file defines, and leaves the page's globals as they were. */
function loadGlue(url: string): Promise<GoClass | undefined> {
  return new Promise((resolve) => {
    const { Go, fs, process, path } = scope;
    const restore = replaceGlobals({ Go, fs, process, path });
    const script = document.createElement('script');
    script.onload = script.onerror = () => {
      const defined = scope.Go;
      restore();
      script.remove();
      resolve(defined === Go ? undefined : (defined as GoClass));
    };
    script.nonce = [...document.scripts].find(({ nonce }) => nonce)?.nonce ?? '';
    script.src = trusted(url);
    document.head.append(script);
  });
}

async function glueFor(binary: Binary, url: string): Promise<GoClass> {
  // One at a time, since each defines the same global.
  if (!glues.has(url))
    glues.set(
      url,
      Promise.all(glues.values()).then(() => loadGlue(url)),
    );
  const Go = await glues.get(url);
  if (Go) return Go;
  glues.delete(url);
  await refuseGluePointer(url);
  throw glueError(`${url} could not be loaded.`, binary);
}

export interface PageJob
  extends BinaryJob, Pick<Launch, 'imports'>, Required<Pick<Thread, 'onControl'>> {
  /** The `Go` that the page loaded itself, to use instead of `glue`. */
  readonly Go?: GoClass;
  readonly files: FileSystem;
  onStart(exports: WebAssembly.Exports, stop: () => void): void;
  /** Takes what its exports print after `main` has returned. */
  writeLate(text: string): void;
}

export async function runOnPage(
  job: PageJob,
  { stdin, stdout, stderr, signal }: Io,
): Promise<number> {
  const { binary, call } = job;
  const Go = needsGlue(binary)
    ? (job.Go ?? (await abortable(glueFor(binary, job.glue), signal)))
    : undefined;
  let finished = false;
  let isInControl = false;
  const onControl = (now: boolean): void => job.onControl((isInControl = now));
  const writers = [stdout, stderr].map((output) =>
    byteWriter({ write: (text) => (finished ? job.writeLate(text) : output.write(text)) }),
  );
  const flush = (): void => writers.forEach((writer) => writer.flush());
  const write = (fd: 1 | 2, bytes: Uint8Array, canWait: boolean): void | Promise<void> => {
    // What the page's listeners do about the output is not the program's doing.
    job.onControl(false);
    const full = writers[fd - 1].write(bytes);
    job.onControl(isInControl);
    return full ?? (canWait ? pause() : undefined);
  };
  const instance = await start(
    job,
    Go,
    {
      files: job.files,
      interactive: [stdin.interactive, true, true],
      read: () => readBytes(stdin),
      write,
      patience: PATIENCE,
      onControl,
    },
    signal,
  );
  job.onStart(instance.exports, instance.stop);
  try {
    if (!call) return await abortable(instance.exited.finally(flush), signal);
    // A crash as it started is the better message; a program that lives on is simply called.
    await Promise.race([instance.exited, new Promise((resolve) => setTimeout(resolve))]);
    const text = await abortable(callExport(instance.exports, binary, call), signal);
    flush();
    await stdout.write(text);
    return 0;
  } finally {
    if (signal.aborted || call) instance.stop();
    finished = !signal.aborted;
  }
}
