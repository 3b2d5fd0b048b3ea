/** A controller that is also aborted by `parent`. Aborting it lets go of the parent. */
export function childController(parent?: AbortSignal): AbortController {
  const child = new AbortController();
  if (parent?.aborted) child.abort();
  else parent?.addEventListener('abort', () => child.abort(), { signal: child.signal });
  return child;
}
