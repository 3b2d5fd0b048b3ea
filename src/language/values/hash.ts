import { chargeBytes, chargeElements } from '../limits/meter.js';
import type { Int } from './integers.js';
import { KeyIndex } from './key-index.js';
import { checkSize, copyOut, Revision, SMALL } from './revision.js';
import type { Value } from './values.js';

/** A string key is a bare JavaScript string, wide or not. */
export type Key = string | Int | boolean;

/**
 * A HASH: keys and values in parallel slots, in insertion order. A small one is searched in turn
 * and copied on change. A large one has an index, and shares its slots with other versions (see
 * revision.ts); a deleted entry leaves a hole, so a version's slot numbers never change.
 */
export class Hash {
  mark = 0;

  constructor(
    public keys: Key[] = [],
    public slots: (Value | undefined)[] = [],
    /** How many slots belong to this version, holes included. */
    public used = slots.length,
    public length = used,
    public index: KeyIndex | undefined = undefined,
    public revision: Revision | undefined = undefined,
  ) {
    chargeBytes(128);
  }

  static from(entries: Iterable<readonly [Key, Value]>): Hash {
    let hash = new Hash();
    for (const [key, value] of entries) hash = hash.put(key, value);
    return hash;
  }

  get(key: Key): Value | undefined {
    const slot = this.find(key);
    return slot < 0 ? undefined : this.slots[slot];
  }

  /** The value in a slot below `used`; undefined for a hole. */
  at(slot: number): Value | undefined {
    if (this.revision?.next !== undefined) this.detach();
    return this.slots[slot];
  }

  put(key: Key, value: Value): Hash {
    const slot = this.find(key);
    if (slot >= 0) return this.overwrite(slot, value, this.length);
    const { used, length } = this;
    if (used <= SMALL)
      return new Hash([...this.keys, key], [...this.slots, value], used + 1, length + 1);
    if (used < this.slots.length) this.detach();
    this.add(key, value);
    this.revision ??= new Revision(0);
    return new Hash(this.keys, this.slots, used + 1, length + 1, this.index, this.revision);
  }

  /** For a hash that nothing else refers to. False if its slots are shared, or its keys may be. */
  putInPlace(key: Key, value: Value): boolean {
    if (this.revision !== undefined) return false;
    const slot = this.find(key);
    if (slot >= 0) this.slots[slot] = value;
    else if (this.used <= SMALL || this.used < this.slots.length) return false;
    else {
      this.add(key, value);
      this.used++;
      this.length++;
      chargeBytes(32);
    }
    chargeBytes(32);
    return true;
  }

  delete(key: Key): Hash {
    const slot = this.find(key);
    if (slot < 0) return this;
    if (this.used > SMALL && this.used <= 2 * this.length)
      return this.overwrite(slot, undefined, this.length - 1);
    const keys: Key[] = [];
    const slots = this.slots.filter(
      (value, at) =>
        at < this.used && at !== slot && value !== undefined && keys.push(this.keys[at]),
    );
    chargeElements(this.used * 2);
    return new Hash(keys, slots);
  }

  *entries(): Generator<[Key, Value]> {
    for (let slot = 0; slot < this.used; slot++) {
      const value = this.at(slot);
      if (value !== undefined) yield [this.keys[slot], value];
    }
  }

  private add(key: Key, value: Value): void {
    checkSize(this.length + 1, 'hash');
    this.indexed();
    this.keys.push(key);
    this.slots.push(value);
  }

  private find(key: Key): number {
    if (this.used <= SMALL) {
      for (let slot = 0; slot < this.used; slot++) if (this.keys[slot] === key) return slot;
      return -1;
    }
    if (this.revision?.next !== undefined) this.detach();
    const slot = this.indexed().find(this.keys, key);
    return slot !== undefined && slot < this.used && this.slots[slot] !== undefined ? slot : -1;
  }

  private overwrite(slot: number, value: Value | undefined, length: number): Hash {
    const { used } = this;
    if (used <= SMALL) {
      const slots = this.slots.slice();
      slots[slot] = value;
      return new Hash(this.keys, slots);
    }
    const revision = (this.revision ??= new Revision(0));
    const next = revision.overwrite(this.slots, slot, value);
    if (!revision.isOverdue(used))
      return new Hash(this.keys, this.slots, used, length, this.index, next);
    // The keys and the index move on; the old slots keep the history that older versions need.
    chargeElements(used);
    return new Hash(this.keys, this.slots.slice(), used, length, this.index);
  }

  /** The keys may be a literal's or another version's, so they are copied before they can grow. */
  private indexed(): KeyIndex {
    if (this.index) return this.index;
    this.keys = this.keys.slice(0, this.used);
    chargeElements(this.used);
    return (this.index = new KeyIndex());
  }

  private detach(): void {
    this.slots = copyOut(this.slots, 0, this.used, this.revision);
    this.revision = this.index = undefined;
  }
}
