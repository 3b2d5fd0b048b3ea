/**
 * How a program is held to its limits, whose figures are in ../limits.ts. Work spends fuel, and
 * the clock is read only when the fuel runs out. Allocations are estimated as they happen, and
 * heap-estimator.ts walks the live data once they could have reached the limit. Each fiber is a
 * `Meter`, and counts both.
 */

/** Settings that tests turn down, to force a pause, a compilation or a revision at every possible point. */
export const tuning = {
  /** Instructions between looks at the clock, at the least. */
  fuel: 40_000,
  /** Milliseconds of computing between turns of the event loop. */
  slice: 6,
  /** Refuels of a session before the compiled tier is fetched. */
  hotSession: 10,
  /** Calls of a function, or turns of a loop, before it is compiled. */
  hotCode: 40,
  /** The longest array whose fork is a copy, which up to here is cheaper than a revision. */
  copied: 128,
};

/** Allocating this much ends the slice, so that the memory limit is checked in time. */
const SLICE_BYTES = 64 << 20;

const MAX_TANKS = 8;

/** What one fiber has spent in its latest slice. */
export class Meter {
  /** Roughly, instructions left before the next look at the clock. */
  fuel = 0;
  /** An estimate of the bytes allocated. */
  bytes = 0;
  /** The part of `bytes` that is the text of strings. */
  textBytes = 0;
  /** How often the fuel ran out. */
  refuels = 0;
  #deadline = 0;
  /** Compiled code burns a tank in microseconds, and must stop for each. So a quick tank makes the next one larger. */
  #tanks = 1;
  #filledAt = 0;

  startSlice(deadline: number): void {
    this.fuel = tuning.fuel * this.#tanks;
    this.#filledAt = performance.now();
    this.bytes = this.textBytes = this.refuels = 0;
    this.#deadline = deadline;
  }

  /** Fills the tank, and says whether the slice is over. */
  refuel(isCompiled = false): boolean {
    const now = performance.now();
    this.refuels += this.#tanks;
    this.#tanks =
      isCompiled && now - this.#filledAt < tuning.slice / 6
        ? Math.min(2 * this.#tanks, MAX_TANKS)
        : 1;
    this.#filledAt = now;
    this.fuel = tuning.fuel * this.#tanks;
    return now >= this.#deadline || this.bytes > SLICE_BYTES;
  }
}

/**
 * The meter that the functions below charge. Even reading an array can copy it, so without this
 * every operation on a value would have to be handed a meter.
 */
let payer = new Meter();

/** Charges `work` to `meter`. Calls can nest, as when JavaScript calls back into simia. */
export function chargeTo<T>(meter: Meter, work: () => T): T {
  const outer = payer;
  payer = meter;
  try {
    return work();
  } finally {
    payer = outer;
  }
}

/** Says whether the fuel has run out, in which case a task should yield. */
export function spendFuel(cost = 4): boolean {
  return (payer.fuel -= cost) < 0;
}

/** Leaves the coming refuel out of the count that decides when a program is hot. */
export function discountRefuel(): void {
  payer.refuels--;
}

export function chargeBytes(bytes: number): void {
  payer.bytes += bytes;
}

export function chargeTextBytes(bytes: number): void {
  payer.bytes += bytes;
  payer.textBytes += bytes;
}

/** Accounts for building or scanning `count` elements at once. */
export function chargeElements(count: number): void {
  spendFuel(count);
  chargeBytes(count * 8);
}

/** Accounts for building or scanning `length` characters at once. */
export function chargeText(length: number): void {
  spendFuel(length >> 2);
  chargeTextBytes(length * 2);
}
