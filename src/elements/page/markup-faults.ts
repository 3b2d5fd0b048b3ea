/** What Markdown and the HTML parser do to an element's children: mended if possible, else named. */
import { DECLARATIONS } from './markup.js';

const CHILDREN = `pre,script[type^="text/"],${DECLARATIONS}`;

/**
 * Markdown puts a one-line element in a `<p>`. The parser ends that at the first `<pre>`, so the
 * children land after the paragraph, followed by an empty `<p>` for its end tag. Python-Markdown
 * does the same to an element of several lines, by giving each tag a `<p>`. Takes the children back.
 */
export function reclaimChildren(element: Element, isRest = false): void {
  const paragraph = element.parentElement;
  if (paragraph?.localName !== 'p' || element.nextSibling) return;
  const children: Element[] = [];
  let next = paragraph.nextElementSibling;
  for (; next?.matches(CHILDREN); next = next.nextElementSibling) children.push(next);
  const isEnd = children[0] && next?.matches('p:empty');
  if (!isEnd && (isRest || paragraph.nextSibling?.nodeName !== 'PRE')) return;
  // A minifier drops the end tag. The page's own blocks are then told by a highlighter's markup.
  const end = isEnd
    ? -1
    : children.findIndex((child) => child.className || child.firstElementChild);
  if (isEnd) next!.remove();
  element.append(...(end < 0 ? children : children.slice(0, end)));
  // Python-Markdown ends a paragraph after an indented first child too, and the rest follow that.
  if (isEnd) reclaimChildren(element, true);
}

/** No highlighter writes such a tag: the parser made it out of `a <b && c` or `i<len(a)`. */
function isMadeOfCode(node: Element): boolean {
  const isUnknown = node.constructor.name === 'HTMLUnknownElement' && !/:/.test(node.localName);
  return isUnknown || node.getAttributeNames().some((name) => !/^[a-z_:@][\w:.-]*$/i.test(name));
}

/** A message if a `<` in the element's code was read as the start of a tag. */
export function swallowedCode(element: Element): string {
  const tag = [...element.querySelectorAll(':not(script,[data-file],[data-command])')].find(
    isMadeOfCode,
  );
  if (!tag) return '';
  const start = tag.localName.split('<')[0].slice(0, 20);
  return `The browser read "<${start}" as an HTML tag, and code was lost. Write < as &lt;, or use a fenced block.`;
}

/** A message if a `<script>` child has no type, unless it does look like the page's JavaScript. */
export function untypedScript(element: Element): string {
  const scripts = [...element.querySelectorAll('script:not([type],[src])')];
  return scripts.some(
    ({ textContent }) => !/\b(document|window|customElements)\b/.test(textContent),
  )
    ? 'A <script> here has no type, so the browser ran it as JavaScript. Give it type="text/simia", or if your site tool drops that, use a <pre>.'
    : '';
}

export const NO_PROGRAM =
  'This runner has no program. Put the code in a <pre> inside it, or name a file in data-src. In Markdown, give each of its tags a line of its own.';
