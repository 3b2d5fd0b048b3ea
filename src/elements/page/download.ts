import { MAX_SOURCE_LENGTH } from '../../language/limits.js';
import { decodeFile, type DecodeOptions } from '../../process/decode.js';
import { refusePointer } from '../../process/lfs.js';

export interface DownloadOptions extends RequestInit, Pick<DecodeOptions, 'warn'> {
  /** In bytes. Room for the largest source, saved as UTF-16, by default. */
  readonly limit?: number;
  /** Whether a web page is a proper answer, and not a host's fallback for a missing file. */
  readonly allowsHtml?: boolean;
}

export interface Download {
  readonly text: string;
  /** The URL that it came from, after any redirects. */
  readonly path: string;
}

export async function request(url: string, init?: RequestInit): Promise<Response> {
  try {
    return await fetch(url, init);
  } catch (cause) {
    const why = document.baseURI.startsWith('file:')
      ? 'a page opened from a file cannot download'
      : 'the network, CORS or the Content-Security-Policy refused it';
    throw new Error(`${url} could not be fetched: ${why}`, { cause });
  }
}

/** A file as it was served. */
export interface Reply {
  readonly bytes: Uint8Array;
  /** Its Content-Type. */
  readonly type: string;
  readonly path: string;
}

/** Throws a message with the URL and the cause. */
export async function downloadBytes(url: string, options: DownloadOptions): Promise<Reply> {
  const { limit = 2 * MAX_SOURCE_LENGTH + 2 } = options;
  const response = await request(url, options);
  if (response.type === 'opaqueredirect')
    throw new Error(`${url} redirects, which a module of another origin may not`);
  if (!response.ok) throw new Error(`${url} gave HTTP ${response.status}`);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, part; (part = await reader?.read())?.value;) {
    chunks.push(part.value);
    if ((size += part.value.length) <= limit) continue;
    void reader!.cancel();
    throw new Error(`${url} is too large: the limit is ${limit >> 20} MB`);
  }
  const bytes = new Uint8Array(await new Blob(chunks).arrayBuffer());
  const type = response.headers.get('content-type') ?? '';
  return { bytes, type, path: response.redirected ? response.url : url };
}

/** A text file, however it was saved. */
export function decodeReply(url: string, { bytes, type }: Reply, options: DownloadOptions): string {
  let text: string;
  try {
    text = decodeFile(bytes, {
      charset: /charset="?([^\s";]+)/i.exec(type)?.[1],
      warn: options.warn,
    });
  } catch (cause) {
    throw new Error(`${url}: ${(cause as Error).message}`, { cause });
  }
  refusePointer(url, text);
  const isHtml = /^\s*</.test(text) && /html/.test(type + text.slice(0, 30).toLowerCase());
  if (isHtml && !options.allowsHtml)
    throw new Error(`${url} gave a web page instead of the file: check the address`);
  return text;
}

export async function download(url: string, options: DownloadOptions = {}): Promise<Download> {
  const reply = await downloadBytes(url, options);
  return { text: decodeReply(url, reply, options), path: reply.path };
}

/**
 * An imported file. A redirect must not lead where the import itself could not. A browser tells
 * where another origin's redirect leads only by following it, so none of those is followed.
 */
export function downloadModule(url: string): Promise<Download> {
  const { origin } = new URL(url);
  const isOwn = origin === location.origin || origin === window.origin;
  return download(url, isOwn ? { mode: 'same-origin' } : { redirect: 'manual' });
}

/** The code at an element's `data-src`, and its absolute URL. */
export async function downloadSource(src: string): Promise<Download> {
  try {
    return await download(new URL(src, document.baseURI).href);
  } catch (cause) {
    throw new Error(`data-src: ${(cause as Error).message}`, { cause });
  }
}
