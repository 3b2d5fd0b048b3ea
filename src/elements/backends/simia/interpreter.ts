/** The back end that runs simia. Importing this file is what downloads the interpreter. */
import { syntaxError } from '../../../engine/diagnosis.js';
import type { Options } from '../../../engine/options.js';
import type { Result } from '../../../process/program.js';
import type { Backend, BackendConfig, RunIo, SourceFile } from '../backend.js';
import { sessionFor, type SharedSession } from './sessions.js';
import { resetSession, runSetup } from './setup.js';
import { warnAuthor } from './warnings.js';

const ONLY_A_COMMENT = `The program is only a comment: all of it is on one line, after //.
If it had more lines, an HTML minifier joined them. Put the code in a <pre>, which minifiers leave alone.
`;

export function createBackend(config: () => BackendConfig): Backend {
  const own = new Map<string, SharedSession>();
  const current = (): SharedSession => sessionFor(config(), own);
  const reset = (): void => resetSession(current().session);

  function evaluate(source: string, io: RunIo, file?: SourceFile): Promise<Result> {
    const { strict, jit, timeout, exports, permissions } = config();
    const shared = current();
    const options: Options = {
      ...io,
      strict,
      jit,
      timeout,
      exports,
      loader: async () => (await import('./loader.js')).pageLoader(() => shared.files, permissions),
      hasForeign: permissions.js,
      onWarning: file?.isHidden ? warnAuthor : (text) => io.notify(text, 'detail'),
      onLinger: io.keepAlive,
    };
    return shared.takeTurn(config, io.signal, async () => {
      const failure = await runSetup(config, shared.session, options);
      return failure ?? shared.session.run(source, { ...options, ...file, echo: true });
    });
  }

  return {
    async run(source, io, file) {
      // A program starts afresh, unless it is part of a named session.
      if (!config().session) reset();
      const result = await evaluate(source, io, file);
      if (!result.ok || !/^\/\/.*$/.test(source.trim())) return result;
      await io.stderr.write(ONLY_A_COMMENT, 'detail');
      return { ...result, stderr: result.stderr + ONLY_A_COMMENT };
    },
    enter: (entry, io) => evaluate(entry ?? '', io),
    async command(io) {
      const { runCommand } = await io.load(import('./command.js'));
      return runCommand(config, current().session, io);
    },
    reset,
    complete: (before) => current().session.complete(before),
    loadStepper: () => import('../../../engine/stepping/stepper.js'),
    findError: syntaxError,
    findWarnings: (source) =>
      current().session.check(source, config().setup, config().permissions.js),
  };
}
