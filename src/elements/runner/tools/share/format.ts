/** Packs code into a link's data, and unpacks it. Links are stored data: docs/sharing.md has the format. */
import type { Place } from './place.js';

const VERSION = 1;

/** The most bytes that a link may unpack to. */
const MAX_SIZE = 256 * 1024;

/** Deflate packs up to 1,032 bytes in one, so a piece of this many unpacks to about the limit at most. */
const PIECE = 256;

export interface Link {
  readonly place: Place;
  readonly code: string;
}

interface Header extends Place {
  /** Of the code, in UTF-16 units. It shows a cut link, even where the browser would let one pass. */
  readonly length: number;
}

/** `label` names the words that tell the reader. */
export class LinkError extends Error {
  constructor(readonly label: 'damaged' | 'later' | 'oversized' | 'unshareable') {
    super(label);
  }
}

/** Base64 in letters and digits alone, since chat apps and Markdown give a meaning to every other sign. */
const ESCAPES: Record<string, string> = { Z: 'Z0', '+': 'Z1', '/': 'Z2', '=': '' };

function encode(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return base64.replace(/[Z+/=]/g, (sign) => ESCAPES[sign]);
}

/** Gives a character for each byte. */
function decode(text: string): string {
  return atob(text.replace(/Z(.?)/g, (_, digit: string) => 'Z+/'[+digit] ?? '!'));
}

/** Gives up as soon as the limit is passed, with the rest of the input still unread. */
async function inflate(packed: string): Promise<string> {
  let at = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= packed.length) return controller.close();
      const piece = packed.slice(at, (at += PIECE));
      controller.enqueue(Uint8Array.from(piece, (character) => character.charCodeAt(0)));
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let read; !(read = await reader.read()).done;) {
    if ((size += read.value.length) > MAX_SIZE) {
      reader.cancel().catch(() => {});
      throw new LinkError('oversized');
    }
    text += decoder.decode(read.value, { stream: true });
  }
  return text + decoder.decode();
}

function isHeader({ id, mark, before, after, twin, twins, length }: Header): boolean {
  return (
    [id, mark, before, after].every((field) => typeof field === 'string') &&
    [twin, twins, length].every(Number.isInteger)
  );
}

export async function pack({ place, code }: Link): Promise<string> {
  const header: Header = { ...place, length: code.length };
  const content = new Blob([JSON.stringify(header), '\n', code]);
  if (content.size > MAX_SIZE) throw new LinkError('unshareable');
  const packed = new Response(content.stream().pipeThrough(new CompressionStream('deflate')));
  return `${VERSION}.${encode(new Uint8Array(await packed.arrayBuffer()))}`;
}

/** Rejects with a `LinkError`, whatever is wrong. */
export async function unpack(data: string): Promise<Link> {
  const [version, packed = ''] = data.split('.');
  if (+version > VERSION) throw new LinkError('later');
  try {
    const content = await inflate(decode(packed));
    const end = content.indexOf('\n');
    const header = JSON.parse(content.slice(0, end)) as Header;
    const code = content.slice(end + 1);
    // The editor shows any line break as \n, and what runs must be what the reader has seen.
    if (+version === VERSION && isHeader(header) && code.length === header.length)
      return { place: header, code: code.replace(/\r\n?/g, '\n') };
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw new LinkError('damaged');
}
