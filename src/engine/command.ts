/** The `simia` command, as the command line and the terminal's shell both run it. */
import { MAX_SOURCE_LENGTH } from '../language/limits.js';
import { readAll } from '../process/collect.js';
import { messageOf, type Io, type Program } from '../process/program.js';
import { VERSION } from '../process/version.js';
import type { Loader, Options } from './options.js';
import { GREETING, SIMIA_PROMPT } from './prompt.js';
import { Session } from './session.js';

export const USAGE = `Usage:
  simia                  the REPL; with piped input, runs it
  simia FILE [ARGS]      runs a program
  simia -e CODE [ARGS]   runs the code and prints its value

Options, before the program:
  --strict               bindings are immutable unless mut
  --no-jit               never generate JavaScript
  --help, --version
`;

/** What the command needs from the place that runs it. */
export interface CommandHost {
  readonly options: Omit<Options, 'loader'> & { readonly loader: Loader };
  readonly usage: string;
  /** Holds the REPL's bindings. */
  readonly session: Session;
  /** Readies a session for its first run. A number is the status of a failure. */
  prepare?(session: Session, options: Options): Promise<number | undefined>;
  /** Reads a program from standard input, where that differs from reading data. */
  readPiped?(): Promise<string>;
  /** What stops one entry of the REPL, where that does not end the REPL. */
  entrySignal?(): AbortSignal;
}

/** Runs a whole program in a session of its own, and waits for the callbacks that it leaves. */
export async function runScript(
  source: string,
  options: Options,
  prepare?: CommandHost['prepare'],
): Promise<number> {
  const session = new Session();
  const failure = await prepare?.(session, options);
  if (failure !== undefined) return failure;
  let ended: Promise<void> | undefined;
  let status: number | undefined;
  const { exitCode } = await session.run(source, {
    ...options,
    onLinger: (promise) => (ended = promise),
    onExit: (code) => (status = code),
  });
  await ended;
  return status ?? exitCode;
}

async function interact(
  io: Io,
  options: Options,
  { session, prepare, entrySignal }: CommandHost,
): Promise<number> {
  await io.stdout.write(GREETING + '\nexit() leaves.\n', 'detail');
  await prepare?.(session, options);
  const prompt = { ...SIMIA_PROMPT, complete: (before: string) => session.complete(before) };
  for (let entry; (entry = await io.stdin.readLine(prompt)) !== null;) {
    let status: number | undefined;
    const signal = entrySignal?.() ?? io.signal;
    await session.run(entry, { ...options, signal, echo: true, onExit: (code) => (status = code) });
    if (status !== undefined) return status;
  }
  return 0;
}

export function simiaCommand(host: CommandHost): Program {
  const { usage, prepare } = host;
  return async (io) => {
    const finish = async (status: number, text: string): Promise<number> => {
      await (status ? io.stderr : io.stdout).write(text);
      return status;
    };
    const args = [...io.args];
    const options = { ...host.options, ...io, args };
    while (/^-./.test(args[0])) {
      const flag = args.shift();
      if (flag === '--') break;
      if (flag === '--strict') options.strict = true;
      else if (flag === '--no-jit') options.jit = false;
      else if (flag === '--help' || flag === '-h') return finish(0, usage);
      else if (flag === '--version' || flag === '-v') return finish(0, `simia ${VERSION}\n`);
      else if (flag !== '-e') return finish(2, `simia: unknown option ${flag}\n${usage}`);
      else if (!args.length) return finish(2, `simia: -e needs the code to run\n${usage}`);
      else return runScript(args.shift()!, { ...options, name: '-e', echo: true }, prepare);
    }

    const file = args.shift();
    if (file === undefined && io.stdin.interactive) return interact(io, options, host);
    const piped = file === undefined || file === '-';
    const name = piped ? 'stdin' : file;
    const path = options.loader.resolve(name, options.path ?? '');
    let source: string;
    try {
      source = await (piped
        ? (host.readPiped?.() ?? readAll(io.stdin, MAX_SOURCE_LENGTH))
        : options.loader.load(path));
    } catch (error) {
      return finish(1, `simia: ${name}: ${messageOf(error)}\n`);
    }
    return runScript(source, { ...options, name, path }, prepare);
  };
}
