// The build fills these in: see `workerScript` in scripts/rollup-plugins.js.

/** worker.ts, bundled. */
export const WORKER_SOURCE: string = '';

/** The same as a file beside the kit, in the builds that have one. */
export const WORKER_URL: string = '';
