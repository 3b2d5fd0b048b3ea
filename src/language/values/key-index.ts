import { chargeBytes, spendFuel } from '../limits/meter.js';
import type { Key } from './hash.js';
import { SMALL } from './revision.js';

/** Keys indexed at one look-up, in a few milliseconds. The rest are searched in turn meanwhile. */
const BATCH = 1 << 15;
/** A Map grows in one long step, so one with this many keys gives way to several. */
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

/** Finds the last place of a key in an array of keys that only ever grows. */
export class KeyIndex {
  /** Engines index an array by small integers far faster than a Map. */
  readonly #counted: (number | undefined)[] = [];
  #maps = [new Map<Key, number>()];
  #indexed = 0;

  find(keys: readonly Key[], key: Key): number | undefined {
    return (
      (this.#indexed < keys.length ? this.#catchUp(keys, key) : undefined) ??
      (this.#isCounted(key) ? this.#counted[key] : undefined) ??
      this.#mapFor(key).get(key)
    );
  }

  /** Indexes a batch of keys, and looks for `key` among those that remain. */
  #catchUp(keys: readonly Key[], key: Key): number | undefined {
    if (this.#maps.length < SHARDS && this.#maps[0].size >= FULL) {
      this.#maps = Array.from({ length: SHARDS }, () => new Map());
      this.#indexed = 0;
    }
    const end = Math.min(keys.length, this.#indexed + BATCH);
    spendFuel(8 * (keys.length - this.#indexed));
    while (this.#indexed < end) this.#add(keys[this.#indexed], this.#indexed++);
    let found;
    for (let at = end; (at = keys.indexOf(key, at)) >= 0;) found = at++;
    return found;
  }

  #add(key: Key, place: number): void {
    const counted = this.#counted;
    chargeBytes(32);
    // Growing only to a few times the number of keys keeps the array dense.
    if (typeof key === 'number' && key <= 2 * place + SMALL)
      while (counted.length <= key) counted.push(undefined);
    if (this.#isCounted(key)) counted[key] = place;
    else {
      const map = this.#mapFor(key);
      // The shards fill up together, so the clock is read before the next one grows.
      if (!(map.size & (map.size - 1))) spendFuel(map.size);
      map.set(key, place);
    }
  }

  #mapFor(key: Key): Map<Key, number> {
    return this.#maps[this.#maps.length > 1 ? shardOf(key) : 0];
  }

  #isCounted(key: Key): key is number {
    return typeof key === 'number' && key >= 0 && key < this.#counted.length;
  }
}
