import { chargeBytes, chargeElements } from '../limits/meter.js';
import type { Int } from './integers.js';
import { KeyIndex } from './key-index.js';
import type { Owner } from './ownership.js';
import { checkSize, reroot, Revision } from './revision.js';
import type { Value } from './values.js';

/** A string key is a bare JavaScript string, wide or not. keys.ts says what an array's is. */
export type Key = string | Int | boolean;

/** The most keys that a record can be made with, and the most that it can grow to. */
export const MAX_RECORD = 32;
const MAX_GROWN_RECORD = 8;

/** What `find` gives for a key whose slot in the index is a hole, or another version's. */
const STALE = -2;

/** What a large hash has besides its keys and values. Each version has its own. */
class Table {
  constructor(
    public index: KeyIndex,
    /** How many slots belong to this version, holes included. */
    public used: number,
    /** Absent while no other version shares the storage. */
    public revision: Revision | undefined,
  ) {}
}

/**
 * A HASH: keys and values in parallel slots, in insertion order. The methods that change it are for
 * a hash that nothing else refers to: a new `fork`, or see ownership.ts.
 *
 * A small one is a record. It is searched in turn and forked by copying, and its array of keys, its
 * shape, never changes, so that compiled code can tell a field's slot from it. A large one has an
 * index, and shares its storage with other versions (see revision.ts); a deleted entry leaves a hole.
 */
export class Hash {
  mark = 0;
  owner: Owner = undefined;
  claim: Owner = undefined;

  constructor(
    public keys: Key[] = [],
    public slots: (Value | undefined)[] = [],
    public length = slots.length,
    public table: Table | undefined = undefined,
  ) {
    chargeBytes(128);
  }

  static from(entries: Iterable<readonly [Key, Value]>): Hash {
    const hash = new Hash();
    for (const [key, value] of entries) hash.set(key, value);
    return hash;
  }

  /** How many slots it has, holes included. */
  get used(): number {
    return this.table ? this.table.used : this.length;
  }

  get(key: Key): Value | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.slots[slot];
  }

  /** The value in a slot below `used`; undefined for a hole. It makes `keys` this version's too. */
  at(slot: number): Value | undefined {
    if (this.table?.revision?.next !== undefined) this.restore();
    return this.slots[slot];
  }

  *entries(): Generator<[Key, Value]> {
    for (let slot = 0; slot < this.used; slot++) {
      const value = this.at(slot);
      if (value !== undefined) yield [this.keys[slot], value];
    }
  }

  /** Another version with the same entries. */
  fork(): Hash {
    if (!this.table && this.length > MAX_RECORD) this.detach();
    const { keys, slots, length, table } = this;
    if (!table) return new Hash(keys, slots.slice());
    table.revision ??= new Revision();
    return new Hash(keys, slots, length, new Table(table.index, table.used, table.revision));
  }

  set(key: Key, value: Value): this {
    if (this.table?.revision) this.prepare();
    const slot = this.find(key);
    if (slot < 0) this.add(key, value, slot === STALE);
    else this.overwrite(slot, value);
    chargeBytes(32);
    return this;
  }

  delete(key: Key): this {
    if (this.table?.revision) this.prepare();
    const slot = this.find(key);
    if (slot < 0) return this;
    this.overwrite(slot, undefined);
    const { keys, slots, used } = this;
    if (used > 2 * --this.length || !this.table) {
      const isKept = (_: unknown, at: number): boolean => at < used && slots[at] !== undefined;
      chargeElements(2 * used);
      [this.keys, this.slots, this.table] = [keys.filter(isKept), slots.filter(isKept), undefined];
      if (this.length > MAX_GROWN_RECORD) this.detach();
    }
    return this;
  }

  private find(key: Key): number {
    if (this.table === undefined) {
      const { keys } = this;
      if (keys.length <= MAX_RECORD) {
        for (let slot = 0; slot < keys.length; slot++) if (keys[slot] === key) return slot;
        return -1;
      }
      this.detach();
    } else if (this.table.revision?.next !== undefined) this.restore();
    const { index, used } = this.table!;
    const slot = index.get(key);
    return slot === undefined ? -1 : slot < used && this.slots[slot] !== undefined ? slot : STALE;
  }

  private overwrite(slot: number, value: Value | undefined): void {
    const { table } = this;
    if (table?.revision) table.revision = table.revision.change(this.slots, slot, value);
    else this.slots[slot] = value;
  }

  private add(key: Key, value: Value, hasPlace: boolean): void {
    checkSize(this.length + 1, 'hash');
    if (!this.table && this.length >= MAX_GROWN_RECORD) this.detach();
    const { keys, slots, table } = this;
    this.length++;
    chargeBytes(32);
    if (!table) {
      this.keys = [...keys, key];
      slots.push(value);
      return;
    }
    const { index } = table;
    const slot = table.used++;
    let { revision } = table;
    if (revision && slot < slots.length) {
      // Another version's slot is taken over, so that backtracking copies nothing.
      if (index.get(keys[slot]) === slot) revision = revision.change(index, keys[slot], undefined);
      table.revision = revision
        .change(index, key, slot)
        .change(keys, slot, key)
        .change(slots, slot, value);
      return;
    }
    // Another version may need the key's old place.
    if (!hasPlace) index.add(key, slot);
    else if (revision) table.revision = revision.change(index, key, slot);
    else index.swap(key, slot);
    keys.push(key);
    slots.push(value);
  }

  /** How many changes cost as much as a copy, whose index must be built again. */
  private worth(): number {
    return MAX_RECORD + 2 * this.used;
  }

  private restore(): void {
    if (reroot(this.table!.revision!, this.worth())) this.detach();
  }

  /** Gets a hash that shares its storage ready for a change. */
  private prepare(): void {
    if (this.table!.revision!.next !== undefined) this.restore();
    if (this.table!.revision?.isOverdue(this.worth())) this.detach();
  }

  /** Moves to a storage of its own, with an index. Its slots keep their numbers. */
  private detach(): void {
    const { used } = this;
    this.keys = this.keys.slice(0, used);
    this.slots = this.slots.slice(0, used);
    this.table = new Table(new KeyIndex(this.keys), used, undefined);
    chargeElements(2 * used);
  }
}
