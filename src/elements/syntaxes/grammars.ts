/**
 * The languages that the kit knows. The tables are its own because a prompt must know what is
 * still open. Prism and speed-highlight do not say, and match a string only once it is closed;
 * CodeMirror's modes need the editor, which an untouched snippet never downloads.
 */
import { KEYWORDS } from '../../language/syntax/lexer.js';
import type { Grammar, Rule, Token } from './grammar.js';

const words = (text: string): string[] => text.split(/\s+/);

const QUOTED: Rule = { kind: 'string', match: /(["'])/y, close: '$1', isOneLine: true };
const BLOCK_COMMENT: Rule = { kind: 'comment', match: /\/\*/y, close: '\\*/', isRaw: true };
const SHEBANG: Rule = { kind: 'comment', match: /^#!.*/y };
const REGEXP: Rule = {
  kind: 'string',
  match: /\/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]?|[^/\\\n])*\/?[a-z]*/y,
  isOperand: true,
};

function endsInOperator(code: readonly Token[]): boolean {
  const { kind, text } = code.at(-1)!;
  return kind === 'operator' ? !/\+\+|--|\.\.\./.test(text) : text === ',' || text === '.';
}

const PYTHON: Grammar = {
  names: words('python py python3 py3 python2 cpython micropython pyodide pypy starlark'),
  keywords: words(`and as assert async await break class continue def del elif else except finally
    for from global if import in is lambda nonlocal not or pass raise return try while with yield`),
  constants: words('True False None'),
  comment: '#',
  rules: [
    // Even in a raw string, a backslash keeps a quote from closing it.
    { kind: 'string', match: /[rbfut]{0,2}("""|''')/iy, close: '$1' },
    { ...QUOTED, match: /[rbfut]{0,2}(["'])/iy },
    { kind: 'keyword', match: /(?:match|case)(?= +[^\s=.,:].{0,200}:[ \t]*$)/my },
  ],
  indentUnit: '    ',
  hasIndentedBlocks: true,
  outdented: words('elif else except finally'),
  continues: (code) => code.at(-1)!.text === '\\',
};

const LUA: Grammar = {
  names: words('lua luajit luau'),
  keywords: words(`and break do else elseif end for function goto if in local not or repeat return
    then until while`),
  constants: words('true false nil'),
  comment: '--',
  rules: [
    SHEBANG,
    { kind: 'comment', match: /--\[(={0,99})\[/y, close: '\\]$1\\]', isRaw: true },
    { kind: 'string', match: /\[(={0,99})\[/y, close: '\\]$1\\]', isRaw: true },
    QUOTED,
  ],
  blockChange: ({ kind, text }) =>
    kind === 'keyword' ? +/^(function|if|do|repeat)$/.test(text) - +/^(end|until)$/.test(text) : 0,
  outdented: words('else elseif end until'),
  continues: endsInOperator,
};

/** A statement ends at a semicolon, but a trigger holds others, and a dot command needs none. */
function sqlContinues(code: readonly Token[]): boolean {
  const text = code.map((token) => (token.kind === 'string' ? "''" : token.text)).join(' ');
  if (text.startsWith('.')) return false;
  const inTrigger = text.split(/; end\b/i).at(-1)!;
  return !text.endsWith(';') || /\bcreate (temp\w* )?trigger\b/i.test(inTrigger);
}

const SQL: Grammar = {
  names: words('sql sqlite sqlite3 postgres postgresql psql pgsql mysql duckdb'),
  keywords: words(`add after all alter and as asc autoincrement before begin between bigint blob
    boolean by cascade case cast char check collate column commit conflict constraint create cross
    decimal default delete desc distinct do drop each else end escape except exists explain filter
    float for foreign from full glob group having if in index inner insert int integer intersect
    into is join key left like limit natural not nothing numeric offset on or order outer over
    partition pragma primary real recursive references rename replace returning right rollback row
    select set table temp temporary text then to transaction trigger union unique update using
    vacuum values varchar view virtual when where window with without`),
  constants: words('true false null'),
  ignoresCase: true,
  comment: '--',
  rules: [
    // A dot command takes the rest of its line, quotes and all.
    { kind: 'keyword', match: /^\.[a-z].*/my },
    BLOCK_COMMENT,
    // A doubled quote reads as two strings that touch, which look like one.
    { kind: 'string', match: /x?'/iy, close: "'", isRaw: true },
    { kind: 'name', match: /(["`])/y, close: '$1', isRaw: true },
  ],
  continues: sqlContinues,
};

function rubyBlockChange({ kind, text }: Token, statement: readonly Token[]): number {
  const [first] = statement;
  const previous = statement.at(-1);
  // `def double(n) = n * 2` has no `end`.
  if (text === '=' && first?.text === 'def') return -(previous!.text === ')');
  if (kind !== 'keyword') return 0;
  if (text === 'do') return +!/^(while|until|for)$/.test(first?.text);
  // After a value, these qualify the statement before them.
  if (/^(if|unless|while|until)$/.test(text))
    return +(!previous || previous.kind === 'operator' || '([,'.includes(previous.text));
  return +/^(def|class|module|begin|case|for)$/.test(text) - +(text === 'end');
}

const RUBY: Grammar = {
  names: words('ruby rb mruby irb'),
  keywords: words(`alias and begin break case class def defined? do else elsif end ensure for if in
    module next not or redo rescue retry return self super then undef unless until when while yield`),
  constants: words('true false nil'),
  comment: '#',
  rules: [
    { kind: 'comment', match: /^=begin\b/my, close: '^=end\\b.*', isRaw: true },
    { kind: 'string', match: /(["`])/y, close: '$1', interpolation: '#\\{' },
    { kind: 'string', match: /'/y, close: "'" },
    { kind: 'string', match: /<<[~-]?["']?([A-Z_]{1,99})\b/y, close: '^[ \\t]*$1$', isRaw: true },
    { kind: 'string', match: /%[qwi]\[/iy, close: '\\]' },
    { kind: 'string', match: /%[qwi]\(/iy, close: '\\)' },
    { kind: 'string', match: /%[qwir]\{/iy, close: '\\}' },
    { kind: 'constant', match: /(?<![:\w]):[a-z_]\w*[?!]?|[a-z_]\w*:(?=\s)/iy },
    { kind: 'name', match: /[@$]\w+|\$\S|[a-z_]\w*[?!](?!=)/iy },
    REGEXP,
  ],
  blockChange: rubyBlockChange,
  outdented: words('else elsif end ensure rescue when'),
  continues: endsInOperator,
};

const JAVASCRIPT: Grammar = {
  names: words('javascript js mjs node nodejs quickjs qjs ecmascript typescript ts'),
  keywords: words(`async await break case catch class const continue debugger default delete do else
    export extends finally for function if import in instanceof let new of return static super
    switch this throw try typeof var void while with yield`),
  constants: words('true false null undefined NaN Infinity'),
  comment: '//',
  rules: [
    SHEBANG,
    BLOCK_COMMENT,
    QUOTED,
    { kind: 'string', match: /`/y, close: '`', interpolation: '\\$\\{' },
    { kind: 'name', match: /[\p{L}_$][\p{L}\p{M}\w$]*/uy },
    REGEXP,
  ],
  continues: endsInOperator,
};

const GO: Grammar = {
  names: words('go golang yaegi'),
  keywords: words(`break case chan const continue default defer else fallthrough for func go goto if
    import interface map package range return select struct switch type var`),
  constants: words('true false nil iota'),
  comment: '//',
  rules: [BLOCK_COMMENT, QUOTED, { kind: 'string', match: /`/y, close: '`', isRaw: true }],
  indentUnit: '\t',
  continues: endsInOperator,
};

/** For a language that adds words or a kind of comment to simia's. */
export const SIMIA: Grammar = {
  names: ['simia'],
  keywords: KEYWORDS,
  constants: words('true false nil'),
  comment: '//',
  rules: [
    SHEBANG,
    BLOCK_COMMENT,
    { kind: 'string', match: /"/y, close: '"', interpolation: '#\\{' },
  ],
  continues: endsInOperator,
};

/** What most languages share. A lone apostrophe, as in Lisp or ML, starts no string. */
export const UNKNOWN: Grammar = {
  names: [],
  keywords: [],
  rules: [
    { ...QUOTED, match: /(")/y },
    { kind: 'string', match: /(?<!\w)'(?!\()(?:\\.|[^'\\\n]){0,200}'(?!\w)/y },
  ],
};

export const GRAMMARS: readonly Grammar[] = [PYTHON, LUA, SQL, RUBY, JAVASCRIPT, GO, SIMIA];
