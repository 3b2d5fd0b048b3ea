/** Finds a change to a part of a local variable that nothing can read afterwards. */
import type { Resolution, Variable } from '../compiler/resolver.js';
import { indexPath } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { childrenOf, rebinds, type Node, type Warn } from './tree.js';

/** Times count the reads and changes, in the order of the code. */
interface Change {
  readonly at: number;
  /** A read after this time may see it. In a loop, that is when the loop starts. */
  readonly time: number;
}

interface Local {
  readonly fix: (name: string) => string;
  /** How many loops are around its declaration. Their next turn has a new variable. */
  readonly depth: number;
  readonly changes: Change[];
  lastRead: number;
}

const PARAMETER = (name: string): string =>
  `The caller's value stays as it was: return \`${name}\`, and assign the result.`;
const ELEMENT = (name: string): string =>
  `Change the collection itself: for i, ${name} in items { items[i] = … }`;
const OTHER = (name: string): string => `Store \`${name}\` where it belongs, or return it.`;

/** With `walksHashes`, values may be foreign, and only the elements of a loop that it accepts are known not to be. */
export function findLostChanges(
  root: Node,
  { references, scopes }: Resolution,
  warn: Warn,
  walksHashes?: (head: ast.Expression) => boolean,
): void {
  /** Loop variables that surely hold a hash. */
  const hashes = new Set<Local | undefined>();
  const locals = new Map<Variable | undefined, Local>();
  /** When each loop around the current node started. */
  const loops: number[] = [];
  let time = 0;

  function declare(body: ast.Block, given: readonly ast.Declaration[] = [], fix = OTHER): void {
    for (const variable of scopes.get(body)?.variables.values() ?? []) {
      // A closure may read its variables at any time.
      if (variable.captured || variable.name.startsWith('$')) continue;
      const isGiven = given.some(({ name }) => name === variable.name);
      const depth = loops.length;
      locals.set(variable, { fix: isGiven ? fix : OTHER, depth, changes: [], lastRead: 0 });
    }
  }

  const localOf = (node: ast.Name): Local | undefined => locals.get(references.get(node)?.variable);

  /** A read of `fed` only goes back into it, as in `a[i] = a[i] * 2`, and so does not count. */
  function visit(node: Node, fed?: Local): void {
    if (node.kind === 'name') {
      const local = localOf(node);
      if (local && local !== fed) local.lastRead = ++time;
    } else if (node.kind === 'assign') assign(node);
    else if (node.kind === 'for') loop(node);
    else {
      if (node.kind === 'fn') declare(node.body, node.parameters, PARAMETER);
      if (node.kind === 'if')
        for (const body of [...node.branches.map(({ body }) => body), node.otherwise ?? []])
          declare(body);
      const mayEscape =
        node.kind === 'call' ||
        node.kind === 'if' ||
        (node.kind === 'binary' && ['&&', '||'].includes(node.operator));
      for (const child of childrenOf(node)) visit(child, mayEscape ? undefined : fed);
    }
  }

  function assign({ target, operator, value }: ast.Assign): void {
    const { root, steps } = indexPath(target);
    const local = root.kind === 'name' && steps.length ? localOf(root) : undefined;
    for (const part of [...steps.map(({ key }) => key), value]) visit(part, local);
    const isOwn = !walksHashes || (steps.length === 1 && hashes.has(local));
    if (local && isOwn) local.changes.push({ at: root.at, time: loops[local.depth] ?? ++time });
    else if (operator || steps.length) visit(root);
  }

  function loop({ variables, head, body }: ast.For): void {
    // What a loop walks is computed once, and a condition on every turn.
    if (head && variables.length) visit(head);
    loops.push(++time);
    if (head && !variables.length) visit(head);
    declare(body, variables, ELEMENT);
    const element = scopes.get(body)?.variables.get(variables.at(-1)?.name ?? '');
    if (element && !body.some((node) => rebinds(node, element.name)) && walksHashes?.(head!))
      hashes.add(locals.get(element));
    for (const statement of body) visit(statement);
    loops.pop();
  }

  visit(root);
  for (const [variable, { changes, lastRead, fix }] of locals) {
    const lost = changes.find((change) => change.time > lastRead);
    const { name } = variable!;
    if (lost)
      warn(lost.at, `\`${name}\` is a copy, and is never read after this change. ${fix(name)}`);
  }
}
