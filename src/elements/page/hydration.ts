/**
 * A framework that renders on the server hydrates the page: it matches the HTML to its own tree, and
 * fails if a script has changed it first. No standard says when that is over, so this reads the
 * marks that React, Vue and Preact leave on their nodes.
 */

/** Elements that a framework is sure to hydrate. */
const HYDRATED_ROOTS =
  '#__docusaurus,#__next,#___gatsby,#__nuxt,[data-reactroot],astro-island[ssr]';
/** Globals of VitePress and Next.js, which hydrate the whole page. */
const HYDRATED_PAGES = ['__VP_HASH_MAP__', '__next_f'];
/** Elements that often hold an app, but may be plain HTML. */
const LIKELY_ROOTS = '#root,#app';

/** How long each of those is waited for once the page has loaded, in milliseconds. */
const [LONG_WAIT, SHORT_WAIT] = [10_000, 1500];
const POLL_INTERVAL = 30;

interface ReactRoot {
  stateNode?: { current: { memoizedState?: { isDehydrated?: boolean } } };
}

function* ancestors(node: Node | null): Generator<Node> {
  for (; node; node = node.parentNode) yield node;
}

/** The value of the node's own property whose name matches. */
function mark(node: Node, name: RegExp): unknown {
  const key = Object.keys(node).find((key) => name.test(key));
  return key && Reflect.get(node, key);
}

const reactRoot = (node: Node): ReactRoot => mark(node, /^__reactContainer/) as ReactRoot;

/** Whether a framework has the node in its tree, and so expects to find it where it is. */
export function isManaged(node: Node): boolean {
  return [...ancestors(node)].some((at) => mark(at, /^(__reactContainer|__vue_app__$|__k$)/));
}

/** How long hydration is worth waiting for; 0 if it is over, or none is expected. */
function expectedWait(element: Element): number {
  const roots = [...ancestors(element)].map(reactRoot);
  if (roots.some((root) => root?.stateNode?.current.memoizedState?.isDehydrated)) return LONG_WAIT;
  if (isManaged(element)) return 0;
  if (element.closest(HYDRATED_ROOTS) || HYDRATED_PAGES.some((name) => name in window))
    return LONG_WAIT;
  return element.closest(LIKELY_ROOTS) && document.scripts.length > 1 ? SHORT_WAIT : 0;
}

let loadedAt = Infinity;

export function awaitsHydration(element: Element): boolean {
  if (document.readyState === 'complete') loadedAt = Math.min(loadedAt, performance.now());
  const wait = expectedWait(element);
  return wait > 0 && performance.now() < loadedAt + wait;
}

/** Settles once the page around the element may be changed. */
export async function hydrated(element: Element): Promise<void> {
  while (awaitsHydration(element))
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL));
}
