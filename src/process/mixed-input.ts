import { chunkedInput } from './input.js';
import { joinBytes, type Piece } from './pieces.js';
import type { Input } from './streams.js';

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** Where a last character starts that is not yet complete; the length if there is none. */
function endOfWhole(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (byte >> 6 === 2) continue;
    const needed = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : byte >= 0xc0 ? 2 : 1;
    return needed > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}

/**
 * Input that nobody types, which can be read as text or as bytes. A piece is converted, as UTF-8,
 * only for a reader who wants the other form. `next` gives no pieces at the end.
 */
export function mixedInput(next: () => Promise<readonly Piece[]>): Input {
  /** The start of a character whose other bytes are still to come. */
  let begun: Uint8Array = new Uint8Array();
  /** Set while collecting the text that `readLine` took and did not use. */
  let isDraining = false;

  function takeBegun(): Uint8Array {
    const bytes = begun;
    begun = new Uint8Array();
    return bytes;
  }

  function textOf(piece: Piece): string {
    if (typeof piece === 'string')
      return begun.length ? decoder.decode(takeBegun()) + piece : piece;
    const bytes = begun.length ? joinBytes([begun, piece]) : piece;
    const end = endOfWhole(bytes);
    begun = bytes.subarray(end);
    return decoder.decode(bytes.subarray(0, end));
  }

  const input = chunkedInput(async () => {
    while (!isDraining) {
      const pieces = await next();
      if (!pieces.length) return textOf('') || null;
      const text = pieces.map(textOf).join('');
      if (text) return text;
    }
    return null;
  });

  return {
    ...input,
    async readBytes() {
      isDraining = true;
      const unused = input.read();
      isDraining = false;
      const held = joinBytes([(await unused) ?? '', takeBegun()]);
      const bytes = held.length ? held : joinBytes(await next());
      return bytes.length ? bytes : null;
    },
  };
}
