/** What a runner says about links: a note above its code, and the result of Share under its toolbar. */
import { addStyles } from '../../../../modules/stylesheets.js';
import { create, setChildren, setText, type Child } from '../../../page/dom.js';
import type { ToolHost } from '../tool.js';

const STYLES = `
  .link-note {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px 12px;
    padding: 8px 14px;
    border-top: 1px solid var(--border);
    background: var(--surface);
    font: 13px / 1.45 system-ui, sans-serif;
    overflow-wrap: anywhere;
  }
  [part='notice'] {
    order: -1;
    border-top: 0;
    border-bottom: 1px solid var(--border);
    box-shadow: inset 3px 0 var(--yellow);
    outline: 0;
    scroll-margin-top: 25vh;
  }
  .link-note input {
    flex: 1 1 100%;
    min-width: 0;
    padding: 4px 8px;
    border: 1px solid var(--border);
    border-radius: 6px;
    background: var(--background);
    color: var(--color);
    font: inherit;
    font-size: var(--size);
  }`;

export class Notices {
  readonly #element: ToolHost['element'];
  readonly #notice = create('div', { part: 'notice', class: 'link-note', tabindex: '-1' });
  readonly #result = create('div', { part: 'shared', class: 'link-note' });
  readonly #resultText = create('span');
  readonly #field = create('input', { part: 'link', readonly: '' });

  constructor(element: ToolHost['element']) {
    this.#element = element;
    // Backwards, so that the start of the link is what shows.
    const field = this.#field;
    field.addEventListener('focus', () =>
      field.setSelectionRange(0, field.value.length, 'backward'),
    );
  }

  /** `link` is shown for the reader to copy by hand. */
  draw(notice: string, result?: string, link?: string): Child[] {
    const { label, shadowRoot } = this.#element;
    if (notice || result) addStyles(shadowRoot!, STYLES);
    this.#field.setAttribute('aria-label', label('link'));
    if (this.#field.value !== (link ?? '')) this.#field.value = link ?? '';
    return [
      notice && setText(this.#notice, notice),
      result && setChildren(this.#result, [setText(this.#resultText, result), link && this.#field]),
    ];
  }

  /** Takes the reader to the notice, as a fragment would to a heading. */
  async reveal(): Promise<void> {
    await this.#announce(this.#notice);
    for (let node: Element | null = this.#element; node; node = node.parentElement)
      if (node.localName === 'details') node.setAttribute('open', '');
    this.#notice.focus({ preventScroll: true });
    // After the scrolling that a router does for a new page.
    requestAnimationFrame(() => this.#notice.scrollIntoView());
  }

  async showResult(): Promise<void> {
    await this.#announce(this.#result);
    if (this.#field.value) this.#field.focus();
  }

  /** A live region that arrives with its text is not read out, so this uses the console's. */
  async #announce(node: HTMLElement): Promise<void> {
    const element = this.#element;
    element.refresh();
    await element.updateComplete;
    element.console.announcer.add(node.textContent);
    element.console.announcer.announce((text) => text);
  }
}
