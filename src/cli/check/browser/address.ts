/** Works out where a site is published, such as under `/blog/`, from the URLs on one of its pages. */
import type { Site } from './site.js';

export function isKitTag(script: Element): boolean {
  const src = script.getAttribute('src') ?? '';
  // A host may have moved the kit into a file of another name.
  return /\bsimia(\.all)?\.js\b/.test(src) || script.matches('[data-enhance]');
}

/** `url` without the longest end of its path that is one of the site's files. */
function rootOf(url: URL, site: Site): URL | undefined {
  const { pathname } = url;
  const slash = [...pathname.matchAll(/\//g)].find(({ index }) => site.has(pathname.slice(index)));
  return slash && new URL(url.origin + pathname.slice(0, slash.index + 1));
}

/** The URL of the site's folder. It ends in a slash. */
export function addressOf(page: Pick<Document, 'querySelectorAll'>, site: Site): URL {
  const valuesOf = (selector: string, name: string): string[] =>
    [...page.querySelectorAll(selector)].flatMap((element) => element.getAttribute(name) ?? []);
  const [base = ''] = valuesOf('base', 'href');

  /** A URL that is relative to the page says nothing of where that is. */
  function urlsOf(addresses: string[]): URL[] {
    const isRooted = (address: string): boolean => /^(https?:)?\//i.test(address);
    const from = (isRooted(base) && URL.canParse(base, site.origin) && base) || undefined;
    const start = new URL(from ?? '', site.origin).href;
    return addresses
      .filter((address) => (from || isRooted(address)) && URL.canParse(address, start))
      .map((address) => new URL(address, start))
      .filter(({ protocol }) => /^https?:$/.test(protocol));
  }

  const tags = [...page.querySelectorAll('script')].filter(isKitTag);
  const [kit] = urlsOf(tags.flatMap((tag) => tag.getAttribute('src') ?? [])).flatMap(
    (url) => rootOf(url, site) ?? [],
  );
  if (kit) return kit;

  // The kit comes from elsewhere, or a layout adds it. The shortest path excuses the fewest mistakes.
  const roots = urlsOf([
    ...valuesOf('script', 'src'),
    ...valuesOf('link[rel=stylesheet],a[data-file]', 'href'),
    ...valuesOf('simia-language', 'data-href'),
    ...valuesOf('[data-src]', 'data-src'),
  ])
    .filter(({ origin }) => origin === site.origin)
    .flatMap((url) => rootOf(url, site) ?? []);
  return roots.sort((a, b) => a.href.length - b.href.length)[0] ?? new URL(site.origin);
}
