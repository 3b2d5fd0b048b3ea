import { chargeBytes, spendFuel } from '../limits/meter.js';
import type { Key } from './hash.js';

/** Keys indexed at one look-up, in a few milliseconds. The rest are searched in turn meanwhile. */
const BATCH = 1 << 15;
/** A Map grows in one long step, so once it has this many keys, new ones go to several others. */
const FULL = 1 << 17;
const SHARDS = 61;

function shardOf(key: Key): number {
  let hash = 0;
  if (typeof key !== 'string') hash = Number(key);
  else
    for (let i = 0; i < key.length; i += 1 + (key.length >> 8))
      hash = (hash * 31 + key.charCodeAt(i)) & 0xffffff;
  return (hash >>> 0) % SHARDS;
}

/** Where each key of a hash is. It indexes the keys that it starts with a batch at a time. */
export class KeyIndex {
  /** Engines index an array by small integers far faster than a Map. */
  readonly #counted: (number | undefined)[] = [];
  readonly #map = new Map<Key, number>();
  #shards: Map<Key, number>[] | undefined;
  readonly #keys: readonly Key[];
  /** The keys before this place are yet to be indexed. */
  #pending: number;

  constructor(keys: readonly Key[]) {
    this.#keys = keys;
    this.#pending = keys.length;
  }

  get(key: Key): number | undefined {
    if (this.#pending === 0) return this.#find(key);
    this.#catchUp(BATCH);
    const place = this.#find(key) ?? this.#keys.lastIndexOf(key, this.#pending - 1);
    return place < 0 ? undefined : place;
  }

  /** Sets the place of a key that has none. */
  add(key: Key, place: number): void {
    const counted = this.#counted;
    chargeBytes(32);
    // Growing only to a few times the number of keys keeps the array dense.
    if (typeof key === 'number' && key <= 4 * place + 64)
      while (counted.length <= key) counted.push(undefined);
    if (this.#isCounted(key)) counted[key] = place;
    else {
      const map = this.#mapFor(key);
      // The shards fill up together, so the clock is read before the next one grows.
      if (!(map.size & (map.size - 1))) spendFuel(map.size);
      map.set(key, place);
      if (map.size >= FULL) this.#shards ??= Array.from({ length: SHARDS }, () => new Map());
    }
  }

  /** Sets or removes a key's place, and gives the one that it had. */
  swap(key: Key, place: number | undefined): number | undefined {
    if (this.#pending) this.#catchUp(Infinity);
    const previous = this.#find(key);
    if (place !== undefined) {
      if (previous !== undefined && this.#shards) this.#map.delete(key);
      this.add(key, place);
    } else if (previous !== undefined) {
      if (this.#isCounted(key)) this.#counted[key] = undefined;
      if (!this.#map.delete(key)) this.#mapFor(key).delete(key);
    }
    return previous;
  }

  #find(key: Key): number | undefined {
    return (
      (this.#isCounted(key) ? this.#counted[key] : undefined) ??
      this.#map.get(key) ??
      this.#shards?.[shardOf(key)].get(key)
    );
  }

  /** Goes backwards, since of two places of a key the later counts. */
  #catchUp(count: number): void {
    spendFuel(8 * this.#pending);
    const end = Math.max(0, this.#pending - count);
    while (this.#pending > end) {
      const key = this.#keys[--this.#pending];
      if (this.#find(key) === undefined) this.add(key, this.#pending);
    }
  }

  #mapFor(key: Key): Map<Key, number> {
    return this.#shards?.[shardOf(key)] ?? this.#map;
  }

  #isCounted(key: Key): key is number {
    return typeof key === 'number' && key >= 0 && key < this.#counted.length;
  }
}
