export type { GoClass } from './go-call-guard.js';
export { pageOrigin } from './globals.js';
export { load } from './load.js';
export { runOnPage } from './page.js';
export type { Job } from './protocol.js';
export { runInWorker } from './worker-host.js';
