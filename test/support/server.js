import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const TYPES = {
  '.js': 'text/javascript',
  '.html': 'text/html',
  '.css': 'text/css',
  '.wasm': 'application/wasm',
};

/** Serves `files` (text, bytes, or a request handler, by path) and the kit under /simia/. */
export async function listen(files = {}, headers = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    const path = decodeURIComponent(new URL(request.url, 'http://host').pathname);
    requests.push(path);
    const kit = path.replace(/^\/simia\//, 'dist/');
    const body = files[path] ?? (kit !== path && existsSync(kit) ? readFileSync(kit) : undefined);
    if (typeof body === 'function') return body(request, response);
    const type = path === '/' ? 'text/html' : (TYPES[extname(path)] ?? 'text/plain');
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': type,
      'cache-control': 'no-store',
      ...headers,
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${server.address().port}`, requests, files, close };
}
