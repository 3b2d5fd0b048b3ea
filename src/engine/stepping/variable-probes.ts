/**
 * The second rewrite tells the tracer of calls, returns and local variables. It works on a tree
 * whose patterns have become plain `let`s.
 *
 * A variable is handed over inside a function that is never called, `fn() { x }`. That makes the
 * compiler keep it in a cell if it ever changes, and so the tracer can read it at any later step.
 */
import { resolve, type Resolution } from '../../language/compiler/resolver.js';
import type * as ast from '../../language/syntax/ast.js';
import type { Extents } from './extents.js';
import type { Probes } from './probes.js';
import { mapOperands, probe, type Node } from './tree.js';

/** A function that is being rewritten, or the top level. */
class Context {
  /** How many of its own variables are in scope. */
  scopeSize = 0;
  /** The variables of enclosing functions that it names. */
  readonly captured = new Set<string>();

  constructor(readonly node?: ast.Fn) {}
}

export class VariableProbes {
  readonly #probes: Probes;
  readonly #extents: Extents;
  #references: Resolution['references'] = new Map();
  #context = new Context();

  constructor(probes: Probes, extents: Extents) {
    this.#probes = probes;
    this.#extents = extents;
  }

  topLevel(node: ast.Statement): ast.Statement {
    this.#references = resolve([node]).references;
    if (node.kind === 'let') this.#probes.globals.add(node.variable.name);
    return this.#visit(node);
  }

  readonly #visit = <T extends Node>(node: T): T => this.#rewrite(node) as T;

  #rewrite(node: Node): Node {
    switch (node.kind) {
      case 'name':
        this.#noteUse(node);
        return node;
      case 'fn':
        return this.#function(node);
      case 'for': {
        const head = node.head && this.#visit(node.head);
        return { ...node, head, body: this.#block(node.body, node.variables) };
      }
      case 'if': {
        const branches = node.branches.map(({ condition, body }) => ({
          condition: this.#visit(condition),
          body: this.#block(body),
        }));
        return { ...node, branches, otherwise: node.otherwise && this.#block(node.otherwise) };
      }
      case 'return':
        if (!this.#context.node) break;
        return { ...node, value: this.#leave(node.at, node.value && this.#visit(node.value)) };
      case 'call':
        this.#noteSite(node);
    }
    return mapOperands(node, this.#visit);
  }

  #noteUse(node: ast.Name): void {
    const { variable, later } = this.#references.get(node)!;
    const { node: owner, captured } = this.#context;
    if (!variable) this.#probes.globals.add(node.name);
    if (later.length || (variable && variable.owner !== owner)) captured.add(node.name);
  }

  #noteSite({ callee, args: [index] }: ast.Call): void {
    const { reach, sites } = this.#probes;
    if (callee.kind === 'literal' && callee.value === reach && index.kind === 'literal')
      sites[Number(index.value)].scopeSize = this.#context.scopeSize;
  }

  #declare(at: number, name: string, position: number): ast.Call {
    const { declare, locals } = this.#probes;
    const body = [{ kind: 'name', at, name } as const];
    const holder: ast.Fn = { kind: 'fn', at, end: at, parameters: [], body };
    return probe(at, declare, locals.push({ name, position }) - 1, holder);
  }

  #leave(at: number, value?: ast.Expression): ast.Call {
    return probe(at, this.#probes.leave, value ?? { kind: 'literal', at, value: null });
  }

  /** `given` are its parameters or loop variables. Like a `let`, `declare` has the value nil. */
  #block(body: ast.Block, given: readonly ast.Declaration[] = []): ast.Statement[] {
    const context = this.#context;
    const { scopeSize } = context;
    const declared = new Set<string>();
    const declare = ({ at, name }: ast.Declaration): ast.Statement[] => {
      // Patterns keep their parts under names that start with `$`. A second `let` only assigns.
      if (name.startsWith('$') || declared.has(name)) return [];
      declared.add(name);
      return [this.#declare(at, name, context.scopeSize++)];
    };
    const statements = given.flatMap(declare);
    for (const node of body) {
      statements.push(this.#visit(node));
      if (node.kind !== 'let') continue;
      if (node.isGlobal) this.#probes.globals.add(node.variable.name);
      else statements.push(...declare(node.variable));
    }
    context.scopeSize = scopeSize;
    return statements;
  }

  #function(node: ast.Fn): ast.Fn {
    const { at, end, name = 'fn', parameters } = node;
    const { enter, routines } = this.#probes;
    const outer = this.#context;
    const { captured } = (this.#context = new Context(node));
    const body = this.#block(node.body, parameters);
    this.#context = outer;

    const last = body.at(-1);
    if (!last || last.kind === 'let') body.push(this.#leave(at));
    else if (last.kind !== 'return') body.push(this.#leave(last.at, body.pop() as ast.Expression));

    const head = { ...this.#extents.head(at), scopeSize: parameters.length };
    // That a function can call itself is no news.
    captured.delete(name);
    const start = [
      probe(at, enter, routines.push({ name, head, end }) - 1),
      ...[...captured].map((each, i) => this.#declare(at, each, i - captured.size)),
    ];
    return { ...node, body: [...start, ...body] };
  }
}
