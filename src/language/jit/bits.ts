/** JavaScript for the bit operators, on integers that are numbers. Its own operators see only 32 bits. */
import type { Shortcut, Writer } from './writer.js';

type Inline = (out: Writer, args: readonly number[]) => Shortcut[];

const isNarrow = (x: string): string => `(${x}|0)===${x}`;

/** Whether the operand is a constant that clears all but the low 31 bits. */
function isMask(out: Writer, operand: number): boolean {
  const value = out.constant(operand);
  return typeof value === 'number' && value >= 0 && value < 2 ** 31;
}

const logical =
  (symbol: '&' | '|' | '^'): Inline =>
  (out, args) => {
    const [x, y] = args.map((arg) => out.raw(arg));
    const numbers = out.numberTests(args);
    const low = x + symbol + y;
    if (symbol === '&' && args.some((arg) => isMask(out, arg))) return [[numbers, low]];
    const high = `Math.floor(${x}/2**32)${symbol}Math.floor(${y}/2**32)`;
    return [
      [[...numbers, isNarrow(x), isNarrow(y)], low],
      [[...numbers, `isSafe(t=(${high})*2**32+((${low})>>>0))`], 't'],
    ];
  };

/** The tests that a shift is by 0 to 63 places, its operands, and 2 to that power. */
function shift(out: Writer, args: readonly number[]): [string[], string, string, string] {
  const [x, y] = args.map((arg) => out.raw(arg));
  return [[...out.numberTests(args), `${y}>=0`, `${y}<64`], x, y, `(${y}<31?1<<${y}:2**${y})`];
}

export const INLINE_BITS: Record<string, Inline> = {
  '&': logical('&'),
  '|': logical('|'),
  '^': logical('^'),
  '<<'(out, args) {
    const [tests, x, , power] = shift(out, args);
    return [[[...tests, `(((t=${x}*${power})|0)===t||isSafe(t))`], 't']];
  },
  '>>'(out, args) {
    const [tests, x, y, power] = shift(out, args);
    return [[tests, `(${isNarrow(x)}&&${y}<32?${x}>>${y}:Math.floor(${x}/${power}))`]];
  },
  '~': (out, args) => [[[...out.numberTests(args), `isSafe(t=-1-${out.raw(args[0])})`], 't']],
};
