import { findProblem, readAttributes } from '../base/attribute-types.js';
import { create } from '../page/dom.js';
import { reclaimChildren } from '../page/markup-faults.js';
import { filesOf } from '../page/markup.js';
import { LANGUAGE_ATTRIBUTES } from './attributes.js';
import { namesOf, type Declaration, type Language, type LanguageSettings } from './language.js';

/** Settings are read as the element would be, so that both have the same defaults and checks. */
function elementFor({ files: _, name, keywords, ...settings }: LanguageSettings): Element {
  const element = create('div');
  for (const [key, value] of Object.entries(settings)) {
    const isJson = typeof value === 'object' && !(value instanceof URL);
    if (value !== undefined) element.dataset[key] = isJson ? JSON.stringify(value) : String(value);
  }
  // An array becomes words with commas between.
  Object.assign(element.dataset, { name: name ?? '', keywords: keywords ?? '' });
  return element;
}

export function readLanguage(declaration: Declaration): Language {
  const isElement = 'getAttribute' in declaration;
  if (isElement) reclaimChildren(declaration);
  const element = isElement ? declaration : elementFor(declaration);
  const { 'repl-args': replArgs, href, ...data } = readAttributes(element, LANGUAGE_ATTRIBUTES);
  const names = namesOf(element);
  const problem =
    findProblem(element, LANGUAGE_ATTRIBUTES) ||
    (names.length ? '' : 'it needs data-name, such as "python py".') ||
    (href ? '' : 'it needs data-href, the URL of its interpreter.');
  return {
    ...data,
    names,
    href: href ?? '',
    replArgs,
    files: isElement
      ? filesOf(element)
      : Object.entries(declaration.files ?? {}).map(([name, text]) => ({ name, text })),
    problem: problem && `<simia-language>${names[0] ? ` for ${names[0]}` : ''}: ${problem}`,
  };
}
