/** Finds the mistakes that show in one node and in what becomes of its value. */
import { indexPath } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';
import { HAS_EFFECT } from './effects.js';
import { childrenOf, contains, type Node, type Warn } from './tree.js';

/** A `result` is a block's or a function's value, which may or may not be wanted. */
export type Use = 'discarded' | 'result' | 'operand' | 'condition';

export interface SlipContext {
  readonly text: string;
  readonly warn: Warn;
  /** The signature of the built-in that a node surely means. */
  signatureOf(node: Node): string | undefined;
}

/** Built-ins that other languages have as a change to their first argument. */
const UPDATES = /^(append|push|put|delete|merge|sort|reverse|rest|unique|map|filter|replace|trim)$/;

export function findSlips(root: Node, use: Use, { text, warn, signatureOf }: SlipContext): void {
  /** Whether calling this does nothing but give a value. */
  function isPure(callee: Node): boolean {
    if (callee.kind !== 'fn')
      return callee.kind === 'name' && !!signatureOf(callee) && !HAS_EFFECT.test(callee.name);
    return !contains(
      callee,
      (node) =>
        node.kind === 'assign' ||
        (node.kind === 'call' &&
          (node.callee.kind === 'fn' || !isPure(node.callee) || callbacksOf(node).length > 0)),
    );
  }

  /** The arguments that a built-in may call. */
  function callbacksOf({ callee, args }: ast.Call): ast.Item[] {
    const [name, ...parameters] = signatureOf(callee)?.match(/\w+/g) ?? [];
    const at = parameters.findIndex(
      (parameter) => parameter === 'f' || (parameter === 'key' && parameters[0] !== 'hash'),
    );
    if (!name || at < 0) return [];
    return args.filter((arg, i) => i === at || arg.kind === 'spread');
  }

  function discarded(call: ast.Call): void {
    const { callee, args } = call;
    if (callee.kind !== 'name' || !isPure(callee) || !callbacksOf(call).every(isPure)) return;
    const { name } = callee;
    const [first] = args;
    const subject = first?.kind === 'name' ? first.name : undefined;
    const isPlace = first && first.kind !== 'spread' && indexPath(first).root.kind === 'name';
    const x = subject ?? 'x';
    const rest = args.length > 1 ? ', …' : '';
    let fix = `Keep it: let result = ${name}(…)`;
    if (isPlace && name === 'pop') fix = `Assign it: let item = nil; [${x}, item] = pop(${x})`;
    else if (isPlace && UPDATES.test(name)) fix = `Assign it: ${x} = ${name}(${x}${rest})`;
    warn(call.at, `\`${name}\` changes nothing, and its result is thrown away. ${fix}`);
  }

  function pair({ key, value }: ast.Pair): void {
    if (key.kind !== 'name' || value.kind !== 'name' || key.name !== value.name) return;
    // The tree keeps no parentheses, and they are how to say that the value is meant.
    if (text.slice(key.at, value.at).split(':')[0].includes(')')) return;
    const { name } = key;
    warn(
      key.at,
      `The key is the value of \`${name}\`, not "${name}". Write {${name}} for the name, or {(${name}): ${name}} for the value.`,
    );
  }

  function ambiguousLoop({ at }: ast.For): void {
    const pattern = /^for\s*(.{1,40}?)\s*\bin\b/.exec(text.slice(at, at + 60))?.[1] ?? '[a, b]';
    warn(
      at,
      `This loops while its test holds. Write \`for (${pattern} in …)\` to say so, or \`for _, ${pattern} in …\` to take each element apart.`,
    );
  }

  function catchAll({ at, name }: ast.Name): void {
    const fix =
      name === '_' ? 'Put it last.' : `To compare with a variable, write: n if n == ${name}`;
    warn(
      at,
      `\`${name}\` here is a new name that fits every value, so no later arm can run. ${fix}`,
    );
  }

  function block(body: ast.Block, last: Use): void {
    body.forEach((node, i) => visit(node, i < body.length - 1 ? 'discarded' : last));
  }

  function visit(node: Node, use: Use): void {
    const passedOn = use === 'discarded' ? use : 'result';
    switch (node.kind) {
      case 'fn':
        return block(node.body, 'result');
      case 'return':
        return node.value && visit(node.value, 'result');
      case 'require':
        return visit(node.value, 'condition');
      case 'if':
        if (node.catchAll) catchAll(node.catchAll);
        for (const { condition, body } of node.branches) {
          visit(condition, 'condition');
          block(body, passedOn);
        }
        return block(node.otherwise ?? [], passedOn);
      case 'for':
        if (node.isAmbiguous) ambiguousLoop(node);
        if (node.head) visit(node.head, node.variables.length ? 'operand' : 'condition');
        return block(node.body, 'discarded');
      case 'binary': {
        if (node.operator !== '&&' && node.operator !== '||') break;
        // `ready && (n = 1)` is a way to write an `if`.
        const operands = childrenOf(node);
        const isUsed = use === 'operand' || use === 'condition';
        return operands.forEach((operand, i) =>
          visit(operand, i < operands.length - 1 ? 'condition' : isUsed ? use : 'result'),
        );
      }
      case 'call':
        if (use === 'discarded') discarded(node);
        // `each` throws away what its function gives.
        if (signatureOf(node.callee)?.startsWith('each(') && node.args[1]?.kind === 'fn') {
          visit(node.args[0], 'operand');
          return block(node.args[1].body, 'discarded');
        }
        break;
      case 'pair':
        pair(node);
        break;
      case 'assign':
        if (use === 'condition') warn(node.at, 'An assignment gives nil. To compare, use ==.');
        if (use === 'operand')
          warn(node.at, 'An assignment gives nil. Make it a statement of its own.');
    }
    for (const child of childrenOf(node)) visit(child, 'operand');
  }

  visit(root, use);
}
