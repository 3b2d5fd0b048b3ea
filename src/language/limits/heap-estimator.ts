/**
 * The limit on live data. No browser-wide API measures the heap, so allocations are estimated as
 * they happen; when they could have reached the limit, a walk counts what is still reachable.
 * Sizes are V8's without pointer compression, the largest of the engines'.
 */
import { MAX_LIVE_BYTES } from '../limits.js';
import { Hash } from '../values/hash.js';
import { List, Range } from '../values/list.js';
import type { Revision } from '../values/revision.js';
import { flatten, isText, unwrap } from '../values/text.js';
import { Cell, Closure, Float, Foreign } from '../values/values.js';
import type { Register } from '../vm/fiber.js';

/** The least allocation between walks, so that a program near the limit still advances. */
const MIN_INTERVAL = 24 << 20;
const STEPS_BETWEEN_PAUSES = 2000;

export class HeapEstimator {
  /** The bytes of every slice so far, garbage included. */
  allocated = 0;
  /** Each walk marks what it has counted with its own number. */
  #walks = 0;
  /** Bytes that can be allocated before the next walk. */
  #allowance = MAX_LIVE_BYTES;
  /** The most text that can be alive. Strings have no identity, so a shared one is met many times. */
  #textBound = 0;

  /** Takes note of a slice's allocations, and says whether a walk is due. */
  record(bytes: number, textBytes: number): boolean {
    this.allocated += bytes;
    this.#textBound += textBytes;
    return (this.#allowance -= bytes) < 0;
  }

  /** Whether what `roots` reach is within the limit. Yields where it may be paused. */
  *walk(roots: Register[][]): Generator<undefined, boolean> {
    const mark = ++this.#walks;
    const pending: (readonly Register[])[] = roots;
    const foreigners = new Set<Foreign>();
    let bytes = 0;
    let text = 0;

    /** Counts a version's history, and says whether its slots are yet to be counted. */
    const reachesUnseenSlots = (revision: Revision | undefined): boolean => {
      const history: Register[] = [];
      for (; revision && revision.mark !== mark; revision = revision.next) {
        revision.mark = mark;
        bytes += 80;
        if (revision.next) history.push(revision.value);
      }
      if (history.length) pending.push(history);
      return !revision;
    };

    const visit = (value: Register): void => {
      bytes += 8;
      if (
        value instanceof List ||
        value instanceof Hash ||
        value instanceof Closure ||
        value instanceof Cell
      ) {
        if (value.mark === mark) return;
        value.mark = mark;
        bytes += value instanceof Cell ? 40 : 80;
        if (value instanceof Cell) visit(value.value);
        else if (value instanceof Closure) pending.push(value.cells);
        else if (reachesUnseenSlots((value instanceof Hash ? value.table : value)?.revision)) {
          bytes += 48;
          pending.push(value.slots);
          if (value instanceof Hash) pending.push(value.keys);
          if (value instanceof Hash && value.table) bytes += 32 * value.used;
        }
      } else if (isText(value)) {
        text += 24 + 2 * value.length;
        if (text < MAX_LIVE_BYTES) flatten(unwrap(value));
      } else if (value instanceof Float || value instanceof Range || typeof value === 'bigint')
        bytes += 40;
      else if (value instanceof Foreign && !foreigners.has(value)) {
        foreigners.add(value);
        bytes += 64;
        if (value.retained) pending.push([...value.retained()]);
      }
    };

    let steps = 0;
    for (let values; (values = pending.pop()) && bytes <= MAX_LIVE_BYTES;) {
      for (const value of values) {
        visit(value);
        if (++steps % STEPS_BETWEEN_PAUSES === 0) yield;
      }
    }
    this.#textBound = Math.min(this.#textBound, text);
    const spare = MAX_LIVE_BYTES - bytes - this.#textBound;
    this.#allowance = Math.max(spare, MIN_INTERVAL);
    return spare >= 0;
  }
}
