/**
 * The first rewrite puts a call of `reach` before each statement. It works on the tree as it was
 * written, since a pattern later becomes many statements, which are one step.
 */
import type * as ast from '../../language/syntax/ast.js';
import type { Extent, Extents } from './extents.js';
import type { Probes } from './probes.js';
import { mapOperands, probe, type Node } from './tree.js';

export class StatementProbes {
  readonly #probes: Probes;
  readonly #extents: Extents;
  /** The head of the innermost loop, which each turn comes back to. */
  #loop?: Extent;

  constructor(probes: Probes, extents: Extents) {
    this.#probes = probes;
    this.#extents = extents;
  }

  /** `next` is what follows it: a statement, or the pattern of a `match`'s next arm. */
  statement(node: ast.Statement, next?: ast.Statement): ast.Statement[] {
    const probes = [this.#reach(this.#extentOf(node, next))];
    if (node.kind === 'continue' && this.#loop) probes.push(this.#reach(this.#loop));
    return [...probes, this.#visit(node)];
  }

  #extentOf(node: ast.Statement, next?: ast.Statement): Extent {
    const extents = this.#extents;
    const hasBlock =
      node.kind === 'let' ? node.value.kind === 'fn' : /^(if|for|match)$/.test(node.kind);
    return hasBlock ? extents.head(node.at) : extents.whole(node, next && extents.startOf(next));
  }

  #reach(extent: Extent): ast.Call {
    const { reach, sites } = this.#probes;
    return probe(extent.start, reach, sites.push({ ...extent, scopeSize: 0 }) - 1);
  }

  #block(body: ast.Block, after?: ast.Statement): ast.Statement[] {
    return body.flatMap((node, i) => this.statement(node, body[i + 1] ?? after));
  }

  #inLoop(loop: Extent | undefined, body: ast.Block): ast.Block {
    const outer = this.#loop;
    this.#loop = loop;
    const block = this.#block(body);
    this.#loop = outer;
    return loop ? [...block, this.#reach(loop)] : block;
  }

  readonly #visit = <T extends Node>(node: T): T => this.#rewrite(node) as T;

  #rewrite(node: Node): Node {
    switch (node.kind) {
      case 'fn':
        return { ...node, body: this.#inLoop(undefined, node.body) };
      case 'for': {
        const head = node.head && this.#visit(node.head);
        return { ...node, head, body: this.#inLoop(this.#extents.head(node.at), node.body) };
      }
      case 'if': {
        const branches = node.branches.map(({ condition, body }, i) => ({
          condition: i ? this.#laterCondition(condition) : this.#visit(condition),
          body: this.#block(body),
        }));
        return { ...node, branches, otherwise: node.otherwise && this.#block(node.otherwise) };
      }
      case 'match': {
        const arms = node.arms.map(({ pattern, guard, body }, i) => ({
          pattern,
          guard: guard && this.#visit(guard),
          body: this.#block(body, node.arms[i + 1]?.pattern),
        }));
        return { ...node, subject: this.#visit(node.subject), arms };
      }
      default:
        return mapOperands(node, this.#visit);
    }
  }

  /** An `else if` is a step of its own. `reach` gives nil, so the condition decides. */
  #laterCondition(condition: ast.Expression): ast.Expression {
    const left = this.#reach(this.#extents.headAround(condition));
    return { kind: 'binary', at: left.at, operator: '||', left, right: this.#visit(condition) };
  }
}
