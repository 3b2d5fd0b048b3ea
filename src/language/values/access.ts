/** Reading, replacing and walking the parts of a value. */
import { fail } from '../errors.js';
import type { Caller } from '../vm/task.js';
import { failOperator } from './arithmetic.js';
import { Hash } from './hash.js';
import { isInt } from './integers.js';
import { fromKey, toKey } from './keys.js';
import { isSequence, List, Range, type Sequence } from './list.js';
import { share, SOLE, writable, type Owner } from './ownership.js';
import { isText, sliceText, type Text } from './text.js';
import { Foreign, typeOf, type Value } from './values.js';

function position(subject: Sequence | Text, key: Value): number {
  if (!isInt(key)) {
    const hint = `An index into ${typeOf(subject)} must be INTEGER, got ${typeOf(key)}.`;
    fail(`index operator not supported: ${typeOf(subject)}`, hint);
  }
  return key >= 0 && key < subject.length ? Number(key) : -1;
}

/** A part of an array or string. Negatives count from the end. An array with a sole owner is used up. */
export function slice(items: Sequence | Text, from: number, to: number): Sequence | Text {
  const clamp = (index: number): number =>
    index < 0 ? Math.max(0, items.length + index) : Math.min(index, items.length);
  const start = clamp(from);
  const end = Math.max(start, clamp(to));
  if (isText(items)) return sliceText(items, start, end);
  if (items instanceof Range) return items.fork(start, end);
  if (items.owner === SOLE) return items.narrow(start, end);
  const fork = items.fork(start, end);
  fork.owner = SOLE;
  return fork;
}

export function getIndex(subject: Value, key: Value, caller: Caller): Value {
  if (subject instanceof Hash) return subject.get(toKey(key)) ?? null;
  if (isSequence(subject) || isText(subject)) {
    // The slice holds the subject's parts too, and what an index gives has no owner of its own.
    if (key instanceof Range) return share(slice(share(subject), Number(key.from), Number(key.to)));
    const index = position(subject, key);
    return index < 0 ? null : itemAt(subject, index)!;
  }
  if (subject instanceof Foreign && subject.get) return subject.get(key, caller);
  return fail(`index operator not supported: ${typeOf(subject)}`);
}

/** Changes a subject that is `writable`. False if it is foreign, and so is no new value for its holder. */
export function setIndex(subject: Value, key: Value, value: Value, caller: Caller): boolean {
  if (subject instanceof Hash) subject.set(toKey(key), value);
  else if (subject instanceof List) {
    if (key instanceof Range) fail('cannot assign to a slice');
    const index = position(subject, key);
    if (index < 0) fail(`index out of range: ${String(key)}, with length ${subject.length}`);
    subject.set(index, value);
  } else if (subject instanceof Foreign && subject.set) subject.set(key, value, caller);
  else fail(`index assignment not supported: ${typeOf(subject)}`);
  return !(subject instanceof Foreign);
}

/** A part of a subject that is `writable`, made writable too. */
export function ownIndex(subject: Value, key: Value, caller: Caller): Value {
  const part = getIndex(subject, key, caller);
  // A foreign subject has no claim, and is asked to take the fork.
  const owned = writable(part, subject instanceof Foreign ? {} : claimOf(subject));
  if (owned !== part) setIndex(subject, key, owned, caller);
  return owned;
}

function claimOf(subject: Value): Owner {
  return subject instanceof List || subject instanceof Hash ? (subject.claim ??= {}) : undefined;
}

export function rangeStep(from: Value, to: Value): number {
  if (!isInt(from) || !isInt(to)) failOperator(from, '..', to);
  return to < from ? -1 : 1;
}

export type Walkable = Sequence | Text | Hash;

export function toWalkable(value: Value, caller: Caller): Walkable {
  if (isSequence(value) || isText(value) || value instanceof Hash) return value;
  if (value instanceof Foreign && value.items) return value.items(caller);
  return fail(`cannot loop over ${typeOf(value)}`);
}

/** The first position from `from` on that holds an item, or -1. */
export function nextPosition(subject: Walkable, from: number): number {
  if (!(subject instanceof Hash)) return from < subject.length ? from : -1;
  for (; from < subject.used; from++) if (subject.at(from) !== undefined) return from;
  return -1;
}

export function itemAt(subject: Walkable, index: number): Value | undefined {
  return isText(subject) ? sliceText(subject, index, index + 1) : subject.at(index);
}

export function keyAt(subject: Walkable, index: number): Value {
  return subject instanceof Hash ? fromKey(subject.keys[index]) : index;
}

/** What a loop with one variable gives it: a hash's key, anything else's item. */
export function soleItemAt(subject: Walkable, index: number): Value | undefined {
  return subject instanceof Hash ? keyAt(subject, index) : itemAt(subject, index);
}
