import { WORKER_URLS } from './bundled/worker-urls.js';
import { pageOrigin, trusted } from './globals.js';
import type { Job } from './protocol.js';

const SOURCES = {
  worker: () => import('./bundled/worker-source.js'),
  'wasi-worker': () => import('./bundled/wasi-worker-source.js'),
};

const blobs: Partial<Record<string, string>> = {};

/** A worker's file must be of the page's origin. A blob always is, but a strict policy refuses one. */
export async function workerUrl(job: Job): Promise<string> {
  const name = 'binary' in job && job.binary.kind === 'wasi' ? 'wasi-worker' : 'worker';
  const file = WORKER_URLS[name];
  if (file?.startsWith(pageOrigin() + '/')) return file;
  const { SOURCE } = await SOURCES[name]();
  return (blobs[name] ??= URL.createObjectURL(new Blob([SOURCE], { type: 'text/javascript' })));
}

export function refusal(url: string): Error {
  const source = url.startsWith('blob:') ? 'blob:' : "'self'";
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
