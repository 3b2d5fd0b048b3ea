import { setIndex } from '../values/access.js';
import { setInPlace, share, writable } from '../values/ownership.js';
import { Binding, type Cell, type Value } from '../values/values.js';
import type { Global } from './globals.js';
import type { Caller } from './task.js';

/** `variable[key] = value`, for a variable in a cell. A foreign value's members need no `mut`. */
export function update(
  cell: Cell,
  key: Value,
  value: Value,
  mustBeMutable: boolean,
  caller: Caller,
): void {
  const isRefused = mustBeMutable && (cell as Global).binding !== Binding.Mutable;
  if (!isRefused && setInPlace(cell.value, key, value)) return;
  if (cell.value === undefined) (cell as Global).failRead();
  share(value);
  const subject = writable(isRefused ? share(cell.value!) : cell.value!);
  if (!setIndex(subject, key, value, caller)) return;
  if (isRefused) (cell as Global).failWrite();
  cell.value = subject;
}
