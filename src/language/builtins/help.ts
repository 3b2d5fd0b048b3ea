/**
 * The table behind `help`, completion and the reference page: each built-in's signature, with a
 * line of help. It is apart from the built-ins so that a page fetches it only when it is asked for.
 */
import { fail } from '../errors.js';
import { suggest } from '../nearest.js';
import { scalarText } from '../runtime/printing.js';
import { isText, unwrap } from '../runtime/text.js';
import { Builtin, Closure, typeOf, type Value } from '../runtime/values.js';
import { DEFINITIONS } from './index.js';

const LINES: Record<string, Record<string, string>> = {
  'Input and output': {
    log: 'Prints each value on its own line.',
    puts: 'The same as log.',
    print: 'Prints the values on one line, with spaces between.',
    write: 'Prints the values with no spaces and no line break.',
    input: 'Waits for a line of input; nil at its end.',
    read: 'All the remaining input.',
    args: "The program's arguments.",
    env: 'An environment variable, or nil.',
    sleep: 'Waits for some milliseconds.',
    now: 'Milliseconds since 1970.',
    random: 'An integer from 0 up to n; with no n, a float from 0 up to 1.',
    exit: 'Ends the program, with status 0 by default.',
  },
  'Any value': {
    type: 'The name of its type, such as "INTEGER".',
    str: 'The text that log would print.',
    inspect: 'Like str, with strings in quotes.',
    int: 'As an integer, truncated; nil if a string is no number.',
    float: 'As a float; nil if a string is no number.',
    to_json: 'The value as JSON text.',
    from_json: 'The value that JSON text describes.',
    assert: 'Fails unless the condition is truthy.',
    fail: 'Raises an error.',
    try: 'Calls f. Gives {"ok": true, "value": …} or {"ok": false, "error": message}.',
    help: 'Lists the built-ins, or explains one.',
  },
  Arrays: {
    len: 'The number of elements, characters or keys.',
    append: 'The array with the item added at the end.',
    push: 'The same as append.',
    first: 'The first element, or nil.',
    last: 'The last element, or nil.',
    rest: 'All but the first element, or nil if there are none.',
    map: 'The results of f for each element.',
    filter: 'The elements for which f is truthy.',
    reduce: 'Folds the array with f(so_far, element).',
    each: 'Calls f with each element.',
    find: 'The first element for which f is truthy, or nil.',
    any: 'Whether f is truthy for some element.',
    all: 'Whether f is truthy for every element.',
    sort: 'In ascending order, of key(element) if given. Stable.',
    reverse: 'An array or string, back to front.',
    slice: 'Part of an array or string, without end. Negatives count from the end.',
    index_of: 'The first position of an element or a substring, or -1.',
    sum: 'The total of the elements.',
    min: 'The least of the arguments, or of an array; nil if it is empty.',
    max: 'The greatest of the arguments, or of an array; nil if it is empty.',
    zip: 'Pairs of elements, as far as the shorter array goes.',
    flatten: 'Removes one level of nesting.',
    unique: 'The array without repeated elements.',
    range: 'An array of integers from start, without end.',
  },
  Strings: {
    split: 'The parts between separators; with none, the words.',
    join: 'The elements as one string.',
    trim: 'Without white space at either end.',
    upper: 'In upper case.',
    lower: 'In lower case.',
    replace: 'With every occurrence of old replaced.',
    starts_with: 'Whether the text starts with the prefix.',
    ends_with: 'Whether the text ends with the suffix.',
    repeat: 'A string or array, count times over.',
    chars: 'An array of the characters.',
    pad_start: 'Filled on the left to the width, with spaces by default.',
    pad_end: 'Filled on the right to the width.',
  },
  Hashes: {
    keys: 'The keys, in insertion order.',
    values: 'The values, in insertion order.',
    entries: 'The [key, value] pairs.',
    put: 'The hash with the key set.',
    delete: 'The hash without the key.',
    merge: 'Both hashes in one; the other wins.',
    get: 'The value, or the default if the key is missing.',
  },
  Numbers: {
    abs: 'The absolute value.',
    floor: 'The nearest integer below.',
    ceil: 'The nearest integer above.',
    round: 'The nearest integer, or a float with that many decimals.',
    sqrt: 'The square root.',
    pow: 'The power; an integer if both are and the exponent is not negative.',
    sin: 'The sine.',
    cos: 'The cosine.',
  },
};

export const HELP: ReadonlyMap<string, { group: string; signature: string; help: string }> =
  new Map(
    Object.entries(LINES).flatMap(([group, lines]) =>
      Object.entries(lines).map(
        ([name, help]) =>
          [name, { group, signature: DEFINITIONS.get(name)!.signature, help }] as const,
      ),
    ),
  );

export function explain(topic: Value | undefined): string {
  if (topic === undefined) {
    const groups = Object.entries(LINES).map(
      ([group, lines]) => `${group}: ${Object.keys(lines).join(' ')}\n`,
    );
    return groups.join('') + 'help(name) explains one.';
  }
  if (topic instanceof Closure && !topic.prototype.signature) return scalarText(topic);
  if (topic instanceof Builtin && DEFINITIONS.get(topic.name)?.body !== topic)
    return topic.signature;
  const name =
    topic instanceof Closure ? topic.prototype.name : topic instanceof Builtin ? topic.name : topic;
  if (!isText(name)) fail(`argument to \`help\` must be FN or STRING, got ${typeOf(topic)}`);
  const row =
    HELP.get(unwrap(name)) ??
    fail(`no built-in is named ${unwrap(name)}`, suggest(unwrap(name), HELP.keys()));
  return `${row.signature}\n  ${row.help}`;
}
