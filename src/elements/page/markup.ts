/** Finds the code that an author put in an element, as publishing tools leave it. */

const LINE_NUMBERS =
  '.ln,.lnt,.lineno,.linenos,.line-number,.line-numbers-rows,.gutter,.hljs-ln-numbers,[aria-hidden=true],[style*="user-select:none"],[style*="user-select: none"]';
const NOT_CODE = 'script,style,template,button,[data-file],[data-link],[data-command]';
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

/** The text under a highlighter's markup: line breaks kept, line numbers left out. */
function textOf(parent: Node): string {
  let text = '';
  for (const node of parent.childNodes) {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || node.matches(`${LINE_NUMBERS},${NOT_CODE}`)) continue;
    const inner = node.localName === 'br' ? '\n' : textOf(node);
    const next = node.nextSibling;
    const broken =
      inner.endsWith('\n') ||
      next?.nodeName === 'BR' ||
      (next instanceof Text && next.data[0] === '\n');
    text += node.matches(LINE) && !broken ? inner + '\n' : inner;
  }
  return text;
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
    text: dedent(child.textContent),
    url: child instanceof HTMLAnchorElement ? child.href : undefined,
  }));
}

/** The code that runs unseen before the element's own. */
export function setupOf(element: Element): string[] {
  return [...element.querySelectorAll('script[type="text/simia"][data-setup]')].map((script) =>
    dedent(script.textContent),
  );
}

/** The code shown by an element, or given in its markup. Empty if there is none. */
export function sourceOf(element: Element): string {
  const script = element.querySelector(
    'script[type="text/simia"]:not([data-setup],[data-file],[data-command])',
  );
  // Where line numbers have a <pre> of their own, the code's comes after it.
  const pre = [...element.querySelectorAll('pre')].pop();
  return dedent(script ? script.textContent : textOf(pre ?? element));
}
