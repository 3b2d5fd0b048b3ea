import { chargeBytes, chargeElements, tuning } from '../limits/meter.js';
import { addInts, type Int } from './integers.js';
import type { Owner } from './ownership.js';
import { checkSize, reroot, Revision } from './revision.js';
import type { Value } from './values.js';

/** An array this short can be gone through without counting the work. */
export const SMALL_LIST = 16;

/**
 * An ARRAY: a view of slots that other versions may share (see revision.ts). The methods that
 * change it are for a list that nothing else refers to: a new `fork`, or see ownership.ts.
 */
export class List {
  mark = 0;
  owner: Owner = undefined;
  claim: Owner = undefined;

  constructor(
    public slots: Value[],
    public start = 0,
    public length = slots.length,
    /** Absent while no other version shares the slots. */
    public revision: Revision | undefined = undefined,
  ) {
    chargeBytes(112);
  }

  /** The element at an index known to be in range. */
  at(index: number): Value {
    if (this.revision?.next !== undefined) this.restore();
    return this.slots[this.start + index];
  }

  /** Another version with the same elements, or with those from `start` to `end`. */
  fork(start = 0, end = this.length): List {
    if (this.revision?.next !== undefined) this.restore();
    const length = end - start;
    if (length <= tuning.copied) {
      chargeBytes(8 * length);
      return new List(this.slots.slice(this.start + start, this.start + end));
    }
    this.compact();
    return new List(this.slots, this.start + start, length, (this.revision ??= new Revision()));
  }

  set(index: number, value: Value): void {
    if (this.isShared())
      this.revision = this.revision!.change(this.slots, this.start + index, value);
    else this.slots[this.start + index] = value;
    // A float's box is counted nowhere else.
    if (typeof value === 'object') chargeBytes(32);
  }

  push(value: Value): this {
    checkSize(this.length + 1);
    // Taking over another version's slot lets a stack pop and push without copying.
    if (
      this.revision !== undefined &&
      this.isShared() &&
      this.start + this.length < this.slots.length
    )
      this.set(this.length, value);
    else this.slots.push(value);
    this.length++;
    chargeBytes(typeof value === 'object' ? 56 : 16);
    return this;
  }

  /** Keeps only the elements from `start` to `end`. */
  narrow(start: number, end: number): this {
    const { slots, revision, length } = this;
    if (revision === undefined) {
      // Popping is much quicker than setting the length.
      if (end === length - 1) slots.pop();
      else if (end < length) slots.length = this.start + end;
    }
    this.start += start;
    this.length = end - start;
    this.compact();
    return this;
  }

  toArray(): Value[] {
    if (this.revision?.next !== undefined) this.restore();
    chargeElements(this.length);
    return this.slots.slice(this.start, this.start + this.length);
  }

  /** The elements, to be read at once. */
  contents(): readonly Value[] {
    return this.revision || this.start ? this.toArray() : this.slots;
  }

  /** How many changes cost as much as a copy. */
  private worth(): number {
    return this.length >> 5;
  }

  private restore(): void {
    if (reroot(this.revision!, this.worth())) this.detach();
  }

  /** Gets ready for a change, and says whether other versions must be kept from it. */
  private isShared(): boolean {
    if (this.revision?.next !== undefined) this.restore();
    if (this.revision?.isOverdue(this.worth())) this.detach();
    return this.revision !== undefined;
  }

  /** Lets go of what slicing has dropped, once that is most of the slots. */
  private compact(): void {
    if (this.slots.length > 4 * this.length + SMALL_LIST) this.detach();
  }

  private detach(): void {
    this.slots = this.toArray();
    this.start = 0;
    this.revision = undefined;
  }
}

/** A RANGE: read as an array, with nothing allocated. */
export class Range {
  readonly step: number;
  /** Inexact past 2^53, which no loop reaches. */
  readonly length: number;

  constructor(
    readonly from: Int,
    readonly to: Int,
  ) {
    this.step = to < from ? -1 : 1;
    const small = typeof from === 'number' && typeof to === 'number';
    this.length = Math.abs(small ? to - from : Number(BigInt(to) - BigInt(from)));
  }

  at(index: number): Int {
    return addInts(this.from, this.step > 0 ? index : 0 - index);
  }

  /** The part from `start` to `end`. */
  fork(start: number, end: number): Range {
    return new Range(this.at(start), end === this.length ? this.to : this.at(end));
  }

  toArray(): Value[] {
    checkSize(this.length);
    chargeElements(this.length);
    const items = new Array<Value>(this.length);
    for (let i = 0; i < items.length; i++) items[i] = this.at(i);
    return items;
  }
}

export type Sequence = List | Range;

export function isSequence(value: unknown): value is Sequence {
  return value instanceof List || value instanceof Range;
}

export function toList(items: Sequence): List {
  return items instanceof List ? items : new List(items.toArray());
}
