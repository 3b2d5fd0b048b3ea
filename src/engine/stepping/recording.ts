/**
 * The record of a run. A step copies nothing: it points to its call and its scope, which it shares
 * with its neighbours, and each variable keeps the list of its own values.
 */
import { share } from '../../language/values/ownership.js';
import type { Cell, Value } from '../../language/values/values.js';
import type { Local, Routine, Site } from './probes.js';

export const MAX_STEPS = 100_000;

/** Old steps can keep alive all that was allocated during them, so that is limited too. */
const MAX_BYTES = 256 << 20;

/** A value that a variable has from some step on. */
interface Change {
  readonly step: number;
  readonly value: Value;
  /** The variable's value before it. */
  earlier?: Change;
  /** Another variable's change at the same step. */
  sibling?: Change;
}

export class Variable {
  latest?: Change = undefined;

  /** One that never changes has no cell. */
  constructor(readonly cell?: Cell) {}

  /** Undefined before it has a value. */
  valueAt(step: number): Value | undefined {
    let change = this.latest;
    while (change && change.step > step) change = change.earlier;
    return change?.value;
  }
}

/** The variables in scope in one call, the last to be declared first. */
export interface Scope {
  readonly local: Local;
  readonly variable: Variable;
  readonly outer?: Scope;
}

/** Where a call stands. */
export interface Place {
  readonly call: Call;
  /** Absent at the top level, before the first statement and after the last. */
  readonly site?: Site;
  readonly scope?: Scope;
}

export interface Call {
  /** Absent for the top level, as `from` is. */
  readonly routine?: Routine;
  readonly from?: Place;
  /** How many calls are under it. */
  readonly depth: number;
}

export interface Step extends Place {
  /** What the call gives back, if this is the step at which it does. */
  readonly returned?: Value;
  /** The step that changes are counted from, and the call's scope then. */
  readonly since: number;
  readonly scopeBefore?: Scope;
  /** False if the call has only moved on along the line that it was on. */
  readonly entersLine: boolean;
  /** The length of the transcript. */
  readonly written: number;
}

export class Recording {
  /** The numbers of the oldest step that is kept, and of the newest. They count from 0. */
  first = 0;
  last = -1;
  /** In the order in which they got a value. */
  readonly globals = new Map<string, Variable>();
  /** Three rings, in which a step's place is its number modulo their size. */
  readonly #steps: (Step | undefined)[] = [];
  readonly #changes: (Change | undefined)[] = [];
  readonly #costs: number[] = [];
  #bytes = 0;
  /** What has been noted for the coming step. */
  #pending?: Change;
  #holdsMore = false;
  #allocated?: number;

  at(number: number): Step {
    return this.#steps[number % MAX_STEPS]!;
  }

  /** Takes note of a variable's value at the coming step. */
  note(variable: Variable, value = variable.cell?.value): void {
    const earlier = variable.latest;
    if (value === undefined || value === earlier?.value) return;
    // Once shared, a collection is forked before any change, so this version stays as it is.
    const change = { step: this.last + 1, value: share(value), earlier, sibling: this.#pending };
    variable.latest = this.#pending = change;
    this.#holdsMore ||= typeof value !== 'number';
  }

  /** `allocated` is the bytes that the program has allocated so far. */
  add(step: Step, allocated: number): void {
    if (this.last - this.first + 1 === MAX_STEPS) this.#dropOldest();
    const index = ++this.last % MAX_STEPS;
    this.#allocated ??= allocated;
    const holdsMore =
      this.#holdsMore || (step.returned !== undefined && typeof step.returned !== 'number');
    const cost = holdsMore ? allocated - this.#allocated : 0;
    this.#steps[index] = step;
    this.#changes[index] = this.#pending;
    this.#costs[index] = cost;
    this.#allocated += cost;
    this.#bytes += cost;
    this.#pending = undefined;
    this.#holdsMore = false;
    while (this.#bytes > MAX_BYTES && this.first < this.last) this.#dropOldest();
  }

  #dropOldest(): void {
    const index = this.first++ % MAX_STEPS;
    for (let change = this.#changes[index], next; change; change = next) {
      next = change.sibling;
      change.earlier = change.sibling = undefined;
    }
    this.#bytes -= this.#costs[index];
    this.#steps[index] = this.#changes[index] = undefined;
  }
}
