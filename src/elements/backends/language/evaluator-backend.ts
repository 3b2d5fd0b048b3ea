/** A language with `data-eval`: its interpreter stays alive, and a function of it is given the code. */
import { readAll } from '../../../process/collect.js';
import { decodeFile } from '../../../process/decode.js';
import { messageOf, type Result } from '../../../process/program.js';
import type { ShellIo } from '../../../shell/index.js';
import { runInWorker } from '../../../wasm/index.js';
import type { Language } from '../../languages/language.js';
import { syntaxFor } from '../../syntaxes/index.js';
import type { Backend, BackendConfig, RunIo } from '../backend.js';
import { workspaceFor, type Workspace } from '../webassembly/workspace.js';
import { Evaluator } from './evaluator.js';
import { prepare, prepareCommand, setupOf, UNSEEN } from './prepare.js';
import { fileNameOf } from './snippet.js';
import { withError } from './traceback.js';

/** The interpreters of each workspace, by the URL and the function that they were started from. */
const evaluators = new WeakMap<Workspace, Map<string, Evaluator>>();

function evaluatorFor(workspace: Workspace, language: Language): Evaluator {
  const key = `${language.href} ${language.eval}`;
  const known = evaluators.get(workspace) ?? new Map<string, Evaluator>();
  evaluators.set(workspace, known.set(key, known.get(key) ?? new Evaluator()));
  return known.get(key)!;
}

/** What a terminal's command evaluates: a file, all that is piped in, or nothing, for a prompt. */
async function scriptOf(io: ShellIo, workspace: Workspace): Promise<string | undefined> {
  const [path] = io.args;
  if (path === undefined) return io.stdin.interactive ? undefined : readAll(io.stdin);
  try {
    return decodeFile(workspace.files.readFile(workspace.path(path)));
  } catch (cause) {
    throw new Error(`${path}: ${messageOf(cause)}`, { cause });
  }
}

export function evaluatorBackend(language: Language, config: () => BackendConfig): Backend {
  /** The workspace of an element that has no session. */
  let own: Workspace | undefined;
  const current = (): Workspace =>
    config().session ? workspaceFor(config().session) : (own ??= workspaceFor());

  function stop(): void {
    if (own) evaluatorFor(own, language).stop();
  }

  function reset(): void {
    evaluatorFor(current(), language).stop();
    own = undefined;
  }

  function evaluate(code: string, io: RunIo): Promise<Result> {
    const workspace = current();
    const evaluator = evaluatorFor(workspace, language);
    return workspace.turns.take(io.signal, async () => {
      const jobFor = await prepare(language, config(), workspace, io);
      const job = jobFor(io.args, workspace.cwd);
      const host = { files: workspace.files, timeout: () => config().timeout };
      const setup = evaluator.hasSetUp(config) ? [] : await setupOf(config(), io);
      for (const script of setup) {
        const result = await evaluator.evaluate(script, job, host, { ...io, stdout: UNSEEN });
        if (!result.ok) return result;
      }
      evaluator.markSetUp(config);
      return evaluator.evaluate(code, job, host, io);
    });
  }

  return {
    async run(source, io, { name }) {
      try {
        return withError(await evaluate(source, io), fileNameOf(language), name);
      } finally {
        // A snippet starts afresh, unless it is part of a named session.
        if (!config().session) reset();
      }
    },
    start: (io) => evaluate('', io),
    enter: (entry, io) => evaluate(entry ?? '', io),
    async command(io) {
      const { workspace, jobFor } = await prepareCommand(language, config(), io);
      const script = await scriptOf(io, workspace);
      const prompt = { label: '>> ', history: language.names[0], ...syntaxFor(language) };
      const entries = script === undefined ? undefined : [script];
      let status = 0;
      const exit = await runInWorker(jobFor(io.args, workspace.cwd), io, {
        files: workspace.files,
        timeout: () => config().timeout,
        async nextEntry(last) {
          if (entries) status = last.status;
          return entries ? (entries.shift() ?? null) : io.stdin.readLine(prompt);
        },
      });
      return exit || status;
    },
    stop,
    reset,
  };
}
