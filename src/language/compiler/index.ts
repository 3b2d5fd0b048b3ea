/**
 * The compiler walks the resolved tree once and emits register bytecode. Every jump goes forwards
 * but a loop's last, so the compiled tier can rebuild the structure of the code from it.
 * disassembler.ts shows what it emits.
 */
import { SimiaError } from '../errors.js';
import { PATTERNS } from '../patterns/part.js';
import type { Block } from '../syntax/ast.js';
import { parse } from '../syntax/parser.js';
import type { Source } from '../syntax/source.js';
import { Closure } from '../values/values.js';
import { Prototype } from '../vm/bytecode.js';
import type { Globals } from '../vm/globals.js';
import { Emitter } from './emitter.js';
import { expression } from './expressions.js';
import { markMoves } from './moves.js';
import { resolve } from './resolver.js';
import { block } from './statements.js';

export interface Script {
  readonly main: Closure;
  /** False when it is empty or ends in a `let`. */
  readonly hasValue: boolean;
  /** The tree, if something in it could earn a warning. */
  readonly suspect?: Block;
}

/**
 * A step is a token or a top-level statement, and yields its offset; or it yields a download to
 * wait for. `read` makes the source's tree.
 */
export function* compile(
  source: Source,
  globals: Globals,
  strict: boolean,
  read = parse,
): Generator<number | Promise<unknown>, Script> {
  try {
    const { program: written, hasPatterns } = yield* read(source);
    let program = written;
    if (hasPatterns) {
      if (!PATTERNS.loaded) yield PATTERNS.load();
      program = yield* PATTERNS.loaded!.lower(
        written,
        source,
        globals.declared().map(({ name }) => name),
      );
    }
    const prototype = new Prototype(source, '', 0, '');
    const unit = { source, globals, strict, expression, ...resolve([]) };
    const out = new Emitter(unit, prototype);
    let done = 0;
    let suspect = hasPatterns ? program : undefined;
    do {
      // Top-level statements share only globals, so each is resolved by itself.
      const part = program.slice(done, ++done);
      yield part[0]?.at ?? 0;
      Object.assign(unit, resolve(part));
      const start = out.here;
      block(out, 0, part, done < program.length ? 'discard' : 'return');
      markMoves(prototype.code, start, globals);
      if (unit.isSuspect) suspect = program;
    } while (done < program.length);
    prototype.link();
    return {
      main: new Closure(prototype, []),
      hasValue: (written.at(-1)?.kind ?? 'let') !== 'let',
      suspect,
    };
  } catch (error) {
    // The engine's own stack can run out first, where every level holds many operators.
    if (!/^(Range|Internal)Error$/.test((error as Error).name)) throw error;
    throw new SimiaError('nested too deeply for this JavaScript engine', undefined, {
      source,
      offset: 0,
    });
  }
}
