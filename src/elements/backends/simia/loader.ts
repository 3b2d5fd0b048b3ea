/** What `import` can reach from a page. */
import type { Loader } from '../../../engine/options.js';
import type { Permissions } from '../../base/permissions.js';
import type { DeclaredFile } from '../../page/markup.js';

/** Declared files get URLs of their own, so that relative paths work among them. */
const DECLARED = 'file:///declared/';

export function nativeModules({ js, advice, isFromLink }: Permissions): Loader['native'] {
  return (name) => {
    if (name === 'ui') return import('../../../modules/ui/ui.js').then(({ module }) => module);
    if (name !== 'js') return undefined;
    if (isFromLink) throw new Error('it reaches the page, which code from a link may never do');
    if (!js) throw new Error(`it reaches the page, so it needs a grant: add ${advice}`);
    return import('../../../modules/js/js.js').then(({ module }) => module);
  };
}

/** Reaches declared files, and `.simia` files of the page's or the importing module's origin. */
export function pageLoader(files: () => DeclaredFile[], permissions: Permissions): Loader {
  const declaredAt = (path: string): DeclaredFile | undefined =>
    files().findLast(({ name }) => new URL(name.replace(/^\//, ''), DECLARED).href === path);
  const sources = new Map<string, string>();
  return {
    native: nativeModules(permissions),
    resolve(specifier, from) {
      const isDeclared = from.startsWith(DECLARED);
      const declared = new URL(specifier, isDeclared ? from : DECLARED).href;
      if (declaredAt(declared)) return declared;
      const base = new URL(
        isDeclared ? './' + from.slice(DECLARED.length) : from,
        document.baseURI,
      );
      const url = new URL(specifier, base);
      if (!url.pathname.endsWith('.simia')) {
        throw new Error('it is not a declared data-file, and its name does not end in .simia');
      }
      // In a srcdoc frame only the window knows the origin.
      const origins = [location.origin, window.origin, base.origin];
      if (!/^https?:$/.test(url.protocol) || !origins.includes(url.origin)) {
        throw new Error("only declared files and those of the page's own origin can be imported");
      }
      return url.href;
    },
    async load(path) {
      const file = declaredAt(path);
      if (file && file.url === undefined) return file.text;
      const { download, downloadModule } = await import('../../page/download.js');
      if (file) return (await download(file.url!)).text;
      const found = await downloadModule(path);
      sources.set(path, found.path);
      return found.text;
    },
    locate: (path) => sources.get(path),
  };
}
