import { nursery, thinNursery } from './nursery.js';

/**
 * What the running code has spent. There is one meter, shared by every tier and built-in, since
 * only one fiber runs at a time.
 */
export const meter = {
  /** Roughly, instructions left before the next look at the clock. */
  fuel: 0,
  /** An estimate of the bytes allocated in this slice. */
  bytes: 0,
  /** The part of `bytes` that is the text of strings. */
  textBytes: 0,
  /** What `bytes` was at the last refuel. */
  earlierBytes: 0,
  /** How often the fuel ran out in this slice. */
  refuels: 0,
  deadline: 0,
};

/** Settings that tests turn down, to force a pause or a compilation at every possible point. */
export const tuning = {
  /** Instructions between looks at the clock. */
  fuel: 40_000,
  /** Milliseconds of computing between turns of the event loop. */
  slice: 6,
  /** Refuels of a session before the compiled tier is fetched. */
  hotSession: 10,
  /** Calls of a function, or turns of a loop, before it is compiled. */
  hotCode: 40,
};

/** Allocating this much ends the slice, so that the memory limit is checked in time. */
const SLICE_BYTES = 64 << 20;

export function fullTank(): number {
  return tuning.fuel >> nursery.halvings;
}

/** Fills the tank, and says whether the slice is over. */
export function refuel(): boolean {
  meter.refuels++;
  const now = performance.now();
  thinNursery(now, meter.bytes - meter.earlierBytes);
  meter.fuel = fullTank();
  meter.earlierBytes = meter.bytes;
  return now >= meter.deadline || meter.bytes > SLICE_BYTES;
}

/** Spends fuel inside a long built-in, which must yield when this is true. */
export function tired(cost = 4): boolean {
  return (meter.fuel -= cost) < 0;
}

/** Accounts for building or scanning `count` elements at once. */
export function chargeElements(count: number): void {
  meter.fuel -= count;
  meter.bytes += count * 8;
}

/** Accounts for building or scanning `length` characters at once. */
export function chargeText(length: number): void {
  meter.fuel -= length >> 2;
  meter.bytes += length * 2;
  meter.textBytes += length * 2;
}
