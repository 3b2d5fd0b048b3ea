import { nextPosition } from '../values/access.js';
import { buildList } from '../values/build-list.js';
import { Hash } from '../values/hash.js';
import { fromKey, toKey } from '../values/keys.js';
import { List } from '../values/list.js';
import { own } from '../values/ownership.js';
import { type Value } from '../values/values.js';
import { merge } from '../vm/intrinsics.js';
import type { Task } from '../vm/task.js';
import { check, HASH } from './arguments.js';
import { changer, checked, reader } from './define.js';

function collect(hash: Hash, pick: (slot: number) => Value): Task {
  let slot = -1;
  return buildList(hash.length, () => pick((slot = nextPosition(hash, slot + 1))));
}

export const HASHES = [
  checked('keys(hash)', 'The keys, in insertion order.', [HASH], (hash) =>
    collect(hash, (slot) => fromKey(hash.keys[slot])),
  ),
  checked('values(hash)', 'The values, in insertion order.', [HASH], (hash) =>
    collect(hash, (slot) => hash.at(slot)!),
  ),
  checked('entries(hash)', 'The [key, value] pairs.', [HASH], (hash) =>
    collect(hash, (slot) => new List([fromKey(hash.keys[slot]), hash.at(slot)!])),
  ),
  changer(
    'put(hash, key, value)',
    'The hash with the key set.',
    function (hash: Value, key: Value, value: Value) {
      return own(check(this.name, HASH, hash)).set(toKey(key), value);
    },
  ),
  changer('delete(hash, key)', 'The hash without the key.', function (hash: Value, key: Value) {
    return own(check(this.name, HASH, hash)).delete(toKey(key));
  }),
  checked('merge(hash, other)', 'Both hashes in one; the other wins.', [HASH, HASH], merge),
  reader(
    'get(hash, key, default?)',
    'The value, or the default if the key is missing.',
    function (hash: Value, key: Value, fallback: Value = null) {
      const value = (hash instanceof Hash ? hash : check(this.name, HASH, hash)).get(toKey(key));
      return value === undefined ? fallback : value;
    },
  ),
];
