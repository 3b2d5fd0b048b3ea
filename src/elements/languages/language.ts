/** A declared language, and the two ways to declare one. */
import { words } from '../base/attribute-types.js';
import type { DeclaredFile } from '../page/markup.js';

/** For `configure`: the attributes of `<simia-language>`, as values. */
export interface LanguageSettings {
  readonly name: string | readonly string[];
  readonly href: string;
  readonly args?: readonly string[];
  readonly replArgs?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly exec?: string;
  readonly eval?: string;
  readonly keywords?: string | readonly string[];
  readonly comment?: string;
  readonly syntax?: string;
  /** The text of each file that every run sees, by its name. */
  readonly files?: Readonly<Record<string, string>>;
}

export type Declaration = Element | LanguageSettings;

export interface Language {
  /** In lower case. The first is its command, and the last is its files' extension. */
  readonly names: readonly string[];
  readonly href: string;
  readonly args: readonly string[];
  readonly replArgs: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly exec?: string;
  readonly eval?: string;
  readonly keywords: readonly string[];
  readonly comment?: string;
  readonly syntax?: string;
  readonly files: readonly DeclaredFile[];
  /** What is wrong with the declaration; empty if nothing. */
  readonly problem: string;
}

/** None takes the name of the kit's own language. */
export function namesOf(declaration: Declaration): string[] {
  const names =
    'getAttribute' in declaration ? declaration.getAttribute('data-name') : declaration.name;
  return words.parse(`${names ?? ''}`.toLowerCase()).filter((name) => name !== 'simia');
}

/** Whether the interpreter at this URL is a JavaScript module. */
export function isScript(url: string): boolean {
  return /^[^?#]*\.m?js($|[?#])|^data:(text|application)\/javascript\b/.test(url);
}

/** The languages that have refused a link's code. Of a binary, only its download tells. */
export const refusedLinks = new WeakSet<Language>();
