/** simia as the terminal's shell runs it: with the terminal's files for its imports. */
import { runScript, simiaCommand, USAGE, type Surroundings } from '../../engine/command.js';
import type { Loader, Options } from '../../engine/index.js';
import { resolvePath, type ShellIo } from '../../shell/index.js';
import { missingGrant } from '../backend/grants.js';
import { optionsOf, prepare, sessionOf } from '../backend/interpreter.js';
import { pageLoader } from '../backend/loader.js';
import { attribute } from '../shared/config.js';

export { forget } from '../backend/interpreter.js';

function surroundings(element: Element, { context }: ShellIo, folder: string): Surroundings {
  const options = optionsOf(element);
  const loader: Loader = {
    native: pageLoader([], missingGrant(element)).native,
    resolve: (specifier, from) =>
      resolvePath(from.startsWith('/') ? resolvePath(from, '..') : folder, specifier),
    load: (path) => context.files.read(path),
  };
  return {
    options: { ...options, loader },
    usage: USAGE,
    session: sessionOf(element),
    prepare: async (session, given: Options) =>
      (await prepare(element, session, given, attribute(element, 'src')))?.exitCode,
  };
}

export function runCommand(element: Element, io: ShellIo): Promise<number> {
  return simiaCommand(surroundings(element, io, io.context.cwd))(io);
}

/** A `data-command` script. It imports from the home directory, wherever the reader has gone. */
export function runDeclared(
  element: Element,
  name: string,
  source: string,
  io: ShellIo,
): Promise<number> {
  const { options, prepare } = surroundings(
    element,
    io,
    resolvePath('/home', io.context.machine.user),
  );
  return runScript(source, { ...options, ...io, name, echo: true }, prepare);
}
