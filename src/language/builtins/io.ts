import { Exit, fail } from '../errors.js';
import { spendFuel } from '../limits/meter.js';
import { List } from '../values/list.js';
import { format, isCollection, scalarText } from '../values/printing.js';
import { checkLength, CHUNK, chunks, toText } from '../values/text.js';
import { Float, type Value } from '../values/values.js';
import { wait, type Caller, type Host, type Task } from '../vm/task.js';
import { ANY, check, INTEGER, NUMBER, optional, STRING } from './arguments.js';
import { checked, unchecked } from './define.js';

/** About what a write costs the host, in instructions. */
const WRITE_FUEL = 400;

function send(text: string, to: Pick<Host, 'write'>): void | Promise<void> {
  spendFuel(WRITE_FUEL + text.length);
  return to.write(text);
}

export function* write(text: string, to: Pick<Host, 'write'>): Task<null> {
  for (const chunk of chunks(text)) {
    const full = send(chunk, to);
    if (full) yield* wait(full, false);
    else yield;
  }
  return null;
}

function* writeValues(values: Value[], separator: string, end: string, host: Host): Task {
  return yield* write((yield* format(new List(values), separator)) + end, host);
}

function* drain(full: Promise<void>): Task {
  yield* wait(full, false);
  return null;
}

function output(
  values: Value[],
  separator: string,
  end: string,
  caller: Caller,
): Value | undefined {
  const text = values.length === 1 && !isCollection(values[0]) ? scalarText(values[0]) : undefined;
  if (text === undefined || text.length > CHUNK)
    return caller.perform(writeValues(values, separator, end, caller.host));
  const full = send(text + end, caller.host);
  return full ? caller.perform(drain(full)) : null;
}

function log(values: Value[], caller: Caller): Value | undefined {
  return values.length ? output(values, '\n', '\n', caller) : null;
}

function* read({ host }: Caller): Task {
  let text = '';
  for (let chunk; (chunk = yield* wait(host.read())) !== null;) checkLength((text += chunk).length);
  return text;
}

export const INPUT_AND_OUTPUT = [
  unchecked('log(...values)', 'Prints each value on its own line.', log),
  unchecked('puts(...values)', 'The same as log.', log),
  unchecked(
    'print(...values)',
    'Prints the values on one line, with spaces between.',
    (values: Value[], caller: Caller) => output(values, ' ', '\n', caller),
  ),
  unchecked(
    'write(...values)',
    'Prints the values with no spaces and no line break.',
    (values: Value[], caller: Caller) => output(values, '', '', caller),
  ),
  checked(
    'input(prompt?)',
    'Waits for a line of input; nil at its end.',
    [optional(ANY)],
    function* (prompt = '', { host }) {
      yield* writeValues([prompt], '', '', host);
      return yield* wait(host.readLine());
    },
  ),
  checked('read()', 'All the remaining input.', [], read),
  checked('args()', "The program's arguments.", [], ({ host }) => new List(host.args.map(toText))),
  checked('env(name)', 'An environment variable, or nil.', [STRING], (name, { host: { env } }) =>
    Object.hasOwn(env, name) ? env[name] : null,
  ),
  checked('sleep(ms)', 'Waits for some milliseconds.', [NUMBER], function* (ms, { host }) {
    yield* wait(host.sleep(ms));
    return null;
  }),
  unchecked('now()', 'Milliseconds since 1970.', () => Date.now()),
  unchecked(
    'random(n?)',
    'An integer from 0 up to n; with no n, a float from 0 up to 1.',
    function (n?: Value) {
      if (n === undefined) return new Float(Math.random());
      const bound = Math.min(check(this.name, INTEGER, n), 2 ** 53);
      return bound > 0
        ? Math.floor(Math.random() * bound)
        : fail('argument to `random` must be above 0');
    },
  ),
  checked(
    'exit(code?)',
    'Ends the program, with status 0 by default.',
    [optional(INTEGER)],
    (code = 0) => {
      throw new Exit(code);
    },
  ),
];
