/** Finds the code that an author put in an element, as publishing tools leave it. */

const LINE_NUMBERS =
  '.ln,.lnt,.lineno,.linenos,.line-number,.line-numbers-rows,.gutter,.hljs-ln-numbers,[aria-hidden=true],[style*="user-select:none"],[style*="user-select: none"]';
/** Children that a runner's tools read. */
export const FOR_TOOLS = '[data-check],[data-expect],[data-solution],[data-prints]';
/** Children that are not the element's program. */
export const DECLARATIONS = `[data-setup],[data-file],[data-link],[data-command],${FOR_TOOLS}`;
/** What `blocksOf('output')` selects, written out so that no page must load block-markup.ts. */
export const OUTPUT =
  '.language-output,.lang-output,pre.output,[data-lang=output],[data-language=output],[lang=output]';
const NOT_CODE = `script,style,template,button,${DECLARATIONS}`;
const LINE = 'div,p,tr,li,.line,.code-line,.token-line';

/** Without the blank lines around it or the indentation common to its lines. */
export function dedent(text: string): string {
  const lines = text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .trimEnd()
    .split('\n');
  const filled = lines.filter((line) => line.trim());
  const margin = filled.reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines
    .slice(lines.indexOf(filled[0]))
    .map((line) => line.slice(margin))
    .join('\n');
}

/** Not `instanceof`, which fails for a node that another window made. */
function isElement(node: Node): node is Element {
  return node.nodeType === Node.ELEMENT_NODE;
}

/** The text under a highlighter's markup: line breaks kept, line numbers left out. */
function textOf(parent: Node): string {
  let text = '';
  for (const node of parent.childNodes) {
    if (node.nodeType === Node.TEXT_NODE) text += node.textContent;
    if (!isElement(node) || node.matches(`${LINE_NUMBERS},${NOT_CODE}`)) continue;
    const inner = node.localName === 'br' ? '\n' : textOf(node);
    const next = node.nextSibling;
    const broken = inner.endsWith('\n') || next?.nodeName === 'BR' || next?.nodeValue?.[0] === '\n';
    text += node.matches(LINE) && !broken ? inner + '\n' : inner;
  }
  return text;
}

/** The text of a `<script>` child, or of its twin: a `<pre>`, or an element around a fenced block. */
export function writtenIn(child: Element): string {
  // Where line numbers have a <pre> of their own, the code's comes after it.
  const pre = child.matches('pre') ? child : [...child.querySelectorAll('pre')].pop();
  return pre ? textOf(pre) : child.textContent;
}

export function textOfChild(child: Element): string {
  return dedent(writtenIn(child));
}

/** Whether a child holds code, as a `<script>` or its twin does. */
function holdsCode(child: Element): boolean {
  return child.matches('script,pre') || !!child.querySelector('pre');
}

/** A `data-file` child: its text, or for a link the address to fetch it from. */
export interface DeclaredFile {
  readonly name: string;
  readonly text: string;
  readonly url?: string;
}

export function filesOf(element: Element): DeclaredFile[] {
  return [...element.querySelectorAll<HTMLElement>('[data-file]')].map((child) => ({
    name: child.dataset.file!,
    text: textOfChild(child),
    url: child.matches('a') ? (child as HTMLAnchorElement).href : undefined,
  }));
}

/** Selects the `<script>` children that hold an element's code. Another language's may have any type of text. */
function scriptsIn(element: Element): string {
  return element.matches('[data-lang]')
    ? 'script[type^="text/"]:not([type$=javascript])'
    : 'script[type="text/simia"]';
}

/** The code that runs unseen before the element's own. */
export function setupOf(element: Element): string[] {
  const children = element.querySelectorAll(`[data-setup]:is(${scriptsIn(element)},:not(script))`);
  return [...children].filter(holdsCode).map(textOfChild);
}

/** The child that holds an element's code. An `output` block does only if no other can. */
export function codeChildOf(element: Element): Element | undefined {
  // An enhanced block is the program, whatever attributes its theme gave it.
  const declared = element.matches('[data-enhance]')
    ? []
    : [...element.querySelectorAll(DECLARATIONS)];
  const pres = [...element.querySelectorAll('pre')].filter(
    (pre) => !declared.some((child) => child.contains(pre)),
  );
  return (
    element.querySelector(`${scriptsIn(element)}:not(${DECLARATIONS})`) ??
    // Hugo's line numbers are in a cell of their own, which has no mark of the block's language.
    pres.findLast(
      (pre) => !pre.closest(`${OUTPUT},td:first-child>pre`) && !pre.querySelector(OUTPUT),
    ) ??
    pres.pop()
  );
}

/** The code shown by an element, or given in its markup. Empty if there is none. */
export function sourceOf(element: Element): string {
  const child = codeChildOf(element);
  return child ? textOfChild(child) : dedent(textOf(element));
}
