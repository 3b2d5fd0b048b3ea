import { leftSpine } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';

export type Node = ast.Statement | ast.Spread | ast.Pair;

/** The nodes directly inside one, in the order in which they run. A chain of operators is flat. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case 'assign':
      return [node.target, node.value];
    case 'fn':
      return node.body;
    case 'if':
      return [
        ...node.branches.flatMap(({ condition, body }) => [condition, ...body]),
        ...(node.otherwise ?? []),
      ];
    case 'for':
      return node.head ? [node.head, ...node.body] : node.body;
    case 'binary': {
      const spine = leftSpine(node);
      return [spine[0].left, ...spine.map((link) => link.right)];
    }
    case 'call':
      return [node.callee, ...node.args];
    case 'index':
      return [node.subject, node.key];
    case 'pair':
      return [node.key, node.value];
    case 'hash':
      return node.entries;
    case 'array':
    case 'template':
      return node.items;
    case 'let':
    case 'unary':
    case 'spread':
    case 'require':
    case 'return':
      return node.value ? [node.value] : [];
    default:
      return [];
  }
}

/** A node and all those inside it, in no particular order. */
export function descendants(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** Whether a node, or any inside it, passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return descendants(node).some(test);
}

/** Whether a node gives a variable of this name another value as a whole. */
export function rebinds(root: Node, name: string): boolean {
  return contains(root, (node) => {
    const target = node.kind === 'let' ? node.variable : node.kind === 'assign' && node.target;
    return target && target.kind === 'name' && target.name === name;
  });
}

/** Takes note of a warning at an offset. */
export type Warn = (at: number, message: string) => void;
