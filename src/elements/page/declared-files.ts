/** What the file that a `data-file` child declares holds. */
import { CAPACITY } from '../../files/index.js';
import { isBinary } from '../../process/binary.js';
import { decodeReply, downloadBytes } from './download.js';
import type { DeclaredFile } from './markup.js';

const encoder = new TextEncoder();

/** A file that is written in the page ends with a line break, unless it is empty. */
export function inlineBytes(text: string): Uint8Array {
  return encoder.encode(text && text + '\n');
}

/** A linked binary file comes as it is, and text as UTF-8, however it was saved. */
export async function bytesOf(
  { text, url }: Omit<DeclaredFile, 'name'>,
  options: { signal: AbortSignal; warn(message: string): void },
): Promise<Uint8Array> {
  if (url === undefined) return inlineBytes(text);
  const reply = await downloadBytes(url, { limit: CAPACITY, signal: options.signal });
  const isProgram = /\.simia($|[?#])/.test(url);
  if (!isProgram && isBinary(reply.bytes, reply.type)) return reply.bytes;
  // Data that is misread can still be looked at, but a program must not run.
  const warn = isProgram ? undefined : (message: string) => options.warn(`${url}: ${message}`);
  return encoder.encode(decodeReply(url, reply, { allowsHtml: /\.html?$/.test(url), warn }));
}
