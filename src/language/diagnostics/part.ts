/** Fetches the lazy part that index.ts starts. The interpreter has only this file and effects.ts. */
import { LazyPart } from '../lazy-part.js';

/** Milliseconds for which a run waits for the part. */
const PATIENCE = 1000;

export const DIAGNOSTICS = new LazyPart(() => import('./index.js'));

let arrival: Promise<unknown> | undefined;

/** Settles when the part has come, has failed to, or is late. A late one is waited for only once. */
export function fetchDiagnostics(): Promise<unknown> {
  return (arrival ??= new Promise((resolve) => {
    const timer = setTimeout(resolve, PATIENCE);
    void DIAGNOSTICS.load()
      .catch(() => (arrival = undefined))
      .then(resolve)
      .then(() => clearTimeout(timer));
  }));
}
