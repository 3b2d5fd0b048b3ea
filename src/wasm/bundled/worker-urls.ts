/** Each worker's file beside the kit, in the builds that have them. `workerScripts` in scripts/rollup-plugins.js fills it in. */
export const WORKER_URLS: Partial<Record<string, string>> = {};
