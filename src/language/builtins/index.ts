import { compile } from '../compiler/index.js';
import type { Prototype } from '../runtime/bytecode.js';
import { Globals, type Library } from '../runtime/globals.js';
import { isSequence, type List } from '../runtime/list.js';

import { Builtin, Closure, type Value } from '../runtime/values.js';
import { Source } from '../syntax/source.js';
import { atOnce } from '../syntax/steps.js';
import { ARRAYS } from './arrays.js';
import { deferred } from './deferred.js';
import { ANY, ARRAY, check, checked, FN, optional, type Definition } from './define.js';
import { GENERAL } from './general.js';
import { HASHES } from './hashes.js';
import { INPUT_AND_OUTPUT, write } from './io.js';
import { NUMBERS } from './numbers.js';
import { STRINGS } from './strings.js';

const HELP = checked('help(f?)', [optional(ANY)], function* (topic) {
  return yield* write((yield* deferred('help')).explain(topic) + '\n');
});

export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  [INPUT_AND_OUTPUT, GENERAL, HELP, ARRAYS, STRINGS, HASHES, NUMBERS]
    .flat()
    .map((row) => [row.signature.split('(')[0], row]),
);

/** What only the built-ins written in simia can call. */
const PRIVATE: Record<string, Builtin> = {
  collect: new Builtin('collect(list, item)', (list: List, item: Value) => list.pushInPlace(item)),
  is_array: new Builtin('is_array(value)', isSequence),
  expect: new Builtin(
    'expect(name, parameter, value)',
    (name: string, parameter: string, value: Value) =>
      check<Value>(name, parameter === 'f' ? FN : ARRAY, value),
  ),
};

/** One session's built-ins. Those written in simia are compiled when first named. */
export class Builtins implements Library {
  readonly #compiled = new Map<string, Closure>();
  readonly #globals = new Globals({
    fixed: true,
    names: () => [],
    get: (name) => PRIVATE[name] ?? this.get(name),
  });

  names(): string[] {
    return [...DEFINITIONS.keys()];
  }

  get(name: string): Value | undefined {
    const row = DEFINITIONS.get(name);
    if (typeof row?.body !== 'string') return row?.body;
    if (!this.#compiled.has(name)) {
      const checks = row.signature
        .match(/\b(array|other|f)\b/g)!
        .map((p) => `expect("${name}", "${p}", ${p});`);
      const source = new Source(
        `fn${row.signature.slice(name.length)} { ${checks.join('')} ${row.body} }`,
        name,
      );
      const prototype = atOnce(compile(source, this.#globals, false)).main.prototype.code[0]
        .data as Prototype;
      Object.assign(prototype, { name, signature: row.signature });
      this.#compiled.set(name, new Closure(prototype, []));
    }
    return this.#compiled.get(name);
  }
}
