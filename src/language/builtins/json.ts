/** JSON that keeps 64-bit integers and key order, and that can pause. JSON.parse does none of these. */
import { fail } from '../errors.js';
import { MAX_LIVE_BYTES } from '../limits.js';
import { spendFuel } from '../limits/meter.js';
import { Hash, type Key } from '../values/hash.js';
import { exactInt } from '../values/integers.js';
import { List } from '../values/list.js';
import { scalarText, type Notation } from '../values/printing.js';
import { isText, toText, unwrap } from '../values/text.js';
import { Float, numeric, typeOf, type Value } from '../values/values.js';
import type { Task } from '../vm/task.js';

export const JSON_NOTATION: Notation = {
  compact: true,
  expandsRanges: true,
  key: (key) => JSON.stringify(scalarText(key)),
  scalar(value) {
    if (value === null || typeof value === 'boolean') return String(value);
    if (isText(value)) return JSON.stringify(unwrap(value));
    if (Number.isFinite(Number(numeric(value)))) return scalarText(value);
    return fail(`JSON cannot hold ${value instanceof Float ? value.value : typeOf(value)}`);
  },
};

/** A scalar, or the one character that comes instead. */
const TOKEN = /\s*(true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|[^]|$)/y;
const WORDS: Record<string, Value> = { true: true, false: false, null: null };
/** The heap estimator cannot see a half-built value, so the parser bounds it. */
const MAX_COLLECTIONS = MAX_LIVE_BYTES / 128;

export function* parseJson(text: string): Task {
  let token = '';
  let end = 0;
  const advance = (): void => {
    TOKEN.lastIndex = end;
    token = TOKEN.exec(text)![1];
    end = TOKEN.lastIndex;
  };
  const reject = (): never =>
    fail(
      `invalid JSON at character ${end - token.length + 1}: unexpected ${token.slice(0, 20) || 'end'}`,
    );
  const string = (): string => {
    if (token !== '"') reject();
    let close = end;
    while (close < text.length && text[close] !== '"') close += text[close] === '\\' ? 2 : 1;
    try {
      const parsed = JSON.parse(text.slice(end - 1, close + 1)) as string;
      end = close + 1;
      return parsed;
    } catch {
      return fail(`invalid JSON at character ${end}: malformed string`);
    }
  };
  const scalar = (): Value => {
    if (Object.hasOwn(WORDS, token)) return WORDS[token];
    if (!/\d$/.test(token)) return toText(string());
    return (/^-?\d{1,19}$/.test(token) ? exactInt(BigInt(token)) : undefined) ?? new Float(+token);
  };

  const open: { value: List | Hash; key: Key }[] = [];
  for (let collections = 0; ;) {
    if (spendFuel(48)) yield;
    advance();
    let top = open.at(-1);
    let value: Value;
    if (top?.value.length === 0 && token === (top.value instanceof Hash ? '}' : ']'))
      value = open.pop()!.value;
    else {
      if (top?.value instanceof Hash) {
        top.key = unwrap(toText(string()));
        advance();
        if (token !== ':') reject();
        advance();
      }
      if (token === '[' || token === '{') {
        if (++collections > MAX_COLLECTIONS) fail('JSON too large for the memory limit of 512 MB');
        open.push({ value: token === '[' ? new List([]) : new Hash(), key: '' });
        continue;
      }
      value = scalar();
    }
    for (advance(); (top = open.at(-1)); advance()) {
      top.value = top.value instanceof Hash ? top.value.set(top.key, value) : top.value.push(value);
      if (token === ',') break;
      if (token !== (top.value instanceof Hash ? '}' : ']')) reject();
      value = open.pop()!.value;
      if (spendFuel(48)) yield;
    }
    if (!top) return token ? reject() : value;
  }
}
