import { pageGrants } from '../shared/settings.js';

/** The absolute URL of a program or its glue, if the page may run it; and how to fetch it. */
export function grantedUrl(name: string, address: string): { url: string; init: RequestInit } {
  let url: URL;
  try {
    url = new URL(address, document.baseURI);
  } catch {
    throw new Error(`${name}="${address}" is not a URL.`);
  }
  if (pageGrants()) return { url: url.href, init: {} };
  if (url.origin !== location.origin || url.origin === 'null') {
    throw new Error(
      `${name}="${address}" is not of the page's origin. To allow that, add data-allow="js" to the kit's <script> tag.`,
    );
  }
  return { url: url.href, init: { mode: 'same-origin' } };
}
