/** Turns words into arguments: `~`, then variables, then splitting at spaces, then file patterns. */
import type { Context } from './context.js';
import type { Part, Word } from './parser.js';

const MAX_ARGUMENT_LENGTH = 80_000;

/** Marks for the wildcards of a pattern, which no character can be mistaken for. */
const ANY = 1;
const ONE = 2;
type Pattern = (string | typeof ANY | typeof ONE)[];

function substitute(word: Word, context: Context): Part[] {
  let length = 0;
  return word.flatMap((part, i): Part | Part[] => {
    const { text, quoted, isVariable } = part;
    if (i === 0 && !quoted && !isVariable && /^~(\/|$)/.test(text)) {
      return [
        { text: context.variables.get('HOME') ?? '/', quoted: true },
        { text: text.slice(1), quoted },
      ];
    }
    if (!isVariable) return part;
    const value = text === '?' ? String(context.status) : (context.variables.get(text) ?? '');
    if ((length += value.length) > MAX_ARGUMENT_LENGTH)
      throw new Error('argument too long: the limit is 80,000 characters');
    return { ...part, text: value };
  });
}

/** A word as one piece of text, as an assignment takes it. */
export function expandText(word: Word, context: Context): string {
  return substitute(word, context)
    .map((part) => part.text)
    .join('');
}

/** Goes back only to the last `*`, so that no pattern takes exponential time. */
function matches(pattern: Pattern, name: string): boolean {
  if (name[0] === '.' && pattern[0] !== '.') return false;
  const chars = [...name];
  let [p, c, star, mark] = [0, 0, -1, 0];
  while (c < chars.length) {
    if (pattern[p] === ANY) [star, mark] = [p++, c];
    else if (pattern[p] === ONE || pattern[p] === chars[c]) [p, c] = [p + 1, c + 1];
    else if (star < 0) return false;
    else [p, c] = [star + 1, ++mark];
  }
  return pattern.slice(p).every((item) => item === ANY);
}

function glob(field: Part[], context: Context): string[] {
  const literal = field.map((part) => part.text).join('');
  if (!field.some(({ text, quoted }) => !quoted && /[*?]/.test(text))) return [literal];
  const segments: Pattern[] = [[]];
  for (const { text, quoted } of field) {
    for (const char of text) {
      if (char === '/') segments.push([]);
      else segments.at(-1)!.push(quoted ? char : char === '*' ? ANY : char === '?' ? ONE : char);
    }
  }
  let paths = [''];
  segments.forEach((segment, i) => {
    const slash = i < segments.length - 1 ? '/' : '';
    paths = paths.flatMap((path) => {
      if (segment.every((item) => typeof item === 'string')) return path + segment.join('') + slash;
      const names = context.files.list(context.path(path || '.'));
      return names.filter((name) => matches(segment, name)).map((name) => path + name + slash);
    });
    if (paths.length > 10_000) throw new Error(`${literal}: too many matches`);
  });
  paths = paths.filter((path) => context.files.find(context.path(path), false));
  return paths.length ? paths : [literal];
}

export function expand(word: Word, context: Context): string[] {
  const fields: Part[][] = [[]];
  for (const part of substitute(word, context)) {
    const pieces = part.isVariable && !part.quoted ? part.text.split(/[ \t\n]+/) : [part.text];
    pieces.forEach((text, i) => {
      if (i) fields.push([]);
      if (text || part.quoted) fields.at(-1)!.push({ ...part, text });
    });
  }
  return fields.flatMap((field) => (field.length ? glob(field, context) : []));
}
