/** The table of built-ins, which also feeds `help`, completion and the reference page. */
import { compile } from '../compiler/index.js';
import { fail } from '../errors.js';
import { suggest } from '../nearest.js';
import type { Prototype } from '../runtime/bytecode.js';
import { Globals, type Library } from '../runtime/globals.js';
import { isSequence, type List } from '../runtime/list.js';
import { scalarText } from '../runtime/printing.js';
import { isText, unwrap } from '../runtime/text.js';
import { Builtin, Closure, typeOf, type Value } from '../runtime/values.js';
import { Source } from '../syntax/source.js';
import { ARRAYS } from './arrays.js';
import { ANY, ARRAY, check, checked, FN, optional, type Definition } from './define.js';
import { GENERAL } from './general.js';
import { HASHES } from './hashes.js';
import { INPUT_AND_OUTPUT, write } from './io.js';
import { NUMBERS } from './numbers.js';
import { STRINGS } from './strings.js';

export function nameOf({ signature }: Definition): string {
  return signature.split('(')[0];
}

function explain(topic: Value | undefined): string {
  if (topic === undefined) {
    const groups = Object.entries(BUILTINS).map(
      ([title, rows]) => `${title}: ${rows.map(nameOf).join(' ')}\n`,
    );
    return groups.join('') + 'help(name) explains one.';
  }
  if (topic instanceof Closure && !topic.prototype.signature) return scalarText(topic);
  const name =
    topic instanceof Closure ? topic.prototype.name : topic instanceof Builtin ? topic.name : topic;
  if (!isText(name)) fail(`argument to \`help\` must be FN or STRING, got ${typeOf(topic)}`);
  const row = DEFINITIONS.get(unwrap(name));
  if (row && (topic === row.body || !(topic instanceof Builtin)))
    return `${row.signature}\n  ${row.help}`;
  if (topic instanceof Builtin) return topic.signature;
  return fail(`no built-in is named ${unwrap(name)}`, suggest(unwrap(name), DEFINITIONS.keys()));
}

const HELP = checked(
  'help(f?)',
  'Lists the built-ins, or explains one.',
  [optional(ANY)],
  (topic) => write(explain(topic) + '\n'),
);

export const BUILTINS: Readonly<Record<string, readonly Definition[]>> = {
  'Input and output': INPUT_AND_OUTPUT,
  'Any value': [...GENERAL, HELP],
  Arrays: ARRAYS,
  Strings: STRINGS,
  Hashes: HASHES,
  Numbers: NUMBERS,
};

export const DEFINITIONS: ReadonlyMap<string, Definition> = new Map(
  Object.values(BUILTINS).flatMap((rows) => rows.map((row) => [nameOf(row), row] as const)),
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
      const prototype = compile(source, this.#globals, false).main.prototype.code[0]
        .data as Prototype;
      Object.assign(prototype, { name, signature: row.signature });
      this.#compiled.set(name, new Closure(prototype, []));
    }
    return this.#compiled.get(name);
  }
}
