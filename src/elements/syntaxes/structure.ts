/** What is open at the end of some code, and what follows for a prompt and for indentation. */
import type { Editing } from '../backends/backend.js';
import type { Grammar, Token } from './grammar.js';
import type { Scanner } from './scanner.js';

/** A line, with any later ones that its brackets or strings run on to. */
interface Line {
  readonly indent: number;
  readonly first: Token;
}

interface Structure {
  /** The tokens that are not comments. */
  readonly code: Token[];
  /** For each open bracket or block, the line that opened it. */
  readonly open: Line[];
  /** The lines that start an indented block which has not ended. */
  readonly headers: Line[];
  readonly lastLine?: Line;
  readonly closesTooMuch: boolean;
  readonly endsInQuote: boolean;
}

const STARTS_BLOCK =
  /^(if|elif|else|for|while|try|except|finally|with|def|class|async|match|case)$/;
const LEAVES_BLOCK = /^(return|pass|break|continue|raise)$/;

const lastLineOf = (text: string): string => text.slice(text.lastIndexOf('\n') + 1);

/** The columns of a line's indentation. */
const widthOf = (line: string): number => /^[ \t]*/.exec(line)![0].replaceAll('\t', '    ').length;

function bracketChange({ kind, text, unclosed }: Token): number {
  if (kind === 'string') return +(!unclosed && /.[#$]\{$/s.test(text)) - +text.startsWith('}');
  return kind === 'punctuation' ? +'([{'.includes(text) - +')]}'.includes(text) : 0;
}

function structureOf(grammar: Grammar, scan: Scanner, text: string): Structure {
  const tokens = scan(text);
  const code: Token[] = [];
  const open: Line[] = [];
  const headers: Line[] = [];
  let line: Line | undefined;
  let statement: Token[] = [];
  let closesTooMuch = false;
  let end = 0;
  for (const token of tokens) {
    const gap = text.slice(end, token.start);
    end = token.start + token.text.length;
    if (!line || gap.includes('\n')) {
      line = { indent: widthOf(lastLineOf(gap)), first: token };
      statement = [];
      if (!open.length && token.kind !== 'comment')
        while (headers.length && headers.at(-1)!.indent >= line.indent) headers.pop();
    }
    if (token.kind === 'comment') continue;
    const change = bracketChange(token) || grammar.blockChange?.(token, statement) || 0;
    if (change > 0) open.push(line);
    if (change < 0) {
      closesTooMuch ||= !open.length;
      line = open.pop() ?? line;
    }
    if (token.text === ':' && !open.length && STARTS_BLOCK.test(line.first.text))
      headers.push(line);
    code.push(token);
    if (token.text === ';') statement = [];
    else statement.push(token);
  }
  const endsInQuote = !!tokens.at(-1)?.unclosed;
  return { code, open, headers, lastLine: line, closesTooMuch, endsInQuote };
}

/** Whether an entry needs another line. One that can never be right does not: its error is due. */
export function isUnfinished(grammar: Grammar, scan: Scanner, entry: string): boolean {
  const { code, open, headers, closesTooMuch, endsInQuote, lastLine } = structureOf(
    grammar,
    scan,
    entry,
  );
  if (closesTooMuch) return false;
  if (endsInQuote || open.length) return true;
  if (!code.length) return false;
  const inBlock = grammar.hasIndentedBlocks && (headers.length || lastLine!.first.text === '@');
  return inBlock ? !!lastLineOf(entry).trim() : !!grammar.continues?.(code);
}

export function editingOf(grammar: Grammar, scan: Scanner): Editing {
  const { comment, hasIndentedBlocks, outdented = [] } = grammar;
  const words = outdented.join('|') || '[]';
  const closer = new RegExp(`^\\s*(?:([)\\]}])|(?:${words})\\b)`);

  function indentation(before: string, line: string, unit: number): number {
    const { code, open, headers, lastLine, endsInQuote } = structureOf(grammar, scan, before);
    const start = lastLineOf(before);
    const own = widthOf(start + line);
    if (endsInQuote || !lastLine) return own;
    const opener = open.at(-1);
    const [closes, bracket] = closer.exec(line) ?? [];
    if (closes && opener && (bracket || !hasIndentedBlocks)) return opener.indent;
    // Only the reader knows which block an `else` belongs to, so it never moves to the right.
    if (closes && hasIndentedBlocks && !opener)
      return headers.findLast(({ indent }) => indent <= own)?.indent ?? own;
    // A line that the reader has moved stays there.
    if (!start.trim() && (hasIndentedBlocks || !line)) return own;
    const { indent, first } = lastLine;
    if (opener === lastLine) return indent + unit;
    if (!hasIndentedBlocks)
      return first.text !== 'end' && opener && outdented.includes(first.text)
        ? opener.indent + unit
        : indent;
    if (opener || first.kind === 'comment') return indent;
    if (code.at(-1)!.text === ':') return indent + unit;
    return LEAVES_BLOCK.test(first.text) ? (headers.at(-1)?.indent ?? indent) : indent;
  }

  return {
    comment,
    indentation,
    // Code that is already indented keeps its own style, since Python refuses a mixture.
    indentUnit: (source) => /^(\t| {2,4})(?=\S)/m.exec(source)?.[0] ?? grammar.indentUnit ?? '  ',
    // One more letter makes a name of `end`, and then its line is put back.
    reindents: new RegExp(`^\\s*(?:[)\\]}]|(?:${words})${hasIndentedBlocks ? '\\b.*:' : '\\w?'})$`),
  };
}
