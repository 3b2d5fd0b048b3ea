/** Node 20 decodes Windows-1252 as Latin-1, so the range where they differ is spelt out. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no byte-order mark, ASCII shows as zeros in every other byte.
  const zero = bytes.subarray(0, 200).indexOf(0);
  return zero < 0 || bytes.length % 2 ? undefined : zero % 2 ? 'utf-16le' : 'utf-16be';
}

/** A file's text, whether it was saved as UTF-8, UTF-16 or Windows-1252, with `\n` line ends. */
export function decode(bytes: Uint8Array): string {
  let text: string;
  try {
    text = new TextDecoder(utf16Order(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('latin1')
      .decode(bytes)
      .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]);
  }
  return text.replace(/\r\n?/g, '\n');
}
