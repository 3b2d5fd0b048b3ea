import { wait, type Task } from '../vm/task.js';
import { chargeElements, discountRefuel, spendFuel } from './meter.js';

/** One pass over a character takes about as much time and memory as this many array elements. */
const CHARACTER_COST = 4;

/** Works through a source as a task, so that a long one lets the page draw, and can be stopped. */
export function* paced<T>(steps: Generator<number | Promise<unknown>, T>): Task<T> {
  for (let offset = 0; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (typeof step.value !== 'number') {
      yield* wait(step.value);
      continue;
    }
    chargeElements(Math.max(step.value - offset, 0) * CHARACTER_COST);
    offset = step.value;
    if (spendFuel()) {
      // Being long does not make a program hot.
      discountRefuel();
      yield;
    }
  }
}
