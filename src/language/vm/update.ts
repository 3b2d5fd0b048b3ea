import { setIndex } from '../values/access.js';
import type { Hash } from '../values/hash.js';
import { List } from '../values/list.js';
import { Binding, toKey, type Cell, type Value } from '../values/values.js';
import type { Global } from './globals.js';
import type { Caller } from './task.js';

/**
 * `variable[key] = value`. The new version is the variable's alone until the variable is read, so
 * a run of assignments needs no versions in between.
 */
export function update(
  cell: Cell,
  key: Value,
  value: Value,
  mustBeMutable: boolean,
  caller: Caller,
): void {
  const subject = cell.value;
  const refused = mustBeMutable && (cell as Global).binding !== Binding.Mutable;
  if (cell.exclusive && !refused) {
    if (
      subject instanceof List
        ? subject.setInPlace(key, value)
        : (subject as Hash).putInPlace(toKey(key), value)
    )
      return;
  }
  const next = setIndex(
    subject === undefined ? (cell as Global).failRead() : subject,
    key,
    value,
    caller,
  );
  if (next === undefined) return;
  if (refused) (cell as Global).failWrite();
  cell.value = next;
  cell.exclusive = true;
}
