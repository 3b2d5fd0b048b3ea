/** worker/index.ts, bundled. `workerScript` in scripts/rollup-plugins.js fills it in. */
export const WORKER_SOURCE: string = '';
