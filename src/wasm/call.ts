import { explain } from './instance.js';
import type { Binary } from './load.js';
import type { BinaryJob } from './protocol.js';

/** `data-call`: calls an export with numbers, and gives its result as a line of text. */
export async function callExport(
  exports: WebAssembly.Exports,
  binary: Binary,
  { name, words }: NonNullable<BinaryJob['call']>,
): Promise<string> {
  const callee = exports[name];
  if (typeof callee !== 'function') {
    const known = Object.keys(exports).filter((other) => typeof exports[other] === 'function');
    throw new Error(`data-call="${name}" is not one of the program's exports: ${known.join(', ')}`);
  }
  const wrong = words.find((word) => Number.isNaN(+word));
  if (wrong !== undefined) throw new Error(`data-call="${name}" takes numbers, not "${wrong}"`);
  if (words.length !== callee.length)
    throw new Error(`data-call="${name}" takes ${callee.length} numbers, got ${words.length}`);
  // Nothing tells which parameters are 64 bits wide, but a wrong guess is refused before the call starts.
  for (let wide = 0; ; wide++) {
    try {
      const result: unknown = await callee(
        ...words.map((word, i) => ((wide >> i) & 1 && /^-?\d+$/.test(word) ? BigInt(word) : +word)),
      );
      return result === undefined ? '' : `${String(result)}\n`;
    } catch (error) {
      if (!(error instanceof TypeError) || wide + 1 >= 2 ** Math.min(words.length, 10))
        throw explain(error, binary);
    }
  }
}
