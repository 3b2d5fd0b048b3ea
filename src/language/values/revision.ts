/**
 * How arrays and hashes are values without being copied. Versions of a collection share one
 * JavaScript array, which always holds the newest contents. Each version points to a revision;
 * overwriting a slot records the old contents on the newest revision and starts another. A
 * version whose revision has a successor is stale, and copies itself out when it is next used.
 *
 * Revisions point from old to new, so a history that no version needs is garbage.
 */
import { fail } from '../errors.js';
import { MAX_ELEMENTS } from '../limits.js';
import { chargeElements } from '../limits/meter.js';
import type { Value } from './values.js';

/** Up to this size a copy is cheaper than a revision. */
export const SMALL = 8;

export class Revision {
  next: Revision | undefined = undefined;
  slot = 0;
  previous: Value | undefined = undefined;
  mark = 0;

  constructor(readonly age: number) {}

  /** Whether to copy `length` slots afresh, so that a kept old version cannot hold an endless chain. */
  isOverdue(length: number): boolean {
    return this.age > SMALL + (length >> 3);
  }

  overwrite(slots: (Value | undefined)[], slot: number, value: Value | undefined): Revision {
    this.slot = slot;
    this.previous = slots[slot];
    slots[slot] = value;
    return (this.next = new Revision(this.age + 1));
  }
}

/** A private copy of some shared slots, as they were at `revision`. */
export function copyOut<T extends Value | undefined>(
  slots: T[],
  start: number,
  length: number,
  revision: Revision | undefined,
): T[] {
  const copy = slots.slice(start, start + length);
  chargeElements(length);
  if (!revision?.next) return copy;
  const newer: Revision[] = [];
  for (; revision.next; revision = revision.next) newer.push(revision);
  chargeElements(newer.length);
  for (const { slot, previous } of newer.reverse()) {
    if (slot >= start && slot < start + length) copy[slot - start] = previous as T;
  }
  return copy;
}

export function checkSize(size: number, what = 'array'): void {
  if (size > MAX_ELEMENTS) fail(`${what} too large: the limit is 10 million elements`);
}
