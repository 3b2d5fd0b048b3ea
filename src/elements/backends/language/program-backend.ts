/** A language whose interpreter is an ordinary program: it is started for each snippet, and has its own prompt. */
import { resultOf, type Result } from '../../../process/program.js';
import { runInWorker, type Job } from '../../../wasm/index.js';
import type { Language } from '../../languages/language.js';
import type { Backend, BackendConfig, RunIo } from '../backend.js';
import { InteractiveProcess } from '../webassembly/interactive-process.js';
import { resultOfProgram } from '../webassembly/outcome.js';
import { withPlainPrompts } from '../webassembly/prompts.js';
import { workspaceFor, type Workspace } from '../webassembly/workspace.js';
import { prepare, prepareCommand, setupOf, UNSEEN } from './prepare.js';
import { deliver, fileNameOf, takesCode } from './snippet.js';
import { renumbered, withError } from './traceback.js';

export function programBackend(language: Language, config: () => BackendConfig): Backend {
  const file = fileNameOf(language);
  const process = new InteractiveProcess(prompt, config().label);

  function execute(job: Job, { files }: Workspace, io: RunIo, hasBanner = false): Promise<number> {
    const host = { files, timeout: () => config().timeout };
    return withPlainPrompts(io, hasBanner, (io) => runInWorker(job, io, host));
  }

  async function snippet(source: string, workspace: Workspace, io: RunIo): Promise<number> {
    const jobFor = await prepare(language, config(), workspace, io);
    const setup = (await setupOf(config(), io)).map((code) => code + '\n').join('');
    const { args, stdin = io.stdin } = deliver(setup + source, language.args, file, workspace);
    const stderr = renumbered(io.stderr, file, setup.split('\n').length - 1);
    const job = jobFor([...args, ...io.args], workspace.cwd);
    return execute(job, workspace, { ...io, stdin, stderr });
  }

  async function prompt(io: RunIo): Promise<number> {
    const workspace = workspaceFor(config().session);
    const jobFor = await prepare(language, config(), workspace, io);
    const setup = (await setupOf(config(), io)).join('\n');
    const { args } = deliver(setup, language.replArgs, file, workspace);
    return execute(jobFor([...args, ...io.args], workspace.cwd), workspace, io, true);
  }

  /** Unless its arguments take the set-up code, the program is given it unseen at its prompt. */
  async function start(io: RunIo): Promise<Result> {
    if (process.isRunning) return resultOf(0);
    const setup = takesCode(language.replArgs) ? [] : await setupOf(config(), io);
    if (!setup.length) return process.start(io);
    const unseen = { ...io, stdout: UNSEEN, stderr: UNSEEN };
    const { stdout, stderr, exitCode } = await process.enter(setup.join('\n\n'), unseen);
    // An empty line ends the last block, and brings a prompt to show.
    if (process.isRunning) return process.enter('', io);
    await io.stderr.write(stdout + stderr);
    return resultOf(exitCode, { stdout, stderr });
  }

  return {
    async run(source, io, { name }) {
      const workspace = workspaceFor(config().session);
      const result = await workspace.turns.take(io.signal, () =>
        resultOfProgram((io) => snippet(source, workspace, io), io),
      );
      return withError(result, file, name);
    },
    start,
    async enter(entry, io) {
      if (process.isRunning) return process.enter(entry, io);
      const started = await start(io);
      return entry && process.isRunning ? process.enter(entry, io) : started;
    },
    async command(io) {
      const { workspace, jobFor } = await prepareCommand(language, config(), io);
      const isPrompt = !io.args.length && io.stdin.interactive;
      const args = isPrompt ? deliver('', language.replArgs, file, workspace).args : io.args;
      return execute(jobFor(args, workspace.cwd), workspace, io, isPrompt);
    },
    stop: () => process.stop(),
  };
}
