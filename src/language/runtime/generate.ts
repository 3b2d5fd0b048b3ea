import { List } from './list.js';
import { chargeElements, tired } from './meter.js';
import { checkSize } from './revision.js';
import type { Task } from './task.js';
import type { Value } from './values.js';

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
