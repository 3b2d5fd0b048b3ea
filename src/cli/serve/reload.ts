import { statSync } from 'node:fs';
import type { ServerResponse } from 'node:http';

const POLL_INTERVAL = 250;

/** A hidden tab lets go of its connection, since a browser allows only six to one server. */
export const RELOAD_SCRIPT = `{
  const version = new URL(document.currentScript.src).search.slice(1);
  let changes;
  const connect = () => {
    changes?.close();
    if (document.hidden) return;
    changes = new EventSource('/simia/changes');
    changes.onmessage = ({ data }) => data === version || location.reload();
  };
  document.addEventListener('visibilitychange', connect);
  connect();
}
`;

function stamp(path: string): string {
  try {
    const { mtimeMs, size } = statSync(path);
    return `${mtimeMs} ${size}`;
  } catch {
    return '';
  }
}

/** Tells pages when a file that they asked for changes. Polling only those is cheap in any folder. */
export class Reloader {
  readonly #stamps = new Map<string, string>();
  readonly #pages = new Set<ServerResponse>();
  #version = Date.now();

  constructor() {
    setInterval(() => this.#pages.size && this.#poll(), POLL_INTERVAL).unref();
  }

  /** The tag that makes a page reload when the files are no longer as they are now. */
  tag(): string {
    this.#poll();
    return `<script src="/simia/reload.js?${this.#version}" async></script>\n`;
  }

  watch(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stamp(path));
  }

  connect(response: ServerResponse): void {
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    if (response.req.method === 'HEAD') return void response.end();
    response.write(`data: ${this.#version}\n\n`);
    this.#pages.add(response);
    response.on('close', () => this.#pages.delete(response));
  }

  #poll(): void {
    const changed = [...this.#stamps].filter(([path, before]) => stamp(path) !== before);
    if (!changed.length) return;
    for (const [path] of changed) this.#stamps.set(path, stamp(path));
    this.#version++;
    for (const page of this.#pages) page.write(`data: ${this.#version}\n\n`);
  }
}
