/** The back end that runs a WebAssembly program. Importing this file is what downloads its host. */
import { collect } from '../../../process/collect.js';
import { messageOf, type Result } from '../../../process/program.js';
import { runInWorker, runOnPage } from '../../../wasm/index.js';
import type { Backend, BackendConfig, RunIo } from '../backend.js';
import { loggedWhile } from './developer-console.js';
import { InteractiveProcess } from './interactive-process.js';
import { pageGlue, prepareJob } from './job.js';

/** Runs a runner's program. A fault of the binary is shown in the element, not in `data-output`. */
async function resultOfProgram(
  program: (io: RunIo) => Promise<number>,
  io: RunIo,
): Promise<Result> {
  let message: string | undefined;
  const result = await collect(async (streams) => {
    try {
      return await program({ ...io, ...streams });
    } catch (error) {
      io.signal.throwIfAborted();
      message = messageOf(error);
      return 1;
    }
  }, io);
  if (message === undefined) return result;
  io.notify(message, 'error');
  const error = { message, file: '', line: 0, column: 0 };
  return { ...result, stderr: `${result.stderr}${message}\n`, error };
}

export function createBackend(config: () => BackendConfig): Backend {
  const process = new InteractiveProcess(inWorker, config().label);
  /** A program on the page lives on after `main`, for as long as its exports may be called. */
  let stopInstance: (() => void) | undefined;
  /** Whether the code that is running now is the program's, or was called by it. */
  let isInControl = false;
  let hasRemovedElement = false;

  async function inWorker(io: RunIo): Promise<number> {
    const settings = config();
    const job = { ...(await prepareJob(settings, io)), evaluator: settings.eval };
    const label = settings.command?.prompt || '>> ';
    return runInWorker(job, io, { label, history: job.argv[0], isUnfinished: () => false });
  }

  async function onPage(io: RunIo): Promise<number> {
    const job = await prepareJob(config(), io);
    // Read after the download, since the page may set `imports` while it lasts.
    const { exec, imports, setExports } = config();
    const onStart = (exports: WebAssembly.Exports, stop: () => void): void => {
      setExports(exports);
      stopInstance = stop;
    };
    const Go = exec === undefined ? pageGlue().Go : undefined;
    const isUnseen = (): boolean => (hasRemovedElement &&= !config().isConnected);
    const [stdout, stderr, late] = [io.stdout, io.stderr, io.lateOutput].map((output) =>
      loggedWhile(isUnseen, output),
    );
    const writeLate = (text: string): void => void late.write(text);
    const onControl = (now: boolean): void => void (isInControl = now);
    return runOnPage(
      { ...job, Go, imports, onStart, onControl, writeLate },
      { ...io, stdout, stderr },
    );
  }

  return {
    run: (_source, io) => resultOfProgram(config().worker ? inWorker : onPage, io),
    enter: (entry, io) => process.enter(entry, io),
    command: inWorker,
    start: (io) => process.start(io),
    outlivesRemoval: () => (hasRemovedElement = isInControl),
    stop() {
      process.stop();
      stopInstance?.();
    },
  };
}
