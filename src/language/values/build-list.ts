import { chargeElements, spendFuel } from '../limits/meter.js';
import type { Task } from '../vm/task.js';
import { List } from './list.js';
import { checkSize } from './revision.js';
import type { Value } from './values.js';

/** Builds an array from a function of the index, with pauses. */
export function* buildList(length: number, item: (index: number) => Value): Task<List> {
  checkSize(length);
  chargeElements(length);
  const items = new Array<Value>(length);
  for (let i = 0; i < length; i++) {
    items[i] = item(i);
    if (spendFuel()) yield;
  }
  return new List(items);
}
