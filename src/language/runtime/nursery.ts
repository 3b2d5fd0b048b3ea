/**
 * Keeps Chromium's garbage collector from stopping the page for long. It copies the young objects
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
const BYTES_PER_PIECE = 3000;
/** More at once would bring on several steps of marking before the next look at the clock. */
const MAX_PIECES = 5;

const PIECE = new Array<number>(4000).fill(0);

export const nursery = {
  /**
   * How often the fuel tank is halved; 0 unless a program allocates much, in Chromium. Allocating
   * makes the collector work in steps that no fuel stands for, so the clock is read sooner.
   */
  halvings: 0,
  time: 0,
  calm: 0,
  litter: 0,
};

/** Call it at each refuel, with the bytes allocated since the last. */
export function thinNursery(now: number, bytes: number): void {
  nursery.calm = now - nursery.time > PAUSE ? 0 : nursery.calm + bytes;
  nursery.time = now;
  const needed = nursery.calm <= CALM_BYTES;
  const pieces = IS_CHROMIUM ? Math.min(bytes / BYTES_PER_PIECE, MAX_PIECES) : 0;
  nursery.halvings = pieces > 1 ? (needed ? 5 : 2) : 0;
  // Only the length is kept: a piece that is stored while the collector is marking counts as alive.
  for (let i = 1; needed && i < pieces; i++) nursery.litter = PIECE.slice().length;
}
