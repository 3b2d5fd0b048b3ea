/** What the file that a `data-file` child declares holds. */
import { isBinary } from '../../process/binary.js';
import { decodeReply, downloadBytes } from './download.js';
import type { DeclaredFile } from './markup.js';

/** As much as a file system holds. */
const LIMIT = 64 << 20;

/** A linked binary file comes as it is, and text as UTF-8, however it was saved. */
export async function bytesOf(
  { text, url }: DeclaredFile,
  options: { signal: AbortSignal; warn(message: string): void },
): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  if (url === undefined) return encoder.encode(text && text + '\n');
  const reply = await downloadBytes(url, { limit: LIMIT, signal: options.signal });
  const isProgram = /\.simia($|[?#])/.test(url);
  if (!isProgram && isBinary(reply.bytes, reply.type)) return reply.bytes;
  // Data that is misread can still be looked at, but a program must not run.
  const warn = isProgram ? undefined : (message: string) => options.warn(`${url}: ${message}`);
  return encoder.encode(decodeReply(url, reply, { allowsHtml: /\.html?$/.test(url), warn }));
}
