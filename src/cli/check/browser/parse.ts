/** Parses HTML as a browser does, and remembers where each element was written. */
import { html, parse, type DefaultTreeAdapterTypes as Tree, type Token } from 'parse5';
import { HTMLUnknownElement, PageDocument, PageElement, PageNode, textNode } from './dom.js';

/** HTML's tags that parse5 has no number for, since they need no rule of their own. */
const PLAIN_TAGS =
  /^(abbr|acronym|audio|bdi|bdo|canvas|cite|data|datalist|del|dfn|ins|kbd|legend|map|mark|meter|output|picture|progress|q|samp|slot|time|video)$/;

const locations = new WeakMap<object, Token.ElementLocation>();

/** Undefined for an element that the parser implied, or that the kit made. */
export function locationOf(element: Element): Token.ElementLocation | undefined {
  return locations.get(element);
}

function isUnknown({ tagName, namespaceURI }: Tree.Element): boolean {
  if (namespaceURI !== html.NS.HTML || tagName.includes('-')) return false;
  return html.getTagID(tagName) === html.TAG_ID.UNKNOWN && !PLAIN_TAGS.test(tagName);
}

/** What a field holds before the reader has touched it. */
function stateOf(input: PageElement): Pick<HTMLInputElement, 'type' | 'checked' | 'value'> {
  const type = input.getAttribute('type')?.toLowerCase() ?? 'text';
  const value = input.getAttribute('value') ?? (/^(checkbox|radio)$/.test(type) ? 'on' : '');
  return { type, value, checked: input.hasAttribute('checked') };
}

function elementFor(parsed: Tree.Element): PageElement {
  const element = new (isUnknown(parsed) ? HTMLUnknownElement : PageElement)(parsed.tagName);
  for (const { name, value } of parsed.attrs) element.setAttribute(name, value);
  if (parsed.tagName === 'input') Object.assign(element, stateOf(element));
  if (parsed.sourceCodeLocation) locations.set(element, parsed.sourceCodeLocation);
  return element;
}

export function parseHtml(text: string): PageDocument {
  const root = new PageDocument();
  const pending: [Tree.ParentNode, PageElement][] = [
    [parse(text, { sourceCodeLocationInfo: true }), root],
  ];
  for (const [parsed, parent] of pending) {
    for (const child of parsed.childNodes) {
      if ('tagName' in child) {
        const element = elementFor(child);
        parent.append(element);
        pending.push([child, element]);
        if (!('content' in child)) continue;
        const content = new PageElement('#document-fragment');
        Object.assign(element, { content });
        pending.push([child.content, content]);
      } else if ('value' in child) parent.append(textNode(child.value));
      else if ('data' in child)
        parent.append(new PageNode(PageNode.COMMENT_NODE, '#comment', child.data));
    }
  }
  return root;
}
