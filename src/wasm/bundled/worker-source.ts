/** worker/worker.ts, bundled. `workerScripts` in scripts/rollup-plugins.js fills it in. */
export const SOURCE: string = '';
