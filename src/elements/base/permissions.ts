/**
 * Decides what an element's programs may reach. The page's grant is on the kit's script tag, since
 * markup slipped into a comment cannot hold a script. Code that a reader can change needs its
 * element's grant as well.
 */
import { settings } from './settings.js';

export interface Permissions {
  /** Code may `import "js"`, and so act as the page. */
  readonly js: boolean;
  /** WebAssembly and its glue may come from other origins. */
  readonly otherOrigins: boolean;
  /** Where `data-allow="js"` is missing, for a refusal to say. */
  readonly advice: string;
  /** The code is a share link's. No grant is for it, and it runs in no interpreter that has a bridge. */
  readonly isFromLink?: boolean;
}

/** `tag` is the element's name. It is trusted if it has the grant, or only its author can change its code. */
export function permissionsFor(tag: string, isTrusted: boolean): Permissions {
  const pageGrants = !!settings.allow?.includes('js');
  const places = [
    pageGrants ? [] : "the kit's <script> tag",
    isTrusted ? [] : `this <${tag}>, since a reader can change its code`,
  ].flat();
  return {
    js: pageGrants && isTrusted,
    otherOrigins: pageGrants,
    advice: places.map((place) => `data-allow="js" to ${place}`).join(', and '),
  };
}
