import { chargeBytes, chargeElements, type Meter } from '../limits/meter.js';
import { addInts, type Int } from './integers.js';
import { checkSize, copyOut, Revision, SMALL } from './revision.js';
import type { Value } from './values.js';

/** An ARRAY: an unchanging view of slots that other versions may share (see revision.ts). */
export class List {
  mark = 0;

  constructor(
    public slots: Value[],
    public start = 0,
    public length = slots.length,
    /** Absent while no other version shares the slots. */
    public revision: Revision | undefined = undefined,
  ) {
    chargeBytes(96);
  }

  /** The element at an index known to be in range. */
  at(index: number): Value {
    if (this.revision?.next !== undefined) this.detach();
    return this.slots[this.start + index];
  }

  with(index: number, value: Value): List {
    const { length } = this;
    if (length <= SMALL || this.revision?.isOverdue(length)) {
      const slots = this.toArray();
      slots[index] = value;
      return new List(slots);
    }
    const revision = this.share().overwrite(this.slots, this.start + index, value);
    return new List(this.slots, this.start, length, revision);
  }

  /** For a list that nothing else refers to. False if its slots are shared, or the index is wrong. */
  setInPlace(index: Value, value: Value): boolean {
    if (
      this.revision !== undefined ||
      typeof index !== 'number' ||
      index < 0 ||
      index >= this.length
    )
      return false;
    this.slots[index] = value;
    if (typeof value === 'object') chargeBytes(32);
    return true;
  }

  /**
   * For a list that is still being built, and that nothing else has seen. It is the inner loop of
   * `map`, so it is handed the meter, which is quicker than `chargeBytes`.
   */
  pushInPlace(value: Value, meter: Meter): null {
    checkSize((this.length = this.slots.push(value)));
    // A float's box is counted nowhere else.
    meter.bytes += typeof value === 'object' ? 56 : 16;
    return null;
  }

  append(value: Value): List {
    const { length } = this;
    checkSize(length + 1);
    let revision = this.share();
    if (this.start + length < this.slots.length || this.start > length + SMALL) {
      // Taking over another version's slot lets a stack pop and push without copying.
      if (length > SMALL && this.start <= length && !revision.isOverdue(length)) {
        revision = revision.overwrite(this.slots, this.start + length, value);
        return new List(this.slots, this.start, length + 1, revision);
      }
      const slots = this.toArray();
      slots.push(value);
      return new List(slots);
    }
    this.slots.push(value);
    return new List(this.slots, this.start, length + 1, revision);
  }

  concat(other: Sequence): List {
    checkSize(this.length + other.length);
    if (other.length === 0) return this;
    // Appending an element costs about as much as copying 32.
    if (other.length <= this.length >> 5 || other.length === 1)
      return other.toArray().reduce<List>((list, value) => list.append(value), this);
    chargeElements(this.length + other.length);
    return new List(this.contents().concat(toList(other).contents()));
  }

  slice(start: number, end: number): List {
    const revision = this.share();
    return new List(this.slots, this.start + start, end - start, revision);
  }

  toArray(): Value[] {
    return copyOut(this.slots, this.start, this.length, this.revision);
  }

  /** The elements, to be read at once. */
  private contents(): readonly Value[] {
    return this.length === this.slots.length && !this.revision?.next ? this.slots : this.toArray();
  }

  private detach(): void {
    this.slots = this.toArray();
    this.start = 0;
    this.revision = undefined;
  }

  /** Brings this version up to date, ready for another to use its slots. */
  private share(): Revision {
    if (this.revision?.next !== undefined) this.detach();
    return (this.revision ??= new Revision(0));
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

  slice(start: number, end: number): Range {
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
