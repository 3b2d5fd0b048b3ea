/** A `number` while it is a safe integer, a `bigint` beyond; never -0. So `===` compares them. */
export type Int = number | bigint;

export const MAX_SAFE = Number.MAX_SAFE_INTEGER;

export function isInt(value: unknown): value is Int {
  return typeof value === 'number' || typeof value === 'bigint';
}

/** Wraps to 64 bits, as Go does. */
export function wrap(value: bigint): Int {
  const wrapped = BigInt.asIntN(64, value);
  return wrapped >= -MAX_SAFE && wrapped <= MAX_SAFE ? Number(wrapped) : wrapped;
}

export function addInts(a: Int, b: Int): Int {
  if (typeof a === 'number' && typeof b === 'number' && Math.abs(a + b) <= MAX_SAFE) return a + b;
  return wrap(BigInt(a) + BigInt(b));
}

/** The integer equal to a whole number, if 64 bits can hold it. */
export function exactInt(whole: number | bigint): Int | undefined {
  if (typeof whole === 'number' && Math.abs(whole) <= MAX_SAFE) return whole + 0;
  return whole >= -(2 ** 63) && whole < 2 ** 63 ? wrap(BigInt(whole)) : undefined;
}
