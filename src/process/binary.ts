/** Tells a binary file, which must be kept as it is, from text in any encoding. */
import { sniff } from './encodings.js';

/** The control codes that text has: BEL to SI, which include line ends; Ctrl+Z; and ESC. */
function isTextual(code: number): boolean {
  return code >= 0x20 ? code <= 0x10ffff : (code >= 7 && code <= 15) || code === 26 || code === 27;
}

/** Whether the bytes are text when they are read `size` at a time. */
function isText(bytes: Uint8Array, size: 1 | 2 | 4, isLittleEndian = false): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at + size <= bytes.length; at += size) {
    const code =
      size === 1
        ? bytes[at]
        : size === 2
          ? view.getUint16(at, isLittleEndian)
          : view.getUint32(at, isLittleEndian);
    if (!isTextual(code)) return false;
  }
  return true;
}

/** `type` is the Content-Type. Hosts guess it from the name, so the bytes count for more. */
export function isBinary(bytes: Uint8Array, type = ''): boolean {
  if (/charset="?utf-16/i.test(type)) return false;
  // A small image or PDF may happen to have no control codes.
  if (/^image\/(?!svg)/i.test(type) || String.fromCharCode(...bytes.subarray(0, 5)) === '%PDF-')
    return true;
  let encoding: string | undefined;
  try {
    encoding = sniff(bytes);
  } catch {
    // It starts as UTF-32 does, and as a table of numbers does.
    return !isText(bytes, 4) && !isText(bytes, 4, true);
  }
  return !(encoding?.startsWith('utf-16')
    ? isText(bytes, 2, encoding === 'utf-16le')
    : isText(bytes, 1));
}
