import { pageOrigin } from '../../../wasm/index.js';
import type { Permissions } from '../../base/permissions.js';

/** The absolute URL in the attribute `name`, if the page may run what is there; and how to fetch it. */
export function permittedUrl(
  name: string,
  address: string,
  { otherOrigins }: Permissions,
): { url: string; init: RequestInit } {
  let url: URL;
  try {
    url = new URL(address, document.baseURI);
  } catch {
    throw new Error(`${name}="${address}" is not a URL.`);
  }
  if (otherOrigins) return { url: url.href, init: {} };
  if (url.origin !== pageOrigin() || url.origin === 'null') {
    throw new Error(
      `${name}="${address}" is not of the page's origin. To allow that, add data-allow="js" to the kit's <script> tag.`,
    );
  }
  return { url: url.href, init: { mode: 'same-origin' } };
}
