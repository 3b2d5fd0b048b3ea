/** Runs a program on the elements' own back ends, with no reader. */
import type { Backend, RunIo } from '../../elements/backends/backend.js';
import { splitEntries } from '../../elements/repl/example.js';
import { runChecks, type Check, type Checked, type RunAfresh } from '../../exercises/index.js';
import { textInput } from '../../process/input.js';
import { abortable, resultOf, type Result } from '../../process/program.js';
import { lineInput } from '../../process/streams.js';
import { startTimer } from '../../process/timers.js';
import { Skipped, type Program } from './program.js';
import type { Transcript } from './transcript.js';

/** The time limit does not count waiting. So a run is also ended this many seconds after it. */
const GRACE = 5;
/** Seconds for a program that has no time limit. */
const LONGEST_RUN = 300;

/** Thrown for a program that keeps waiting, and so never passes its time limit. */
export class Unending extends Skipped {}

/** Seconds for each check of an exercise's starter code, which may be meant to loop for ever. */
const STARTER_TIMEOUT = 1;

const ignore = (): void => {};

/** All of a run's `io` that has no reader to serve. */
function unwatched({ args, env }: Program): Omit<RunIo, 'stdin' | 'stdout' | 'stderr' | 'signal'> {
  const load: RunIo['load'] = (download) => download;
  return { args, env, load, lateOutput: { write: ignore }, keepAlive: ignore, notify: ignore };
}

/** Enters all of it, as a REPL does whatever fails. Gives the first result that did. */
async function enterExample(program: Program, backend: Backend, io: RunIo): Promise<Result> {
  const { source, language } = program;
  const results = language ? [await backend.start!(io)] : [];
  for (const entry of language ? source.split('\n') : splitEntries(source))
    results.push(await backend.enter(entry, io));
  return results.find(({ ok }) => !ok) ?? resultOf(0);
}

/** Rejects if the program cannot be run to its end. */
export async function runProgram(
  program: Program,
  backend: Backend,
  transcript: Transcript,
): Promise<Result> {
  const { source, file, input, config } = program;
  const controller = new AbortController();
  const { signal } = controller;
  const seconds = config.timeout ? config.timeout + GRACE : LONGEST_RUN;
  const timer = startTimer(
    () => controller.abort(new Unending(`it was still running after ${seconds} s`)),
    seconds * 1000,
  );
  const reader = lineInput(() => {
    controller.abort(new Skipped("it waits for the reader's input"));
    return new Promise(ignore);
  });
  const io: RunIo = {
    ...unwatched(program),
    signal,
    stdin: input === undefined ? reader : textInput(input),
    stdout: transcript.stdout,
    stderr: transcript.stderr,
    // Any other style is that of a warning.
    notify: (line, style) => style === 'error' && transcript.addLine(line),
  };
  try {
    const run = program.isExample
      ? enterExample(program, backend, io)
      : backend.run(source, io, file);
    return await abortable(run, signal);
  } finally {
    clearTimeout(timer);
    controller.abort();
    backend.stop?.();
  }
}

/** Runs an exercise's checks on the program, which must have no session. `onResult` is told of each run. */
export function checkAnswer(
  program: Program,
  checks: readonly Check[],
  onResult: (result: Result) => void,
): Promise<Checked> {
  const { config, createBackend } = program;
  const file = { name: 'solution', path: program.file.path };
  const run: RunAfresh = async (source, { timeout, ...io }) => {
    const backend = createBackend(() => ({ ...config, timeout }));
    const result = await backend.run(source, { ...unwatched(program), ...io }, file);
    onResult(result);
    return result;
  };
  return runChecks(program.source, checks, { run, file: file.name, timeout: config.timeout });
}

/** Whether the program passes every check, each in a short time. Gives up at the first that it fails. */
export async function passesAtOnce(program: Program, checks: readonly Check[]): Promise<boolean> {
  const timeout = Math.min(program.config.timeout || Infinity, STARTER_TIMEOUT);
  const hurried = { ...program, config: { ...program.config, session: undefined, timeout } };
  for (const check of checks) if (!(await checkAnswer(hurried, [check], ignore)).ok) return false;
  return checks.length > 0;
}
