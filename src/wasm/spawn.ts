import { pageOrigin, trusted } from './globals.js';
import { WORKER_URL } from './worker-url.js';

let blob: string | undefined;

/** A worker's file must be of the page's origin. A blob always is, but a strict policy refuses one. */
export async function workerUrl(): Promise<string> {
  if (WORKER_URL.startsWith(pageOrigin() + '/')) return WORKER_URL;
  const { WORKER_SOURCE } = await import('./worker-source.js');
  return (blob ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' })));
}

export function refusal(url: string): Error {
  const source = url === blob ? 'blob:' : "'self'";
  return new Error(
    `A worker could not be started from ${url}. If the page has a Content-Security-Policy, it needs worker-src ${source}`,
  );
}

/** Go's glue needs a classic worker, and some modules refuse to run in one. */
export function spawn(url: string, type: WorkerType): Worker {
  try {
    return new Worker(trusted(url), { type });
  } catch {
    throw refusal(url);
  }
}
