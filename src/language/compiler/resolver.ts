/**
 * The resolver decides what each name refers to. A block's variables are known before its
 * statements are read, since a function may use one that is declared later. Top-level variables
 * are globals, which are found by name so that later entries can add to them.
 */
import { indexPath, leftSpine } from '../syntax/ast.js';
import type * as ast from '../syntax/ast.js';

export interface Variable {
  readonly name: string;
  /** The function whose frame holds it; undefined at the top level. */
  readonly owner: ast.Fn | undefined;
  declared: boolean;
  mutable: boolean;
  /** It has got its first value. */
  ready: boolean;
  /** A closure uses it. */
  captured: boolean;
  /** It may get a value after a closure has captured it. Otherwise the closure can keep a copy. */
  changes: boolean;
  /** It is assigned in the middle of an expression, so an earlier operand must be a copy. */
  volatile: boolean;
}

export function inCell({ captured, changes }: Variable): boolean {
  return captured && changes;
}

/** What a name may mean where it is used. */
export interface Reference {
  /** Variables declared later in enclosing functions. The first that has been set by then wins. */
  readonly later: readonly Variable[];
  /** Otherwise this one, or the global if there is none. */
  readonly variable: Variable | undefined;
  readonly mutable: boolean;
  readonly scope: Scope | undefined;
}

export class Scope {
  readonly variables = new Map<string, Variable>();

  constructor(readonly parent: Scope | undefined) {}

  names(): string[] {
    return [...this.variables.keys(), ...(this.parent?.names() ?? [])];
  }
}

export interface Resolution {
  readonly references: Map<ast.Name, Reference>;
  readonly scopes: Map<ast.Block, Scope>;
  /** Something here could earn a warning. The compiler sets it too. */
  isSuspect: boolean;
}

export function resolve(program: ast.Block): Resolution {
  const references = new Map<ast.Name, Reference>();
  const scopes = new Map<ast.Block, Scope>();
  let scope: Scope | undefined;
  let owner: ast.Fn | undefined;
  let inOperand = false;
  let isSuspect = false;

  function declare({ name, mutable }: ast.Declaration, ready = true): void {
    const variable = scope?.variables.get(name);
    if (!variable) return;
    variable.changes ||= variable.ready;
    Object.assign(variable, { declared: true, ready, mutable });
  }

  function block(body: ast.Block, given: readonly ast.Declaration[] = []): void {
    scopes.set(body, (scope = new Scope(scope)));
    for (const { name, mutable } of [
      ...given,
      ...body.flatMap((node) => (node.kind === 'let' && !node.isGlobal ? node.variable : [])),
    ]) {
      scope.variables.set(name, {
        name,
        owner,
        mutable,
        declared: false,
        ready: false,
        captured: false,
        changes: false,
        volatile: false,
      });
    }
    for (const declaration of given) declare(declaration);
    body.forEach(visit);
    scope = scope.parent;
  }

  function refer(node: ast.Name, isAssigned = false): Variable | undefined {
    const later: Variable[] = [];
    let variable: Variable | undefined;
    for (let outer = scope; outer && !variable; outer = outer.parent) {
      const candidate = outer.variables.get(node.name);
      if (!candidate) continue;
      const captures = candidate.owner !== owner;
      candidate.captured ||= captures;
      candidate.changes ||= isAssigned || (captures && !candidate.ready);
      if (candidate.declared) variable = candidate;
      else if (captures) later.push(candidate);
    }
    references.set(node, { later, variable, mutable: !!variable?.mutable, scope });
    return variable;
  }

  function operands(nodes: readonly (ast.Item | ast.Pair)[]): void {
    const outer = inOperand;
    inOperand = true;
    nodes.forEach(visit);
    inOperand = outer;
  }

  function visit(node: ast.Statement | ast.Spread | ast.Pair): void {
    switch (node.kind) {
      case 'name':
        refer(node);
        break;
      case 'let':
        // A function cannot run before its own `let` has finished.
        if (node.value.kind === 'fn') declare(node.variable, false);
        visit(node.value);
        declare(node.variable);
        break;
      case 'assign': {
        const { root, steps } = indexPath(node.target);
        const variable = root.kind === 'name' ? refer(root, true) : void operands([root]);
        if (variable && inOperand) variable.volatile = true;
        if (variable && steps.length) isSuspect = true;
        operands([...steps.map((step) => step.key), node.value]);
        break;
      }
      case 'fn': {
        const outer = [owner, inOperand] as const;
        [owner, inOperand] = [node, false];
        block(node.body, node.parameters);
        [owner, inOperand] = outer;
        break;
      }
      case 'if':
        for (const { condition, body } of node.branches) {
          visit(condition);
          block(body);
        }
        if (node.otherwise) block(node.otherwise);
        break;
      case 'for':
        if (node.head) visit(node.head);
        block(node.body, node.variables);
        break;
      case 'binary': {
        const spine = leftSpine(node);
        operands([spine[0].left, ...spine.map((link) => link.right)]);
        break;
      }
      case 'call':
        if ((node.callee as ast.Name).name === 'each') isSuspect = true;
        operands([node.callee, ...node.args]);
        break;
      case 'index':
        operands([node.subject, node.key]);
        break;
      case 'pair':
        if (node.key.kind === 'name' && node.key.name === (node.value as ast.Name).name)
          isSuspect = true;
        operands([node.key, node.value]);
        break;
      case 'hash':
        operands(node.entries);
        break;
      case 'array':
      case 'template':
        operands(node.items);
        break;
      case 'unary':
      case 'spread':
      case 'require':
      case 'return':
        if (node.value) visit(node.value);
    }
  }

  program.forEach(visit);
  return { references, scopes, isSuspect };
}
