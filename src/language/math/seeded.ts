/**
 * Blackman and Vigna's xoshiro128**, with its state filled from the seed by SplitMix64. Programs
 * rely on these numbers, so nothing here may change what a seed gives.
 */
import { check, INT } from '../builtins/arguments.js';
import { fail } from '../errors.js';
import { chargeBytes } from '../limits/meter.js';
import { wrap, type Int } from '../values/integers.js';
import { Access, Builtin, Float, type Value } from '../values/values.js';

/** The `n`th output, from 1. */
function splitMix64(seed: bigint, n: bigint): bigint {
  let z = BigInt.asUintN(64, seed + n * 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

const rotate = (x: number, places: number): number => (x << places) | (x >>> (32 - places));

/** Gives a function for the next 32 bits. */
function xoshiro128(seed: bigint): () => number {
  const words = [1n, 2n].map((n) => splitMix64(seed, n)).flatMap((z) => [z, z >> 32n]);
  const s = Int32Array.from(words, (word) => Number(BigInt.asIntN(32, word)));
  return () => {
    const result = Math.imul(rotate(Math.imul(s[1], 5), 7), 9);
    const shifted = s[1] << 9;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = rotate(s[3], 11);
    return result >>> 0;
  };
}

/** A draw past the last whole multiple of `bound` would favour the low results, so it is made again. */
function below(bound: Int, next: () => number): Int {
  for (;;) {
    if (typeof bound === 'number' && bound <= 2 ** 32) {
      const draw = next();
      const result = draw % bound;
      if (draw - result + bound <= 2 ** 32) return result;
    } else {
      const draw = (BigInt(next()) << 32n) | BigInt(next());
      const result = draw % BigInt(bound);
      if (draw - result + BigInt(bound) <= 2n ** 64n) return wrap(result);
    }
  }
}

export function seeded(seed: Int): Builtin {
  const next = xoshiro128(BigInt(seed));
  chargeBytes(512);
  function random(n?: Value): Value {
    if (n === undefined) return new Float(((next() >>> 11) * 2 ** 32 + next()) / 2 ** 53);
    const bound = check('random', INT, n);
    return bound > 0 ? below(bound, next) : fail('argument to `random` must be above 0');
  }
  return new Builtin('random(n?)', random, Access.Reads);
}
