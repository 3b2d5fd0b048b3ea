/**
 * When an array or hash can be changed in place. Each knows its `owner`:
 *
 * - `SOLE`: one register or variable holds it, and nothing else that will be read again.
 * - The `claim` of the collection that holds it: nothing else holds it but that one's slot. This
 *   counts only when it is reached from a sole owner, as in `a[i].x = 1`.
 * - Undefined: anything may hold it. To change it, a fork is made, which is then owned.
 *
 * Only a change makes an owner. Whatever makes a second reference to a value calls `share`, and
 * compiler/moves.ts finds the places where that is needless. Code that is given a shared collection
 * may keep its parts freely: a fork has no claim on them.
 */
import { Hash } from './hash.js';
import { toKey } from './keys.js';
import { List, Range } from './list.js';
import type { Value } from './values.js';

export type Owner = object | undefined;
export type Collection = List | Hash;

export const SOLE: Owner = {};

export function share<T>(value: T): T {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (value instanceof List || value instanceof Hash) value.owner = undefined;
  return value;
}

function forkFor<T extends Collection>(collection: T, owner: Owner): T {
  const fork = collection.fork() as T;
  fork.owner = owner;
  return fork;
}

/** The collection as it may be changed: itself if it has a sole owner, who gives it up, or else a fork. */
export function own<T extends Collection>(collection: T): T {
  return collection.owner === SOLE ? collection : forkFor(collection, SOLE);
}

/** The same for any value, with a range as an array. `owner` is the claim of its holder, if it is a part. */
export function writable(value: Value, owner = SOLE): Value {
  if (value instanceof Range) value = new List(value.toArray());
  if (!(value instanceof List || value instanceof Hash)) return value;
  return value.owner === owner ? value : forkFor(value, owner);
}

/** The commonest change: a number, into a collection with a sole owner. False if this is any other. */
export function setInPlace(subject: Value | undefined, key: Value, value: Value): boolean {
  if (typeof value !== 'number') return false;
  if (!(subject instanceof List))
    return subject instanceof Hash && subject.owner === SOLE && !!subject.set(toKey(key), value);
  const { owner, revision, length } = subject;
  if (owner !== SOLE || revision !== undefined) return false;
  if (typeof key !== 'number' || key < 0 || key >= length) return false;
  subject.slots[subject.start + key] = value;
  return true;
}
