import type { Span } from '../../language/syntax/highlight.js';

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  element.append(...children);
  return element;
}

/** A node to show, or a falsy value for one that is left out. */
export type Child = Node | false | '' | undefined;

/** Unlike `replaceChildren`, leaves alone the nodes that stay, which would lose the focus. */
export function setChildren<Parent extends Node>(parent: Parent, children: Child[]): Parent {
  const wanted = children.filter(Boolean) as Node[];
  for (const node of [...parent.childNodes]) if (!wanted.includes(node)) node.remove();
  wanted.forEach((node, i) => {
    const there = parent.childNodes[i] ?? null;
    if (there !== node) parent.insertBefore(node, there);
  });
  return parent;
}

/** Leaves the same text alone, which a screen reader would announce again. */
export function setText<Parent extends Node>(parent: Parent, text: string): Parent {
  if (parent.textContent !== text) parent.textContent = text;
  return parent;
}

export function paint(spans: readonly Span[]): (Node | string)[] {
  return spans.map(({ text, style }) => (style ? create('span', { class: style }, text) : text));
}

/** Notes the indentation of a line that starts with `text`, for its wrapped rest to hang under. */
export function hang(line: HTMLElement, text: string): void {
  const indent = indentOf(text);
  if (indent) line.style.setProperty('--indent', indent);
}

/** As a CSS length. Deep indentation is cut short, to leave room for the text. */
export function indentOf(text: string): string | undefined {
  const { length } = /^[ \t]*/.exec(text)![0].replaceAll('\t', '    ');
  return length ? `${Math.min(length, 16)}ch` : undefined;
}

/** Settles once the parser has seen the whole page, so that children and selectors are complete. */
export function pageParsed(): Promise<unknown> {
  if (document.readyState !== 'loading') return Promise.resolve();
  return new Promise((resolve) =>
    document.addEventListener('readystatechange', resolve, { once: true }),
  );
}

/** Calls `changed` when the element's `data-*` attributes or its children change. */
export function watchMarkup(element: Element, signal: AbortSignal, changed: () => void): void {
  const observer = new MutationObserver((records) => {
    if (records.some(({ attributeName: name }) => !name || name.startsWith('data-'))) changed();
  });
  observer.observe(element, {
    attributes: true,
    childList: true,
    characterData: true,
    subtree: true,
  });
  signal.addEventListener('abort', () => observer.disconnect());
}

const watched = new Map<Element, () => void>();
let observer: IntersectionObserver | undefined;

function forget(element: Element): void {
  watched.delete(element);
  observer!.unobserve(element);
}

/** Not a closure of `whenSeen`, through which the observer would keep its first element for good. */
function tellSeen(entries: IntersectionObserverEntry[]): void {
  const targets = entries.flatMap((entry) => (entry.isIntersecting ? entry.target : []));
  for (const target of targets.sort((a, b) => (a.compareDocumentPosition(b) & 4 ? -1 : 1))) {
    watched.get(target)?.();
    forget(target);
  }
}

/** Calls `seen` when the element first comes into view. Those seen together are told in page order. */
export function whenSeen(element: Element, signal: AbortSignal, seen: () => void): void {
  watched.set(element, seen);
  (observer ??= new IntersectionObserver(tellSeen)).observe(element);
  signal.addEventListener('abort', () => forget(element));
}

/** Registers a tag once, however many copies of the kit load, and not at all outside a browser. */
export function register(tag: string, element: CustomElementConstructor): void {
  if (typeof document !== 'undefined' && !customElements.get(tag))
    customElements.define(tag, element);
}
