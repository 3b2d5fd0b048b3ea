import { resolve } from '../compiler/resolver.js';
import { locateMessage, type Located } from '../errors.js';
import { PATTERNS } from '../patterns/part.js';
import { indexPath } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { parse } from '../syntax/parser.js';
import { Source } from '../syntax/source.js';
import { atOnce, type Steps } from '../syntax/steps.js';
import { Builtin, Closure } from '../values/values.js';
import type { Globals } from '../vm/globals.js';
import { findLostChanges } from './lost-changes.js';
import { findSlips } from './slips.js';
import { descendants, type Node, type Warn } from './tree.js';

/** For one run, with all that it imports. */
const MAX_WARNINGS = 10;

export interface Setting {
  readonly globals: Globals;
  /** A variable may hold a JavaScript object, whose members really change. */
  readonly hasForeign?: boolean;
  /** How many warnings the run has had. */
  readonly given?: number;
  /** Code that is to run first. */
  readonly before?: ast.Block;
}

const isListOfHashes = (node: Node): boolean =>
  node.kind === 'array' && node.items.length > 0 && node.items.every(({ kind }) => kind === 'hash');

interface Survey {
  /** The program's globals. */
  readonly declared: Set<string>;
  /** Those that are written out as lists of hashes, and that it never changes. */
  readonly lists: Set<string>;
  readonly importsJs: boolean;
}

function* survey(program: ast.Block): Steps<Survey> {
  let importsJs = false;
  const declared = new Set<string>();
  const lists = new Set<string>();
  const changed = new Set<string>();
  for (const node of program) {
    yield node.at;
    for (const inner of descendants(node)) {
      if (inner.kind === 'let' && (inner === node || inner.isGlobal)) {
        const { name } = inner.variable;
        if (declared.has(name)) changed.add(name);
        if (isListOfHashes(inner.value)) lists.add(name);
        declared.add(name);
      }
      importsJs ||= inner.kind === 'import' && inner.specifier === 'js';
      const root = inner.kind === 'assign' ? indexPath(inner.target).root : undefined;
      if (root?.kind === 'name') changed.add(root.name);
    }
  }
  for (const name of changed) lists.delete(name);
  return { declared, lists, importsJs };
}

/** A program's warnings, in the order of their places. A step is a top-level statement. */
export function* findWarnings(
  source: Source,
  program: ast.Block,
  { globals, hasForeign, given = 0, before = [] }: Setting,
): Steps<Located[]> {
  const { declared, lists, importsJs } = yield* survey([...before, ...program]);

  // By offset, since a lowered pattern may repeat a node.
  const found = new Map<number, string>();
  const warn: Warn = (at, message) => void found.set(at, message);
  const room = MAX_WARNINGS - given;
  for (const [i, statement] of program.entries()) {
    if (found.size >= room) break;
    yield statement.at;
    const resolution = resolve([statement]);
    const signatureOf = (node: Node): string | undefined => {
      if (node.kind !== 'name' || declared.has(node.name)) return undefined;
      const { variable, later } = resolution.references.get(node)!;
      if (variable || later.length || globals.cells.get(node.name)?.binding) return undefined;
      const value = globals.library.get(node.name);
      if (value instanceof Closure) return value.prototype.signature;
      return value instanceof Builtin ? value.signature : undefined;
    };
    const use = i < program.length - 1 ? 'discarded' : 'result';
    findSlips(statement, use, { text: source.text, warn, signatureOf });
    const walksHashes = (head: ast.Expression): boolean =>
      head.kind === 'name'
        ? !resolution.references.get(head)!.variable && lists.has(head.name)
        : isListOfHashes(head);
    findLostChanges(statement, resolution, warn, hasForeign || importsJs ? walksHashes : undefined);
  }
  return [...found]
    .sort(([a], [b]) => a - b)
    .slice(0, room)
    .map(([offset, message]) => locateMessage(message, { source, offset }));
}

/** The tree that the compiler would see. */
async function treeOf(source: Source, names: string[]): Promise<ast.Block> {
  const { program, hasPatterns } = atOnce(parse(source));
  return hasPatterns ? atOnce((await PATTERNS.load()).lower(program, source, names)) : program;
}

/** The warnings of code that is being edited. Rejects if it, or the set-up code, does not parse. */
export async function checkText(
  text: string,
  setup: readonly string[],
  setting: Setting,
): Promise<Located[]> {
  const names = setting.globals.declared().map(({ name }) => name);
  const before = await treeOf(new Source(setup.join('\n;'), 'setup'), names);
  const source = new Source(text, 'input');
  return atOnce(findWarnings(source, await treeOf(source, names), { ...setting, before }));
}

/** A warning as the reader sees it, with the fix on a line of its own. */
export function describeWarning({ message, file, line, column }: Located): string {
  return `Warning at ${file}:${line}:${column}: ${message.replace('. ', '.\n  ')}`;
}
