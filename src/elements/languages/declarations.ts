/** The little that every page knows of declared languages. The rest comes with the first declaration. */
import type { BackendKind } from '../backends/backend.js';
import { pageParsed } from '../page/dom.js';
import type { Declaration } from './language.js';

/** Fires `change` when the declared languages are new. */
export const languageEvents = new EventTarget();

export const declarations = new Set<Declaration>();

/** A back end for each declared language, and last one for any other name. */
export let declaredKinds: readonly BackendKind[] = [];

/** Holds the place of the declared languages until they have been read. */
const UNREAD: BackendKind = {
  name: '',
  accepts: ({ lang }) => !/^(simia)?$/i.test(lang ?? ''),
  load: () => Promise.reject(),
  startsOnDemand: true,
};

/** Settles once `declaredKinds` is current. A failed download is tried again the next time. */
export async function readLanguages(): Promise<void> {
  if (!declaredKinds.length) return;
  const [{ kindsFor }] = await Promise.all([import('./languages.js'), pageParsed()]);
  const kinds = kindsFor(declarations, UNREAD.accepts);
  if (kinds === declaredKinds) return;
  declaredKinds = kinds;
  languageEvents.dispatchEvent(new Event('change'));
}

/** Adds, removes or reads again a `<simia-language>`, or a language from `configure`. */
export function declareLanguage(declaration: Declaration, isPresent = true): void {
  declarations[isPresent ? 'add' : 'delete'](declaration);
  if (!declaredKinds.length) declaredKinds = [UNREAD];
  readLanguages().catch(() => {});
}
