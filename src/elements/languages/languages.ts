/** Makes a kind of back end for each declared language. Only a page that declares one downloads this. */
import type { BackendKind } from '../backends/backend.js';
import { create } from '../page/dom.js';
import { syntaxFor } from '../syntaxes/index.js';
import { isScript, refusedLinks, type Declaration, type Language } from './language.js';
import { readLanguage } from './read.js';

/** By the language as JSON. An element keeps its interpreter for as long as its kind stays the same. */
let known = new Map<string, BackendKind>();
let kinds: readonly BackendKind[] = [];

/** Cuts a worked example into entries, each as long as the language needs. */
function splitEntries(source: string, isUnfinished?: (entry: string) => boolean): string[] {
  const entries: string[] = [];
  for (const line of source.split('\n')) {
    if (entries.length && isUnfinished?.(entries.at(-1)!))
      entries[entries.length - 1] += `\n${line}`;
    else if (line.trim()) entries.push(line);
  }
  return entries;
}

function kindFor(language: Language): BackendKind {
  const { names, problem } = language;
  const [name] = names;
  const syntax = syntaxFor(language);
  const hasOwnPrompt = language.eval === undefined;
  return {
    name,
    accepts: ({ lang = '', href }) => href === undefined && names.includes(lang.toLowerCase()),
    async load() {
      if (problem) throw new Error(problem);
      return (await import('../backends/language/language.js')).backendFor(language);
    },
    problem: () => problem,
    refusesLinks: () => !problem && (isScript(language.href) || refusedLinks.has(language)),
    syntax,
    hasOwnPrompt,
    startsOnDemand: true,
    // The program itself knows when an entry is complete, and takes it line by line.
    prompt: () => (hasOwnPrompt ? { label: '', isUnfinished: undefined } : {}),
    entries: (source) =>
      hasOwnPrompt ? source.split('\n') : splitEntries(source, syntax.isUnfinished),
    commandHelp: { description: `the ${name} language`, usage: `${name} [FILE [ARGS]]` },
  };
}

function unknownKind(names: string[], accepts: BackendKind['accepts']): BackendKind {
  const problem: BackendKind['problem'] = ({ lang }) =>
    `data-lang="${lang!.slice(0, 200)}" is not a language of this page. It has: ${['simia', ...names].join(', ')}.`;
  return {
    name: '',
    accepts: (data) => data.href === undefined && accepts(data),
    load: (data) => Promise.reject(new Error(problem(data))),
    problem,
    startsOnDemand: true,
  };
}

function showProblem({ shadowRoot }: Element, problem: string): void {
  shadowRoot?.querySelector('p')?.remove();
  if (!problem) return;
  const message = create('p', { part: 'message', role: 'alert' }, problem);
  message.style.cssText = `padding: 0.6em 0.9em; border: 1px solid; border-radius: 6px;
    color: #a40e26; background: #fff5f5; font: 14px/1.5 ui-monospace, monospace; overflow-wrap: anywhere`;
  shadowRoot?.append(message);
}

/**
 * The same array as the last time, if no language is new. Of two with one name, the later counts.
 * `isOtherLanguage` tells whether an element names any language but simia.
 */
export function kindsFor(
  declarations: Iterable<Declaration>,
  isOtherLanguage: BackendKind['accepts'],
): readonly BackendKind[] {
  const languages = [...declarations].map((declaration) => {
    const language = readLanguage(declaration);
    if ('getAttribute' in declaration) showProblem(declaration, language.problem);
    return language;
  });
  const named = languages.filter(({ names }) => names.length);
  const before = known;
  known = new Map(
    named.map((language) => {
      const key = JSON.stringify(language);
      return [key, before.get(key) ?? kindFor(language)];
    }),
  );
  if (String([...known.keys()]) === String([...before.keys()])) return kinds;
  const names = new Set(named.flatMap(({ names }) => names));
  const other = names.size ? [unknownKind([...names], isOtherLanguage)] : [];
  return (kinds = [...[...known.values()].reverse(), ...other]);
}
