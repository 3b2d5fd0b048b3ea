/** Code for array and hash literals. */
import type * as ast from '../syntax/ast.js';
import type { Key } from '../values/hash.js';
import { toKey } from '../values/keys.js';
import { Op } from '../vm/bytecode.js';
import * as intrinsics from '../vm/intrinsics.js';
import type { Emitter } from './emitter.js';
import { literal, operand } from './operands.js';

export function array(out: Emitter, at: number, items: readonly ast.Item[], a: number): void {
  const { top } = out;
  let started = false;
  let args: number[] = [];
  const flush = (): void => {
    if (!started) out.emit(Op.Array, at, { a, args });
    else if (args.length) {
      const more = out.reserve();
      out.emit(Op.Array, at, { a: more, args });
      out.emit(Op.Add, at, { a, b: a, c: more });
    }
    [started, args, out.top] = [true, [], top];
  };
  for (const item of items) {
    if (item.kind === 'spread') {
      flush();
      out.intrinsic(item.at, a, intrinsics.SPREAD_ARRAY, [a, operand(out, item.value)]);
    } else args.push(operand(out, item));
  }
  flush();
}

/** Leading entries with distinct constant keys are built at once; the rest are added one by one. */
export function hash(out: Emitter, { at, entries }: ast.Hash, a: number): void {
  const { top } = out;
  const keys = new Set<Key>();
  const args: number[] = [];
  for (const entry of entries) {
    if (entry.kind !== 'pair' || entry.key.kind !== 'literal') break;
    const { value } = entry.key;
    if (value === null || typeof value === 'number' || keys.has(toKey(literal(value)))) break;
    keys.add(toKey(literal(value)));
    args.push(operand(out, entry.value));
  }
  out.emit(Op.Hash, at, { a, args, data: out.unit.globals.shape([...keys]) });
  for (const entry of entries.slice(args.length)) {
    out.top = top;
    if (entry.kind === 'spread') {
      out.intrinsic(entry.at, a, intrinsics.SPREAD_HASH, [a, operand(out, entry.value)]);
    } else {
      const c = operand(out, entry.key);
      out.land([
        out.emit(Op.SetIndex, entry.at, { a, b: a, c, args: [operand(out, entry.value)] }),
      ]);
    }
  }
}
