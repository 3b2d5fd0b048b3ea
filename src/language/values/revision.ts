/**
 * How arrays and hashes are values without being copied. Versions of a large collection share one
 * storage, which holds the contents of one revision: the root. Every other revision points towards
 * the root, and records the one slot in which it differs from the next. To use a version, its
 * revision is first made the root, by undoing the differences on the way (Baker's rerooting). So
 * going back to a version costs its distance, not its size, and a history that no version needs is
 * garbage.
 */
import { fail } from '../errors.js';
import { MAX_ELEMENTS } from '../limits.js';
import { chargeBytes, spendFuel } from '../limits/meter.js';
import type { Key } from './hash.js';
import type { KeyIndex } from './key-index.js';
import type { Value } from './values.js';

/** Part of a storage: its values, a hash's keys, or their index. */
type Store = (Value | undefined)[] | KeyIndex;

function swap(store: Store, slot: Key, value: Value | undefined): Value | undefined {
  if (!Array.isArray(store)) return store.swap(slot, value as number | undefined);
  const previous = store[slot as number];
  store[slot as number] = value;
  return previous;
}

export class Revision {
  /** Towards the root. This revision is that one with `value` in `slot` of `store`. */
  next: Revision | undefined = undefined;
  store: Store | undefined = undefined;
  slot: Key = 0;
  value: Value | undefined = undefined;
  mark = 0;

  constructor(
    /** The changes between this and the first revision. */
    readonly age = 0,
    /** At the root: how far it has moved back and forth since a version last left for storage of its own. */
    public travel = 0,
  ) {}

  /** Changes a slot of the root, and gives the new root. */
  change(store: Store, slot: Key, value: Value | undefined): Revision {
    this.store = store;
    this.slot = slot;
    this.value = swap(store, slot, value);
    chargeBytes(80);
    return (this.next = new Revision(this.age + 1, this.travel));
  }

  /**
   * Asked before a change: whether the version should first leave for a copy, so that an old version
   * which is kept cannot hold an endless history. `worth` is how many changes a copy costs as much as.
   */
  isOverdue(worth: number): boolean {
    if (this.age <= worth) return false;
    // The next version to be used leaves too, or each of its successors would be copied.
    this.travel = worth;
    return true;
  }
}

/** Makes a revision the root. Says whether the travelling has paid for a copy, and its version should leave. */
export function reroot(revision: Revision, worth: number): boolean {
  let root = revision;
  let way: Revision | undefined;
  let distance = 0;
  // The way there is turned round, so that it can be walked back.
  for (let next; (next = root.next); root = next, distance++) {
    root.next = way;
    way = root;
  }
  const travel = root.travel + distance;
  for (let back; way; root = way, way = back) {
    back = way.next;
    root.next = way;
    root.store = way.store;
    root.slot = way.slot;
    root.value = swap(way.store!, way.slot, way.value);
  }
  revision.next = revision.value = undefined;
  revision.travel = travel > worth ? 0 : travel;
  spendFuel(4 * distance);
  return travel > worth;
}

export function checkSize(size: number, what = 'array'): void {
  if (size > MAX_ELEMENTS) fail(`${what} too large: the limit is 10 million elements`);
}
