import { fail, type SimiaError } from '../errors.js';
import { Hash } from '../runtime/hash.js';
import { exactInt } from '../runtime/integers.js';
import { formatText, scalarToText } from '../runtime/intrinsics.js';
import { List } from '../runtime/list.js';
import { format, isCollection, QUOTED } from '../runtime/printing.js';
import { Call, later, type Task } from '../runtime/task.js';
import { isText, toText, unwrap } from '../runtime/text.js';
import { Float, isTruthy, typeOf, type Value } from '../runtime/values.js';
import { deferred } from './deferred.js';
import { ANY, check, checked, FN, NUMBER, optional, raw, STRING } from './define.js';

import { toInteger } from './numbers.js';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function int(value: Value): Value {
  if (typeof value === 'boolean') return +value;
  if (!isText(value)) return toInteger('int', value, Math.trunc);
  const text = check('int', STRING, value).trim();
  if (/^[+-]?\d{1,30}$/.test(text)) return exactInt(BigInt(text)) ?? null;
  return DECIMAL.test(text) ? (exactInt(Math.trunc(+text)) ?? null) : null;
}

function float(value: Value): Value {
  if (!isText(value))
    return new Float(typeof value === 'boolean' ? +value : check('float', NUMBER, value));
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
  raw('type(value)', typeOf),
  raw('str(value)', (value: Value) =>
    isCollection(value) ? later(formatText(new List([value]))) : scalarToText(value),
  ),
  checked('inspect(value)', [ANY], (value) => format(new List([value]), '', QUOTED)),
  raw('int(value)', int),
  raw('float(value)', float),
  checked('to_json(value)', [ANY], function* (value) {
    return yield* format(new List([value]), '', (yield* deferred('json')).JSON_NOTATION);
  }),
  checked('from_json(text)', [STRING], function* (text) {
    return yield* (yield* deferred('json')).parseJson(text);
  }),
  checked(
    'assert(condition, message?)',
    [ANY, optional(ANY)],
    (condition, message = 'assertion failed') => (isTruthy(condition) ? null : raise(message)),
  ),
  checked('fail(message)', [ANY], raise),
  checked('try(f)', [FN], attempt),
];
