import { List } from '../runtime/list.js';
import { chargeElements, tired } from '../runtime/meter.js';
import { checkSize } from '../runtime/revision.js';
import type { Task } from '../runtime/task.js';
import type { Value } from '../runtime/values.js';

/** Builds an array from a function of the index, with pauses. */
export function* generate(length: number, item: (index: number) => Value): Task<List> {
  checkSize(length);
  chargeElements(length);
  const items = new Array<Value>(length);
  for (let i = 0; i < length; i++) {
    items[i] = item(i);
    if (tired()) yield;
  }
  return new List(items);
}
