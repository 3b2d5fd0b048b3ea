/**
 * `for [a, b] in x` takes each element apart. But where `[a, b]` is an expression that has a value,
 * it is the condition of a loop that goes on while `x` holds that array.
 */
import type * as ast from '../syntax/ast.js';
import type { Scope } from './scopes.js';

/** The field that holds a node's first operand in the source. A pipe's is its call's first argument. */
function firstOperand(node: ast.Expression): ast.Item | undefined {
  if (node.kind === 'binary') return node.left;
  if (node.kind === 'index') return node.subject;
  if (node.kind !== 'call') return undefined;
  return node.args[0] && node.args[0].at < node.callee.at ? node.args[0] : node.callee;
}

function withFirstOperand(node: ast.Expression, operand: ast.Expression): ast.Expression {
  if (node.kind === 'binary') return { ...node, left: operand };
  if (node.kind === 'index') return { ...node, subject: operand };
  const { callee, args } = node as ast.Call;
  const isPipe = firstOperand(node) !== callee;
  return {
    ...(node as ast.Call),
    ...(isPipe ? { args: [operand, ...args.slice(1)] } : { callee: operand }),
  };
}

/** Cuts `[a, b] in` off the start of a head, whatever looser operators follow. */
export function splitHead(
  head: ast.Expression,
): { pattern: ast.Expression; items: ast.Expression } | undefined {
  const outer: ast.Expression[] = [];
  for (
    let node: ast.Item | undefined = head;
    node && node.kind !== 'spread';
    node = firstOperand(node)
  ) {
    if (node.kind === 'binary' && node.operator === 'in' && node.left.kind === 'array')
      return {
        pattern: node.left,
        items: outer.reduceRight((inner, link) => withFirstOperand(link, inner), node.right),
      };
    outer.push(node);
  }
  return undefined;
}

type Reading = 'pattern' | 'condition' | 'either';

/** A name that is not declared makes it a pattern, and anything that no pattern holds a condition. */
export function readingOf(pattern: ast.Expression, scope: Scope): Reading {
  const readings = new Set<Reading>();
  const visit = (node: ast.Item | ast.Pair): void => {
    if (node.kind === 'array') node.items.forEach(visit);
    else if (node.kind === 'hash') node.entries.forEach(visit);
    else if (node.kind === 'pair' || node.kind === 'spread') visit(node.value);
    else if (node.kind === 'name')
      readings.add(scope.has(node.name) && !('mutable' in node) ? 'either' : 'pattern');
    else if (
      node.kind !== 'literal' &&
      !(node.kind === 'binary' && /^(\||\.\.)$/.test(node.operator))
    )
      readings.add('condition');
  };
  visit(pattern);
  return (
    (['condition', 'pattern', 'either'] as const).find((each) => readings.has(each)) ?? 'condition'
  );
}
