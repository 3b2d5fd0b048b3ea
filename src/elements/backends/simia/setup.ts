import type { Options } from '../../../engine/options.js';
import type { Session } from '../../../engine/session.js';
import { abortable, type Result } from '../../../process/program.js';
import type { BackendConfig } from '../backend.js';
import { warnAuthor } from './warnings.js';

/** The elements whose set-up code a session has run. */
const done = new WeakMap<Session, WeakSet<() => BackendConfig>>();

/** Runs an element's set-up code, once for each session. Gives the result of a script that fails. */
export async function runSetup(
  config: () => BackendConfig,
  session: Session,
  options: Options,
): Promise<Result | undefined> {
  if (done.get(session)?.has(config)) return undefined;
  const { setup, setupUrl } = config();
  const scripts: { text: string; path?: string }[] = setup.map((text) => ({ text }));
  if (setupUrl) {
    const { downloadSource } = await abortable(import('../../page/download.js'), options.signal!);
    scripts.unshift(await abortable(downloadSource(setupUrl), options.signal!));
  }
  for (const { text, path } of scripts) {
    const result = await session.run(text, {
      ...options,
      name: path ? setupUrl : 'setup',
      path,
      onWarning: warnAuthor,
    });
    if (!result.ok) return result;
  }
  done.set(session, (done.get(session) ?? new WeakSet()).add(config));
  return undefined;
}

/** Forgets the session's bindings, so that every element's set-up code must run again. */
export function resetSession(session: Session): void {
  session.reset();
  done.delete(session);
}
