import { nextPosition } from '../runtime/access.js';
import { Hash } from '../runtime/hash.js';
import { merge } from '../runtime/intrinsics.js';
import { List } from '../runtime/list.js';
import type { Task } from '../runtime/task.js';
import { fromKey, toKey, type Value } from '../runtime/values.js';
import { check, checked, HASH, raw } from './define.js';
import { generate } from '../runtime/generate.js';

function collect(hash: Hash, pick: (slot: number) => Value): Task {
  let slot = -1;
  return generate(hash.length, () => pick((slot = nextPosition(hash, slot + 1))));
}

export const HASHES = [
  checked('keys(hash)', [HASH], (hash) => collect(hash, (slot) => fromKey(hash.keys[slot]))),
  checked('values(hash)', [HASH], (hash) => collect(hash, (slot) => hash.at(slot)!)),
  checked('entries(hash)', [HASH], (hash) =>
    collect(hash, (slot) => new List([fromKey(hash.keys[slot]), hash.at(slot)!])),
  ),
  raw('put(hash, key, value)', (hash: Value, key: Value, value: Value) =>
    check('put', HASH, hash).put(toKey(key), value),
  ),
  raw('delete(hash, key)', (hash: Value, key: Value) =>
    check('delete', HASH, hash).delete(toKey(key)),
  ),
  checked('merge(hash, other)', [HASH, HASH], merge),
  raw('get(hash, key, default?)', (hash: Value, key: Value, fallback: Value = null) => {
    const value = (hash instanceof Hash ? hash : check('get', HASH, hash)).get(toKey(key));
    return value === undefined ? fallback : value;
  }),
];
