/**
 * The built-ins. Each is one record, made by a function of define.ts and listed in the file of its
 * group. `help`, completion and the reference page all read these records.
 */
import { compile } from '../compiler/index.js';
import { Source } from '../syntax/source.js';
import { atOnce } from '../syntax/steps.js';
import { isSequence, type List } from '../values/list.js';
import { Builtin, Closure, type Value } from '../values/values.js';
import type { Prototype } from '../vm/bytecode.js';
import { Globals, type Library } from '../vm/globals.js';
import { ANY, ARRAY, check, FN, optional } from './arguments.js';
import { ARRAYS } from './arrays.js';
import { checked, nameOf, type Definition } from './define.js';
import { GENERAL } from './general.js';
import { HASHES } from './hashes.js';
import { explain, listGroups } from './help.js';
import { INPUT_AND_OUTPUT, write } from './io.js';
import { NUMBERS } from './numbers.js';
import { STRINGS } from './strings.js';

const HELP = checked(
  'help(f?)',
  'Lists the built-ins, or explains one.',
  [optional(ANY)],
  (topic, { host }) =>
    write((topic === undefined ? listGroups(GROUPS) : explain(topic, DEFINITIONS)) + '\n', host),
);

/** By title, in the order of `help()` and of the reference page. */
export const GROUPS: Record<string, readonly Definition[]> = {
  'Input and output': INPUT_AND_OUTPUT,
  'Any value': [...GENERAL, HELP],
  Arrays: ARRAYS,
  Strings: STRINGS,
  Hashes: HASHES,
  Numbers: NUMBERS,
};

export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  Object.values(GROUPS)
    .flat()
    .map((definition) => [nameOf(definition), definition]),
);

/** What only the built-ins written in simia can call. */
const PRIVATE: Record<string, Builtin> = {
  // Its list is new, and nothing else has seen it.
  collect: new Builtin('collect(list, item)', (list: List, item: Value) => list.push(item)),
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
    const definition = DEFINITIONS.get(name);
    if (!definition) return undefined;
    const { signature, code } = definition;
    if (typeof code !== 'string') return code;
    if (!this.#compiled.has(name)) this.#compiled.set(name, this.#compile(name, signature, code));
    return this.#compiled.get(name);
  }

  #compile(name: string, signature: string, body: string): Closure {
    const checks = (signature.match(/\b(array|other|f)\b/g) ?? []).map(
      (parameter) => `expect("${name}", "${parameter}", ${parameter});`,
    );
    const text = `fn${signature.slice(name.length)} { ${checks.join('')} ${body} }`;
    const { main } = atOnce(compile(new Source(text, name), this.#globals, false));
    const prototype = main.prototype.code[0].data as Prototype;
    return new Closure(Object.assign(prototype, { name, signature }), []);
  }
}
