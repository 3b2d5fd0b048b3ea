import type { Key } from './hash.js';
import { fromKey } from './keys.js';
import { List } from './list.js';
import { scalarText } from './printing.js';
import { isText, unwrap } from './text.js';
import type { Value } from './values.js';

function toJson(value: Value): string {
  if (value instanceof List) return `[${value.toArray().map(toJson).join()}]`;
  return isText(value) ? JSON.stringify(unwrap(value)) : scalarText(value);
}

/** A key, for where only a string will do. As in `to_json`, an array is its JSON text. */
export function keyName(key: Key): string {
  const value = fromKey(key);
  return value instanceof List ? toJson(value) : String(key);
}
