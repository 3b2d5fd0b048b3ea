/** Where a share link stands in a URL: `#simia=DATA`, or after a router's own `#/page?`. */

/** It ends at the first character that it cannot hold, such as a bracket that a chat app took for part of it. */
const LINK = /(?:^#|[?&](?:id=)?)simia(?:=|%3D)(\d+(?:\.[a-z\d]*)?)/i;

/** The link's data in a fragment. Undefined if the fragment is the page's own. */
export function linkIn(fragment: string): string | undefined {
  return LINK.exec(fragment)?.[1];
}

export function withoutLink(address: string): URL {
  const url = new URL(address);
  url.hash = url.hash
    .replace(LINK, '')
    .replace(/^([^?]*)&/, (start, route: string) => (url.hash.includes('?') ? `${route}?` : start));
  return url;
}

/** `isAnchor` tells a place in the page, which the link replaces, from a router's route, which it needs. */
export function withLink(
  address: string,
  data: string,
  isAnchor: (name: string) => boolean,
): string {
  const url = withoutLink(address);
  const route = isAnchor(url.hash.slice(1)) ? '' : url.hash;
  // Docsify sends every parameter but `id` to the server, which would see the code, and refuse much of it.
  const name = '$docsify' in globalThis ? 'id=simia' : 'simia';
  url.hash = route ? `${route}${route.includes('?') ? '&' : '?'}${name}=${data}` : `simia=${data}`;
  return url.href;
}

/** Whether a fragment names an element of the page. */
export function isAnchor(name: string): boolean {
  try {
    const id = decodeURIComponent(name);
    // Some routers give a heading the id of its route.
    return (
      !/^[/!]/.test(id) && !!(document.getElementById(id) ?? document.getElementsByName(id)[0])
    );
  } catch {
    return false;
  }
}
