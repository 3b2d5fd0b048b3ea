import { Exit, fail } from '../errors.js';
import type { Host } from '../runtime/host.js';
import { List } from '../runtime/list.js';
import { meter } from '../runtime/meter.js';
import { format, isCollection, scalarText } from '../runtime/printing.js';
import { later, running, wait, type Task } from '../runtime/task.js';
import { checkLength, CHUNK, chunks, toText } from '../runtime/text.js';
import { Float, type Value } from '../runtime/values.js';
import { ANY, check, INTEGER, NUMBER, optional, STRING } from './arguments.js';
import { checked, unchecked } from './define.js';

/** About what a write costs the host, in instructions. */
const WRITE_FUEL = 400;

function send(text: string, to: Pick<Host, 'write'> = running.host): void | Promise<void> {
  meter.fuel -= WRITE_FUEL + text.length;
  return to.write(text);
}

export function* write(text: string, to?: Pick<Host, 'write'>): Task<null> {
  for (const chunk of chunks(text)) {
    const full = send(chunk, to);
    if (full) yield* wait(full, false);
    else yield;
  }
  return null;
}

function* writeValues(values: Value[], separator: string, end: string): Task {
  return yield* write((yield* format(new List(values), separator)) + end);
}

function* drain(full: Promise<void>): Task {
  yield* wait(full, false);
  return null;
}

function output(values: Value[], separator: string, end: string): Value | undefined {
  const text = values.length === 1 && !isCollection(values[0]) ? scalarText(values[0]) : undefined;
  if (text === undefined || text.length > CHUNK) return later(writeValues(values, separator, end));
  const full = send(text + end);
  return full ? later(drain(full)) : null;
}

function log(values: Value[]): Value | undefined {
  return values.length ? output(values, '\n', '\n') : null;
}

function* read(): Task {
  let text = '';
  for (let chunk; (chunk = yield* wait(running.host.read())) !== null;)
    checkLength((text += chunk).length);
  return text;
}

export const INPUT_AND_OUTPUT = [
  unchecked('log(...values)', 'Prints each value on its own line.', log),
  unchecked('puts(...values)', 'The same as log.', log),
  unchecked(
    'print(...values)',
    'Prints the values on one line, with spaces between.',
    (values: Value[]) => output(values, ' ', '\n'),
  ),
  unchecked(
    'write(...values)',
    'Prints the values with no spaces and no line break.',
    (values: Value[]) => output(values, '', ''),
  ),
  checked(
    'input(prompt?)',
    'Waits for a line of input; nil at its end.',
    [optional(ANY)],
    function* (prompt = '') {
      yield* writeValues([prompt], '', '');
      return yield* wait(running.host.readLine());
    },
  ),
  checked('read()', 'All the remaining input.', [], read),
  checked('args()', "The program's arguments.", [], () => new List(running.host.args.map(toText))),
  checked('env(name)', 'An environment variable, or nil.', [STRING], (name) => {
    const { env } = running.host;
    return Object.hasOwn(env, name) ? env[name] : null;
  }),
  checked('sleep(ms)', 'Waits for some milliseconds.', [NUMBER], function* (ms) {
    yield* wait(running.host.sleep(ms));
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
