import { wait, type Task } from '../runtime/task.js';

/** The larger built-ins, which a page fetches when one is first called. */
const IMPORTS = {
  help: () => import('./help.js'),
  json: () => import('./json.js'),
  sorting: () => import('./sorting.js'),
};

type Parts = { [Name in keyof typeof IMPORTS]: Awaited<ReturnType<(typeof IMPORTS)[Name]>> };

/** A caller that cannot wait fills this in beforehand. */
export const loaded: Partial<Parts> = {};

export function* deferred<Name extends keyof Parts>(name: Name): Task<Parts[Name]> {
  return (loaded[name] ??= yield* wait(IMPORTS[name]() as Promise<Parts[Name]>));
}
