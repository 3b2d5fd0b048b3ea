import { spendFuel } from '../limits/meter.js';
import { buildList } from '../values/build-list.js';
import { search } from '../values/equality.js';
import { Hash } from '../values/hash.js';
import { List, Range, toList, type Sequence } from '../values/list.js';
import { isCollection, scalarText } from '../values/printing.js';
import { Foreign, numeric, type Value } from '../values/values.js';
import { Call, type Task } from '../vm/task.js';
import { order } from './ordering.js';

/** A bottom-up merge sort, which unlike Array.prototype.sort can pause. It uses `from` up. */
function* mergeSort(from: Value[], keyOf: (item: Value) => Value): Task<Value[]> {
  const { length } = from;
  let to = new Array<Value>(length);
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let out = start, left = start, right = middle; out < end; out++) {
        const takeRight =
          left === middle ||
          (right < end && order('sort', keyOf(from[left]), keyOf(from[right])) > 0);
        to[out] = from[takeRight ? right++ : left++];
        if (spendFuel()) yield;
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

export function* sort(array: Sequence, key: Value | undefined): Task {
  if (key === undefined) return new List(yield* mergeSort(array.toArray(), (item) => item));
  const positions = new Range(0, array.length).toArray();
  const keys: Value[] = [];
  for (let i = 0; i < array.length; i++) keys.push(yield new Call(key, [array.at(i)]));
  const sorted = yield* mergeSort(positions, (position) => keys[position as number]);
  return yield* buildList(sorted.length, (i) => array.at(sorted[i] as number));
}

/** A short text that equal values share. */
function fingerprint(value: Value, depth = 2): string {
  if (value instanceof Range) return `..${value.length}`;
  if (numeric(value) !== undefined) return String(Number(numeric(value)));
  if (!isCollection(value)) return value instanceof Foreign ? '' : scalarText(value);
  const small = depth > 0 && value.length <= 16;
  const items = !small
    ? []
    : value instanceof List
      ? value.toArray()
      : [...value.entries()].map(([, item]) => item);
  const parts = items.map((item) => fingerprint(item, depth - 1).slice(0, 64));
  return `${value.length}[${(value instanceof Hash ? parts.sort() : parts).join()}]`;
}

export function* unique(items: List | Range): Task {
  if (items instanceof Range) return toList(items);
  const buckets = new Hash();
  const kept: Value[] = [];
  for (let i = 0; i < items.length; i++) {
    if (spendFuel(64)) yield;
    const item = items.at(i);
    const number = Number(numeric(item)) + 0;
    const print = Number.isSafeInteger(number) ? number : fingerprint(item);
    const bucket = buckets.get(print) as List | undefined;
    if (bucket && (yield* search(bucket, item)) >= 0) continue;
    if (bucket) bucket.push(item);
    else buckets.set(print, new List([item]));
    kept.push(item);
  }
  return new List(kept);
}
