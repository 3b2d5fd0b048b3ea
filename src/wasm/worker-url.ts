/** The worker's file beside the kit, in the builds that have one. `workerScript` in scripts/rollup-plugins.js fills it in. */
export const WORKER_URL: string = '';
