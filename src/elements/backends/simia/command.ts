/** simia as a terminal's command, which imports from the terminal's files. */
import { runScript, simiaCommand, USAGE, type CommandHost } from '../../../engine/command.js';
import type { Loader } from '../../../engine/options.js';
import type { Session } from '../../../engine/session.js';
import type { ShellIo } from '../../../shell/index.js';
import type { BackendConfig, RunIo } from '../backend.js';
import { nativeModules } from './loader.js';
import { runSetup } from './setup.js';
import { warnAuthor } from './warnings.js';

/** Runs the script that a `data-command` child holds, or else the `simia` command itself. */
export function runCommand(
  config: () => BackendConfig,
  session: Session,
  io: RunIo & ShellIo,
): Promise<number> {
  const { strict, jit, timeout, exports, permissions, command } = config();
  const { context } = io;
  // A declared script imports from the home directory, wherever the reader has gone.
  const folder = command ? `/home/${context.machine.user}` : context.cwd;
  const loader: Loader = {
    native: nativeModules(permissions),
    resolve: (specifier, from) =>
      context.path(specifier, from.startsWith('/') ? context.path('..', from) : folder),
    load: (path) => context.files.read(path),
  };
  const onWarning = command ? warnAuthor : (text: string) => io.notify(text, 'detail');
  const options = { strict, jit, timeout, exports, loader, onWarning, hasForeign: permissions.js };
  const prepare: CommandHost['prepare'] = async (fresh, given) =>
    (await runSetup(config, fresh, given))?.exitCode;
  if (!command) return simiaCommand({ options, usage: USAGE, session, prepare })(io);
  return runScript(command.source!, { ...options, ...io, name: command.name, echo: true }, prepare);
}
