/**
 * Keeps the garbage collector's pauses short. Chromium stops the page to copy the young objects
 * that are still alive, and a nursery full of them takes over 50 ms. So while pauses are being
 * felt, litter is allocated among the program's objects, and each collection finds few to copy.
 */

/** Firefox bounds these pauses itself, and litter would only slow it. */
const IS_CHROMIUM = 'memory' in performance;

/** Milliseconds between refuels that count as a pause. */
const PAUSE = 4;
/** Allocation without a pause, after which the program's objects are taken to die young. */
const CALM_BYTES = 32 << 20;
/** The program's bytes for each piece of litter, which takes a few times as many. */
const BYTES_PER_PIECE = 6000;
/** More at once would bring on several steps of marking before the next look at the clock. */
const MAX_PIECES = 8;

const PIECE = new Array<number>(4000).fill(0);

export const nursery = { thinning: false, time: 0, calm: 0, litter: PIECE };

/** Call it at each refuel, with the bytes allocated since the last. */
export function thinNursery(now: number, bytes: number): void {
  nursery.calm = now - nursery.time > PAUSE ? 0 : nursery.calm + bytes;
  nursery.time = now;
  const needed = IS_CHROMIUM && nursery.calm <= CALM_BYTES;
  const pieces = needed ? Math.min(bytes / BYTES_PER_PIECE, MAX_PIECES) : 0;
  nursery.thinning = pieces > 1;
  for (let i = 1; i < pieces; i++) nursery.litter = PIECE.slice();
}
