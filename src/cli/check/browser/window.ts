/**
 * The globals that the elements' back ends expect of a browser. With them a snippet is run by the
 * same code as on a page. Nothing reaches the network.
 */
import { addressOf } from './address.js';
import { PageNode, type PageDocument } from './dom.js';
import type { Site } from './site.js';
import { ThreadWorker } from './worker.js';

/** The requests that got no file. The back ends word these for a reader, and an author needs more. */
export class Unanswered {
  /** The first URL on another site. */
  foreign?: string;
  /** A message about the first on the post's own. */
  missing?: string;

  reset(): void {
    this.foreign = this.missing = undefined;
  }
}

function escapeName(name: string): string {
  return name.replace(/^[\d-]|[^\w-]/gu, (char) => `\\${char.codePointAt(0)!.toString(16)} `);
}

/** Makes `document` the current page, as the file at `path` of the site. There is one at a time. */
export function visit(document: PageDocument, site: Site, path: string): Unanswered {
  const root = addressOf(document as unknown as Document, site);
  const location = new URL(site.pathOf(path), root);
  const base = document.querySelector('base[href]')?.getAttribute('href') ?? '';
  document.baseURI = new URL(URL.canParse(base, location.href) ? base : '', location).href;
  const unanswered = new Unanswered();

  async function fetch(address: string): Promise<Response> {
    const url = new URL(address, document.baseURI);
    if (url.host !== root.host) {
      unanswered.foreign ??= url.href.slice(0, 200);
      throw new TypeError('there is no network');
    }
    const { pathname } = url;
    const isInside = pathname.startsWith(root.pathname);
    const bytes = isInside ? site.read(pathname.slice(root.pathname.length - 1)) : undefined;
    const where = root.pathname === '/' ? '' : `, which is published at ${root.pathname}`;
    if (!bytes) unanswered.missing ??= `${pathname} was not found under ${site.folder}${where}`;
    return new Response(bytes, { status: bytes ? 200 : 404 });
  }

  Object.assign(globalThis, {
    document,
    location,
    fetch,
    window: { origin: root.origin },
    Node: PageNode,
    CSS: { escape: escapeName },
    Worker: ThreadWorker,
  });
  return unanswered;
}
