/** The back end that runs a WebAssembly program. Importing this file is what downloads its host. */
import { runInWorker, runOnPage, type BinaryJob } from '../../../wasm/index.js';
import type { Backend, BackendConfig, RunIo } from '../backend.js';
import { loggedWhile } from './developer-console.js';
import { InteractiveProcess } from './interactive-process.js';
import { pageGlue, prepareJob } from './job.js';
import { resultOfProgram } from './outcome.js';
import { withPlainPrompts } from './prompts.js';
import { workspaceFor, workspaceOfShell, type Workspace } from './workspace.js';

interface Prepared {
  readonly job: BinaryJob;
  readonly files: Workspace['files'];
}

export function createBackend(config: () => BackendConfig): Backend {
  const process = new InteractiveProcess(
    async (io) => inWorker(await prepare(io), io, true),
    config().label,
  );
  /** A program on the page lives on after `main`, for as long as its exports may be called. */
  let stopInstance: (() => void) | undefined;
  /** Whether the code that is running now is the program's, or was called by it. */
  let isInControl = false;
  let hasRemovedElement = false;
  let isInWorker = false;

  async function prepare(io: RunIo, given?: Workspace): Promise<Prepared> {
    const workspace = given ?? workspaceFor(config().session);
    const [job] = await Promise.all([
      prepareJob(config(), io, workspace.cwd),
      given ?? workspace.provide(config().files, io),
    ]);
    return { job, files: workspace.files };
  }

  function inWorker({ job, files }: Prepared, io: RunIo, hasBanner = false): Promise<number> {
    const { eval: evaluator, command } = config();
    const label = command?.prompt || '>> ';
    const prompt = { label, history: job.argv[0], isUnfinished: () => false };
    const run = (io: RunIo): Promise<number> =>
      runInWorker({ ...job, evaluator }, io, { files, nextEntry: () => io.stdin.readLine(prompt) });
    return job.binary.kind === 'wasi' ? withPlainPrompts(io, hasBanner, run) : run(io);
  }

  function onPage({ job, files }: Prepared, io: RunIo): Promise<number> {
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
      { ...job, files, Go, imports, onStart, onControl, writeLate },
      { ...io, stdout, stderr },
    );
  }

  async function program(io: RunIo): Promise<number> {
    const prepared = await prepare(io);
    // A WASI program has no use for the page, and could not wait for input on it.
    isInWorker = !!config().worker || prepared.job.binary.kind === 'wasi';
    return (isInWorker ? inWorker : onPage)(prepared, io);
  }

  return {
    run: (_source, io) => resultOfProgram(program, io),
    get isInWorker() {
      return isInWorker;
    },
    enter: (entry, io) => process.enter(entry, io),
    command: async (io) => inWorker(await prepare(io, await workspaceOfShell(io)), io),
    start: (io) => process.start(io),
    outlivesRemoval: () => (hasRemovedElement = isInControl),
    stop() {
      process.stop();
      stopInstance?.();
    },
  };
}
