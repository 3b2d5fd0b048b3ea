import type { Loader } from '../../engine/index.js';
import { attribute } from '../shared/config.js';
import { downloadText } from '../shared/download.js';
import { dedent } from '../shared/source.js';

/** Declared files get URLs of their own, so that relative paths work among them. */
const DECLARED = 'file:///declared/';

function declaredFiles(elements: WeakRef<Element>[]): Map<string, Element> {
  const children = elements.flatMap((ref) => [
    ...(ref.deref()?.querySelectorAll('[data-file]') ?? []),
  ]);
  return new Map(
    children.map((child) => [
      new URL(attribute(child, 'file')!.replace(/^\//, ''), DECLARED).href,
      child,
    ]),
  );
}

/**
 * Reaches the files that `elements` declare, and `.simia` files of the page's or the importing
 * module's origin. `missing` is what `missingGrant` said when the session was chosen.
 */
export function pageLoader(elements: WeakRef<Element>[], missing: string | undefined): Loader {
  const files = declaredFiles(elements);
  return {
    native(name) {
      if (name === 'ui') return import('../../modules/ui/ui.js').then(({ module }) => module);
      if (name !== 'js') return undefined;
      if (missing) throw new Error(`it reaches the page, so it needs a grant: ${missing}`);
      return import('../../modules/js/js.js').then(({ module }) => module);
    },
    resolve(specifier, from) {
      const isDeclared = from.startsWith(DECLARED);
      const declared = new URL(specifier, isDeclared ? from : DECLARED).href;
      if (files.has(declared)) return declared;
      const base = new URL(
        isDeclared ? './' + from.slice(DECLARED.length) : from,
        document.baseURI,
      );
      const url = new URL(specifier, base);
      if (!url.pathname.endsWith('.simia')) {
        throw new Error('it is not a declared data-file, and its name does not end in .simia');
      }
      if (
        !/^https?:$/.test(url.protocol) ||
        (url.origin !== location.origin && url.origin !== base.origin)
      ) {
        throw new Error("only declared files and those of the page's own origin can be imported");
      }
      return url.href;
    },
    async load(path) {
      const file = files.get(path);
      if (file instanceof HTMLAnchorElement) return downloadText(file.href);
      if (file) return dedent(file.textContent);
      // A redirect must not lead where the import itself could not.
      return downloadText(
        path,
        new URL(path).origin === location.origin ? { mode: 'same-origin' } : { redirect: 'error' },
      );
    },
  };
}
