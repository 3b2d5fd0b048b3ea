/**
 * Who may act as the page. Every path to the `js` module asks here. The page's grant is on the
 * kit's script tag, since markup slipped into a comment cannot hold a script; code that a reader
 * can change needs its element's grant as well.
 */
import { words } from '../shared/config.js';
import { pageGrants } from '../shared/settings.js';

/** What must be added before the element's code may reach the page; undefined if it already may. */
export function missingGrant(
  element: Element & { readonly isSealed?: boolean },
): string | undefined {
  const elementGrants = element.isSealed === true || words(element, 'allow').includes('js');
  const onTheElement = `data-allow="js" to this <${element.localName}>, since a reader can change its code`;
  const onTheTag = `data-allow="js" to the kit's <script> tag`;
  const missing = [pageGrants() ? [] : onTheTag, elementGrants ? [] : onTheElement].flat();
  return missing.length ? `add ${missing.join(', and ')}` : undefined;
}
