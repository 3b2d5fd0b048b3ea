import { DEFINITIONS } from '../language/builtins/index.js';
import { KEYWORDS, tokenize } from '../language/syntax/lexer.js';
import { Hash } from '../language/values/hash.js';
import { ARRAY_MARK } from '../language/values/keys.js';
import type { Globals } from '../language/vm/globals.js';
import type { Completion } from '../process/streams.js';
import { Module } from './modules.js';

const MAX_MEMBERS = 1000;

function members(globals: Globals, name: string): string[] {
  const value = globals.cells.get(name)?.value;
  if (value instanceof Module) return value.publicNames();
  if (!(value instanceof Hash) || value.length > MAX_MEMBERS) return [];
  return [...value.entries()].flatMap(([key]) =>
    typeof key === 'string' && key[0] !== ARRAY_MARK ? key : [],
  );
}

/** The names that could finish `before`: keywords, bindings, built-ins and the text's own words. */
export function complete(globals: Globals, before: string): Completion {
  const tokens = [...tokenize(before)].slice(0, -1);
  const last = tokens.at(-1);
  const touching = last && last.start + last.text.length === before.length;
  if (touching && /string|comment|number/.test(last.kind))
    return { from: before.length, options: [] };
  const word = touching && /name|keyword/.test(last.kind) ? tokens.pop()!.text : '';
  const isMember = tokens.at(-1)?.text === '.';
  const names = isMember
    ? members(globals, tokens.at(-2)?.text ?? '')
    : [
        ...globals.names(),
        ...KEYWORDS,
        'match',
        ...tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : [])),
      ];
  const options = [...new Set(names)].filter((name) => name.startsWith(word)).sort();
  return {
    from: before.length - word.length,
    options: options.map((label) => {
      const row =
        isMember || globals.cells.get(label)?.binding ? undefined : DEFINITIONS.get(label);
      return { label, detail: row?.signature.slice(label.length), help: row?.help };
    }),
  };
}
