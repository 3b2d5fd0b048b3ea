/** The elements' side of the interpreter. Importing this file is what downloads it. */
import type { Loader, Options } from '../../engine/options.js';
import { Session } from '../../engine/session.js';
import { abortable, type Result } from '../../process/program.js';
import { attribute, isOn, readTimeout } from '../shared/config.js';

import type { Run } from '../shared/runs.js';
import { dedent } from '../shared/source.js';
import type { SimiaElement } from '../shared/element.js';
import { missingGrant } from './grants.js';

/** A session, and what the elements that share it have brought to it. */
class Shared {
  readonly session = new Session();
  /** Those whose declared files can be imported. A named session outlives them. */
  elements: WeakRef<Element>[] = [];

  queue: Promise<unknown> = Promise.resolve();
}

const named = new Map<string, Shared>();
const own = new WeakMap<Element, Map<string, Shared>>();
/** The elements whose set-up code a session has run. */
const prepared = new WeakMap<Session, WeakSet<Element>>();

/** Elements with different grants never share: one could call the other's functions. */
function sharedBy(element: Element): Shared {
  const name = attribute(element, 'session');
  const sessions = name ? named : (own.get(element) ?? new Map<string, Shared>());
  if (!name) own.set(element, sessions);
  const key = `${!missingGrant(element)} ${name}`;
  if (!sessions.has(key)) sessions.set(key, new Shared());
  return sessions.get(key)!;
}

export function sessionOf(element: Element): Session {
  return sharedBy(element).session;
}

export { syntaxError } from '../../engine/diagnosis.js';

export function forget(element: Element): void {
  const session = sessionOf(element);
  session.reset();
  prepared.delete(session);
}

/** What the element's attributes say about how simia runs. */
export function optionsOf(element: Element): Omit<Options, 'loader'> {
  return {
    strict: isOn(element, 'strict'),
    jit: isOn(element, 'jit', true),
    timeout: readTimeout(element),

    exports: (element as SimiaElement).exports,
  };
}

function setupOf(element: Element): string[] {
  return [...element.querySelectorAll('script[type="text/simia"][data-setup]')].map((script) =>
    dedent(script.textContent),
  );
}

/** Runs the element's set-up code, once for each session. Gives the result of a part that fails. */
export async function prepare(
  element: Element,
  session: Session,
  options: Options,
  src?: string,
): Promise<Result | undefined> {
  if (prepared.get(session)?.has(element)) return undefined;
  const parts: { text: string; path?: string }[] = setupOf(element).map((text) => ({ text }));
  if (src)
    parts.unshift(
      await abortable(
        import('../shared/download.js').then(({ downloadSource }) => downloadSource(src)),
        options.signal!,
      ),
    );
  for (const { text, path } of parts) {
    const result = await session.run(text, { ...options, name: path ? src : 'setup', path });
    if (!result.ok) return result;
  }
  prepared.set(session, (prepared.get(session) ?? new WeakSet()).add(element));
  return undefined;
}

export interface Evaluation extends Pick<Options, 'name' | 'path'> {
  /** The URL of more set-up code. */
  readonly setupSrc?: string;
}

/** Runs `source` in the element's session, after its set-up code and after every earlier run there. */
export function evaluate(
  element: Element,
  source: string,
  run: Run,
  { setupSrc, ...names }: Evaluation,
): Promise<Result> {
  const shared = sharedBy(element);
  shared.elements = [
    ...shared.elements.filter((ref) => ref.deref()?.isConnected && ref.deref() !== element),
    new WeakRef(element),
  ];
  const missing = missingGrant(element);
  const loader = async (): Promise<Loader> =>
    (await import('./loader.js')).pageLoader(shared.elements, missing);
  const options: Options = { ...optionsOf(element), ...run, loader, onLinger: run.linger };
  const earlier = shared.queue;
  const result = abortable(earlier, run.signal).then(async () => {
    const failure = await prepare(element, shared.session, options, setupSrc);
    return failure ?? shared.session.run(source, { ...options, ...names, echo: true });
  });
  shared.queue = Promise.allSettled([earlier, result]).then(() => undefined);
  return result;
}
