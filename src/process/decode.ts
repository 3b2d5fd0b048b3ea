/** Node 20 decodes Windows-1252 as Latin-1, so the range where they differ is spelt out. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function sniff(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, ASCII shows as zeros in every other byte.
  const sample = bytes.subarray(0, 200);
  const zeros = (parity: number): boolean =>
    sample.filter((byte, i) => !byte && i % 2 === parity).length > sample.length / 4;
  return zeros(1) ? 'utf-16le' : zeros(0) ? 'utf-16be' : 'utf-8';
}

/** Reads a file that comes in pieces, saved as UTF-8, UTF-16 or Windows-1252. Lines end in `\n`. */
export class Decoder {
  #decoder?: TextDecoder;
  #decided = false;
  #endedInReturn = false;

  push(bytes: Uint8Array, stream = true): string {
    let text = (this.#decoder ??= new TextDecoder(sniff(bytes))).decode(bytes, { stream });
    // The first text that is not ASCII decides. A stray byte among good UTF-8 spoils only itself.
    if (
      !this.#decided &&
      this.#decoder.encoding === 'utf-8' &&
      (this.#decided = /\P{ASCII}/u.test(text))
    ) {
      const invalid = text.split('\ufffd').length - 1;
      if (2 * invalid >= text.replace(/\p{ASCII}+/gu, '').length)
        text = (this.#decoder = new TextDecoder('latin1')).decode(bytes);
    }
    if (this.#decoder.encoding === 'windows-1252') {
      text = text.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
    }
    const skip = this.#endedInReturn && text[0] === '\n' ? 1 : 0;
    this.#endedInReturn = text.endsWith('\r');
    return text.slice(skip).replace(/\r\n?/g, '\n');
  }
}
