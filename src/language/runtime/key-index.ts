import type { Key } from './hash.js';
import { meter } from './meter.js';
import { SMALL } from './revision.js';

/** Keys indexed at one look-up, in a few milliseconds. The rest are searched in turn meanwhile. */
const BATCH = 1 << 15;
/** A Map grows in one long step, so the keys past this many are spread over smaller ones. */
const FULL = 1 << 17;
const SHARDS = 61;

function shardOf(key: Key): number {
  if (typeof key !== 'string') return (Number(key) >>> 0) % SHARDS;
  let hash = 0;
  for (let i = 0; i < key.length; i += 1 + (key.length >> 8))
    hash = (hash * 31 + key.charCodeAt(i)) % SHARDS;
  return hash;
}

/** Finds the last place of a key in an array of keys that only ever grows. */
export class KeyIndex {
  /** Engines index an array by small integers far faster than a Map. */
  readonly #counted: (number | undefined)[] = [];
  readonly #first = new Map<Key, number>();
  #shards: Map<Key, number>[] | undefined = undefined;
  #indexed = 0;

  find(keys: readonly Key[], key: Key): number | undefined {
    return (
      (this.#indexed < keys.length ? this.#catchUp(keys, key) : undefined) ??
      (this.#isCounted(key) ? this.#counted[key] : undefined) ??
      this.#shards?.[shardOf(key)]?.get(key) ??
      this.#first.get(key)
    );
  }

  /** Indexes a batch of keys, and looks for `key` among those that remain. */
  #catchUp(keys: readonly Key[], key: Key): number | undefined {
    const end = Math.min(keys.length, this.#indexed + BATCH);
    meter.fuel -= 8 * (keys.length - this.#indexed);
    while (this.#indexed < end) this.#add(keys[this.#indexed], this.#indexed++);
    let found;
    for (let at = end; (at = keys.indexOf(key, at)) >= 0;) found = at++;
    return found;
  }

  #add(key: Key, place: number): void {
    const counted = this.#counted;
    meter.bytes += 32;
    // Growing only to a few times the number of keys keeps the array dense.
    if (typeof key === 'number' && key <= 2 * place + SMALL)
      while (counted.length <= key) counted.push(undefined);
    if (this.#isCounted(key)) counted[key] = place;
    else {
      const map: Map<Key, number> =
        this.#first.size < FULL ? this.#first : ((this.#shards ??= [])[shardOf(key)] ??= new Map());
      // The shards fill up together, so the clock is read before the next one grows.
      if (!(map.size & (map.size - 1))) meter.fuel -= map.size;
      map.set(key, place);
    }
  }

  #isCounted(key: Key): key is number {
    return typeof key === 'number' && key >= 0 && key < this.#counted.length;
  }
}
