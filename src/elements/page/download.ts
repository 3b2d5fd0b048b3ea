import { MAX_SOURCE_LENGTH } from '../../language/limits.js';
import { Decoder } from '../../process/decode.js';

export interface DownloadOptions extends RequestInit {
  /** In bytes. Room for the largest source, saved as UTF-16, by default. */
  readonly limit?: number;
  /** Whether a web page is a proper answer, and not a host's fallback for a missing file. */
  readonly allowsHtml?: boolean;
}

export async function request(url: string, init?: RequestInit): Promise<Response> {
  try {
    return await fetch(url, init);
  } catch (cause) {
    const why =
      location.protocol === 'file:'
        ? 'a page opened from a file cannot download'
        : 'the network, CORS or the Content-Security-Policy refused it';
    throw new Error(`${url} could not be fetched: ${why}`, { cause });
  }
}

/** A text file, however it was saved. Throws a message with the URL and the cause. */
export async function downloadText(url: string, options: DownloadOptions = {}): Promise<string> {
  const { limit = 2 * MAX_SOURCE_LENGTH + 2 } = options;
  const response = await request(url, options);
  if (!response.ok) throw new Error(`${url} gave HTTP ${response.status}`);
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, part; (part = await reader?.read())?.value;) {
    chunks.push(part.value);
    if ((size += part.value.length) <= limit) continue;
    void reader!.cancel();
    throw new Error(`${url} is too large: the limit is ${limit >> 20} MB`);
  }
  const text = new Decoder().push(new Uint8Array(await new Blob(chunks).arrayBuffer()), false);
  const isHtml =
    /^\s*</.test(text) &&
    /html/.test(response.headers.get('content-type') + text.slice(0, 30).toLowerCase());
  if (isHtml && !options.allowsHtml)
    throw new Error(`${url} gave a web page instead of the file: check the address`);
  return text;
}

/** The code at an element's `data-src`, and its absolute URL. */
export async function downloadSource(src: string): Promise<{ text: string; path: string }> {
  try {
    const path = new URL(src, document.baseURI).href;
    return { text: await downloadText(path), path };
  } catch (cause) {
    throw new Error(`data-src: ${(cause as Error).message}`, { cause });
  }
}
