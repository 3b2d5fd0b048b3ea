export type { GoClass } from './go-call-guard.js';
export { pageOrigin } from './globals.js';
export { load, type Binary, type Progress } from './load.js';
export { runOnPage } from './page.js';
export type { BinaryJob, Evaluation, Job } from './protocol.js';
export { runInWorker, type WorkerHost } from './worker-host.js';
