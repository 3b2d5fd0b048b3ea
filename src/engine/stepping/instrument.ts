import { PATTERNS } from '../../language/patterns/part.js';
import type * as ast from '../../language/syntax/ast.js';
import { parse, type Parsed } from '../../language/syntax/parser.js';
import type { Source } from '../../language/syntax/source.js';
import type { Steps } from '../../language/syntax/steps.js';
import type { Globals } from '../../language/vm/globals.js';
import { Extents } from './extents.js';
import type { Probes } from './probes.js';
import { StatementProbes } from './statement-probes.js';
import { VariableProbes } from './variable-probes.js';

/** The tree of a source that has already been compiled once, with calls of `probes` all through it. */
export function* instrument(source: Source, globals: Globals, probes: Probes): Steps<Parsed> {
  const { program: written, hasPatterns } = yield* parse(source);
  const extents = yield* new Extents().read(source.text);

  const statements = new StatementProbes(probes, extents);
  const probed: ast.Statement[] = [];
  for (const [i, node] of written.entries()) {
    probed.push(...statements.statement(node, written[i + 1]));
    yield node.at;
  }

  const names = globals.declared().map(({ name }) => name);
  const lowered = hasPatterns ? yield* PATTERNS.loaded!.lower(probed, source, names) : probed;

  const variables = new VariableProbes(probes, extents);
  const program: ast.Statement[] = [];
  for (const node of lowered) {
    program.push(variables.topLevel(node));
    yield node.at;
  }
  return { program, hasPatterns: false };
}
