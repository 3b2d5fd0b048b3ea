import { fail, type SimiaError } from '../errors.js';
import { Hash } from '../values/hash.js';
import { exactInt } from '../values/integers.js';
import { List } from '../values/list.js';
import { format, isCollection, QUOTED } from '../values/printing.js';
import { isText, toText, unwrap } from '../values/text.js';
import { Float, isTruthy, typeOf, type Builtin, type Value } from '../values/values.js';
import { formatText, scalarToText } from '../vm/intrinsics.js';
import { Call, type Caller, type Task } from '../vm/task.js';
import { ANY, check, FN, NUMBER, optional, STRING } from './arguments.js';
import { checked, inSimia, reader } from './define.js';
import { JSON_NOTATION, parseJson } from './json.js';
import { toInteger } from './numbers.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function int(this: Builtin, value: Value): Value {
  if (typeof value === 'boolean') return +value;
  if (!isText(value)) return toInteger(this.name, value, Math.trunc);
  const text = check(this.name, STRING, value).trim();
  if (text.length > 15 && /^[+-]?\d{1,30}$/.test(text)) return exactInt(BigInt(text)) ?? null;
  return DECIMAL.test(text) ? (exactInt(Math.trunc(+text)) ?? null) : null;
}

function float(this: Builtin, value: Value): Value {
  if (!isText(value))
    return new Float(typeof value === 'boolean' ? +value : check(this.name, NUMBER, value));
  const text = unwrap(value).trim();
  return DECIMAL.test(text) ? new Float(+text) : null;
}

function* raise(message: Value): Task {
  return fail(yield* format(new List([message])));
}

function* attempt(f: Value): Task {
  try {
    return new Hash(['ok', 'value'], [true, yield new Call(f, [])]);
  } catch (error) {
    return new Hash(['ok', 'error'], [false, toText((error as SimiaError).message)]);
  }
}

export const GENERAL = [
  reader('type(value)', 'The name of its type, such as "INTEGER".', typeOf),
  reader('str(value)', 'The text that log would print.', (value: Value, caller: Caller) =>
    isCollection(value)
      ? caller.perform(formatText(new List([value])), [value])
      : scalarToText(value),
  ),
  checked('inspect(value)', 'Like str, with strings in quotes.', [ANY], (value) =>
    format(new List([value]), '', QUOTED),
  ),
  reader('int(value)', 'As an integer, truncated; nil if a string is no number.', int),
  reader('float(value)', 'As a float; nil if a string is no number.', float),
  checked('to_json(value)', 'The value as JSON text.', [ANY], (value) =>
    format(new List([value]), '', JSON_NOTATION),
  ),
  checked('from_json(text)', 'The value that JSON text describes.', [STRING], parseJson),
  checked(
    'assert(condition, message?)',
    'Fails unless the condition is truthy.',
    [ANY, optional(ANY)],
    (condition, message = 'assertion failed') => (isTruthy(condition) ? null : raise(message)),
  ),
  inSimia(
    'assert_eq(got, want)',
    'Fails unless they are equal.',
    'if got != want { fail("got " + inspect(got) + ", expected " + inspect(want)) }',
  ),
  checked('fail(message)', 'Raises an error.', [ANY], raise),
  checked(
    'try(f)',
    'Calls f. Gives {"ok": true, "value": …} or {"ok": false, "error": message}.',
    [FN],
    attempt,
  ),
];
