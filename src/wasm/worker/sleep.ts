import { startTimer } from '../../process/timers.js';

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => startTimer(resolve, milliseconds));
}

let cell: Int32Array | undefined;

/** Holds the thread, for a program that cannot be suspended. */
export function sleepSync(milliseconds: number): void {
  const end = performance.now() + milliseconds;
  try {
    // A shared memory needs no special headers for as long as it stays on its own thread.
    cell ??= new Int32Array(
      new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true }).buffer,
    );
    Atomics.wait(cell, 0, 0, milliseconds);
  } catch {
    // This browser has none.
  }
  while (performance.now() < end);
}
