/**
 * As much of the DOM as the elements use to read their markup, so that the same code reads a post
 * here. Selectors are matched by css-select.
 */
import { compile, type Options } from 'css-select';

export class PageNode {
  static readonly ELEMENT_NODE = 1;
  static readonly TEXT_NODE = 3;
  static readonly COMMENT_NODE = 8;

  parentElement: PageElement | null = null;
  previousSibling: PageNode | null = null;
  nextSibling: PageNode | null = null;

  constructor(
    readonly nodeType: number,
    readonly nodeName: string,
    readonly nodeValue: string | null = null,
  ) {}

  get textContent(): string {
    return this.nodeType === PageNode.TEXT_NODE ? this.nodeValue! : '';
  }

  get nextElementSibling(): PageElement | null {
    let node = this.nextSibling;
    while (node && !isElement(node)) node = node.nextSibling;
    return node;
  }

  getRootNode(): PageNode {
    return this.parentElement?.getRootNode() ?? this;
  }

  remove(): void {
    this.parentElement?.join(this.previousSibling, this.nextSibling);
    this.parentElement = this.previousSibling = this.nextSibling = null;
  }

  before(node: PageNode): void {
    this.parentElement!.insertBefore(node, this);
  }
}

export function textNode(text: string): PageNode {
  return new PageNode(PageNode.TEXT_NODE, '#text', text);
}

function isElement(node: PageNode): node is PageElement {
  return node.nodeType === PageNode.ELEMENT_NODE;
}

const adapter: Options<PageNode, PageElement>['adapter'] = {
  isTag: isElement,
  getAttributeValue: (element, name) => element.getAttribute(name) ?? undefined,
  hasAttrib: (element, name) => element.hasAttribute(name),
  getName: (element) => element.localName,
  getText: (node) => node.textContent,
  getParent: (element) => element.parentElement,
  getChildren: (node) => (isElement(node) ? node.childNodes : []),
  getSiblings: (node) => node.parentElement?.childNodes ?? [node],
  removeSubsets: (nodes) => nodes,
};

const compiled = new Map<string, (node: PageNode) => boolean>();

function testFor(selector: string, scope: PageElement): (node: PageNode) => boolean {
  // css-select's own cache of results would go stale when a node is moved.
  const options = { adapter, cacheResults: false, relativeSelector: false };
  if (selector.includes(':scope')) return compile(selector, options, scope);
  if (!compiled.has(selector)) compiled.set(selector, compile(selector, options));
  return compiled.get(selector)!;
}

export class PageElement extends PageNode {
  firstChild: PageNode | null = null;
  lastChild: PageNode | null = null;
  readonly #attributes = new Map<string, string>();

  constructor(readonly localName: string) {
    super(PageNode.ELEMENT_NODE, localName.toUpperCase());
  }

  get ownerDocument(): Document {
    return document;
  }

  get childNodes(): PageNode[] {
    const nodes = [];
    for (let node = this.firstChild; node; node = node.nextSibling) nodes.push(node);
    return nodes;
  }

  get firstElementChild(): PageElement | null {
    return this.childNodes.find(isElement) ?? null;
  }

  override get textContent(): string {
    return this.childNodes.map((node) => node.textContent).join('');
  }

  override set textContent(text: string) {
    for (const node of this.childNodes) node.remove();
    this.append(text);
  }

  get attributes(): { name: string; value: string }[] {
    return [...this.#attributes].map(([name, value]) => ({ name, value }));
  }

  get className(): string {
    return this.getAttribute('class') ?? '';
  }

  get id(): string {
    return this.getAttribute('id') ?? '';
  }

  get href(): string {
    const href = this.getAttribute('href');
    if (href === null || !URL.canParse(href, document.baseURI)) return href ?? '';
    return new URL(href, document.baseURI).href;
  }

  get dataset(): Record<string, string | undefined> {
    const nameOf = (key: string | symbol): string =>
      `data-${String(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return new Proxy(
      {},
      {
        get: (_, key) => this.#attributes.get(nameOf(key)),
        set: (_, key, value) => !!this.#attributes.set(nameOf(key), String(value)),
        deleteProperty: (_, key) => (this.#attributes.delete(nameOf(key)), true),
      },
    );
  }

  getAttributeNames(): string[] {
    return [...this.#attributes.keys()];
  }

  getAttribute(name: string): string | null {
    return this.#attributes.get(name) ?? null;
  }

  hasAttribute(name: string): boolean {
    return this.#attributes.has(name);
  }

  setAttribute(name: string, value: string): void {
    this.#attributes.set(name, value);
  }

  matches(selector: string): boolean {
    return testFor(selector, this)(this);
  }

  closest(selector: string): PageElement | null {
    return this.matches(selector) ? this : (this.parentElement?.closest(selector) ?? null);
  }

  contains(node: PageNode | null): boolean {
    while (node && node !== this) node = node.parentElement;
    return !!node;
  }

  querySelector(selector: string): PageElement | null {
    return this.#find(selector).next().value ?? null;
  }

  querySelectorAll(selector: string): PageElement[] {
    return [...this.#find(selector)];
  }

  append(...nodes: (PageNode | string)[]): void {
    for (const node of nodes)
      this.insertBefore(typeof node === 'string' ? textNode(node) : node, null);
  }

  insertBefore(node: PageNode, next: PageNode | null): void {
    node.remove();
    node.parentElement = this;
    this.join(next ? next.previousSibling : this.lastChild, node);
    this.join(node, next);
  }

  /** Makes two children neighbours. Null stands for an end of the list. */
  join(first: PageNode | null, second: PageNode | null): void {
    if (first) first.nextSibling = second;
    else this.firstChild = second;
    if (second) second.previousSibling = first;
    else this.lastChild = first;
  }

  /** In the order of the page, and with no recursion, since tags that are never closed nest deeply. */
  *#find(selector: string): Generator<PageElement, undefined> {
    const test = testFor(selector, this);
    const pending = this.firstChild ? [this.firstChild] : [];
    for (let node; (node = pending.pop());) {
      if (node.nextSibling) pending.push(node.nextSibling);
      if (!isElement(node)) continue;
      if (test(node)) yield node;
      if (node.firstChild) pending.push(node.firstChild);
    }
  }
}

/** A tag that HTML does not have. The elements know one by the name of its class. */
export class HTMLUnknownElement extends PageElement {}

export class PageDocument extends PageElement {
  baseURI = '';
  /** None of the page's own scripts has run. */
  readonly scripts = [];

  constructor() {
    super('#document');
  }

  createElement(name: string): PageElement {
    return new PageElement(name);
  }
}
