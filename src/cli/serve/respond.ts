import { createReadStream, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { lookup } from 'mrmime';

export function send(
  response: ServerResponse,
  status: number,
  body: string | Buffer,
  type = 'text/plain; charset=utf-8',
): void {
  response
    .writeHead(status, { 'content-type': type, 'content-length': Buffer.byteLength(body) })
    .end(body);
}

export function notFound(response: ServerResponse): void {
  send(response, 404, 'Not found.');
}

/** The bytes that a request asks for, if it names one range. HTTP lets a server ignore any other form. */
function rangeOf(
  { method, headers }: IncomingMessage,
  size: number,
): { start: number; end: number } | undefined {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/i.exec(headers.range ?? '') ?? [];
  // No reply has a validator, so an If-Range never matches.
  if (method !== 'GET' || headers['if-range'] || !(first || last)) return undefined;
  if (!first) return { start: Math.max(0, size - +last), end: size - 1 };
  if (last && +last < +first) return undefined;
  return { start: +first, end: Math.min(last ? +last : size, size - 1) };
}

export async function sendFile(response: ServerResponse, file: string): Promise<void> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return notFound(response);
  const { size } = stats;
  const range = rangeOf(response.req, size);
  if (range && range.start >= size) {
    response.setHeader('content-range', `bytes */${size}`);
    return send(response, 416, 'The range is past the end of the file.');
  }
  const type = /\.(simia|go)$/.test(file) ? 'text/plain' : lookup(file);
  if (range) response.setHeader('content-range', `bytes ${range.start}-${range.end}/${size}`);
  response.writeHead(range ? 206 : 200, {
    'content-type': type ?? 'application/octet-stream',
    'content-length': range ? range.end + 1 - range.start : size,
    'accept-ranges': 'bytes',
  });
  await pipeline(createReadStream(file, range), response);
}
