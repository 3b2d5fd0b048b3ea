import { declareLanguage } from '../languages/declarations.js';
import type { LanguageSettings } from '../languages/language.js';
import type { Labels } from './labels.js';

export interface Settings {
  /** What the page grants: `"js"` lets programs reach the page. */
  allow?: readonly string[];
  /** Words to show instead of the English ones. */
  labels?: Partial<Labels>;
  /** Gives every simia snippet a Step button, unless it has `data-step="off"`. */
  step?: boolean;
  /** Languages to declare, as `<simia-language>` does. */
  languages?: readonly LanguageSettings[];
}

/** Shared by every copy of the kit on the page. No markup can name a symbol, so none can forge it. */
export const settings: Settings = ((globalThis as Record<symbol, Settings>)[Symbol.for('simia')] ??=
  {});

/** Sets what the kit's script tag would, for pages that use a bundler. */
export function configure({ allow, labels, step, languages }: Settings): void {
  if (typeof document !== 'undefined') languages?.forEach((language) => declareLanguage(language));
  if (allow) settings.allow = [...allow];
  settings.step = step ?? settings.step;
  settings.labels = { ...settings.labels, ...labels };
}
