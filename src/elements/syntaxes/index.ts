/** Highlighting, indentation and completion for the languages that a page declares. */
import { highlight, MAX_HIGHLIGHTED, type Span } from '../../language/syntax/highlight.js';
import { isUnfinished as isUnfinishedSimia } from '../../language/syntax/lexer.js';
import type { Completion } from '../../process/streams.js';
import type { Syntax } from '../backends/backend.js';
import type { Grammar, Token } from './grammar.js';
import { GRAMMARS, SIMIA, UNKNOWN } from './grammars.js';
import { createScanner, lineComment, type Scanner } from './scanner.js';
import { editingOf, isUnfinished } from './structure.js';

export interface LanguageDescription {
  readonly names: readonly string[];
  /** The known language that it looks like. Without one, its own names are tried. */
  readonly syntax?: string;
  readonly keywords: readonly string[];
  /** What starts a line comment, as plain text. */
  readonly comment?: string;
}

/** The usual name of each language that the kit knows. */
export const SYNTAX_NAMES: readonly string[] = GRAMMARS.map(({ names }) => names[0]);

function grammarNamed(name: string): Grammar | undefined {
  return GRAMMARS.find(({ names }) => names.includes(name.toLowerCase()));
}

/** Whether `name` is one of the names of a language that the kit knows. */
export function isSyntaxName(name: string): boolean {
  return !!grammarNamed(name);
}

function styleOf({ kind }: Token, next: Token | undefined): string | undefined {
  if (kind === 'name') return next?.text === '(' ? 'function' : undefined;
  return kind === 'punctuation' ? undefined : kind;
}

function colour(scan: Scanner, text: string): Span[] {
  const spans: Span[] = [];
  let done = 0;
  const tokens = text.length > MAX_HIGHLIGHTED ? [] : scan(text);
  tokens.forEach((token, i) => {
    const style = styleOf(token, tokens[i + 1]);
    if (!style) return;
    spans.push({ text: text.slice(done, token.start) }, { text: token.text, style });
    done = token.start + token.text.length;
  });
  return [...spans, { text: text.slice(done) }].filter((span) => span.text);
}

/** The keywords, and the text's own names, that could finish the word that `before` ends in. */
function complete(grammar: Grammar, scan: Scanner, before: string): Completion {
  const tokens = scan(before);
  const last = tokens.pop();
  const isWord = last && /name|keyword|constant/.test(last.kind) && before.endsWith(last.text);
  if (!isWord) return { from: before.length, options: [] };
  const reserved = [...grammar.keywords, ...(grammar.constants ?? [])];
  const inCapitals = grammar.ignoresCase && last.text !== last.text.toLowerCase();
  const words = [
    ...(tokens.at(-1)?.text === '.' ? [] : reserved).map((word) =>
      inCapitals ? word.toUpperCase() : word,
    ),
    ...tokens.flatMap(({ kind, text }) => (kind === 'name' ? text : [])),
  ];
  const labels = [...new Set(words)].filter((word) => word.startsWith(last.text)).sort();
  return { from: last.start, options: labels.map((label) => ({ label })) };
}

export function syntaxFor({ names, syntax, keywords, comment }: LanguageDescription): Syntax {
  const known = [syntax ?? '', ...names].map(grammarNamed).find(Boolean) ?? UNKNOWN;
  const addsComment = comment && comment !== known.comment;
  const grammar: Grammar = {
    ...known,
    keywords: [...known.keywords, ...keywords.filter(Boolean)],
    comment: known.comment ?? (comment || undefined),
    rules: addsComment ? [lineComment(comment), ...known.rules] : known.rules,
  };
  const scan = createScanner(grammar);
  const isSimia = known === SIMIA && !addsComment && !keywords.length;
  return {
    highlight: isSimia ? highlight : (text) => colour(scan, text),
    isUnfinished: isSimia ? isUnfinishedSimia : (entry) => isUnfinished(grammar, scan, entry),
    complete: async (before) => complete(grammar, scan, before),
    editing: { ...editingOf(grammar, scan), comment: comment || known.comment },
  };
}
