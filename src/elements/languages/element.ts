import { register, watchMarkup } from '../page/dom.js';
import { declareLanguage } from './declarations.js';

/** A server that imports the kit has no elements. */
const Base = globalThis.HTMLElement ?? Object;

/**
 * Declares a language for `data-lang`, for enhanced blocks and as a terminal's command. It may stand
 * anywhere in the page, and shows nothing unless it is wrong. Every run sees its `data-file` children.
 *
 * @tagname simia-language
 */
export class SimiaLanguage extends Base {
  #connection?: AbortController;

  constructor() {
    super();
    // With no slot in it, the children are hidden.
    this.attachShadow({ mode: 'open' });
  }

  protected connectedCallback(): void {
    watchMarkup(this, (this.#connection = new AbortController()).signal, () =>
      declareLanguage(this),
    );
    declareLanguage(this);
  }

  protected disconnectedCallback(): void {
    this.#connection?.abort();
    declareLanguage(this, false);
  }
}

register('simia-language', SimiaLanguage);

declare global {
  interface HTMLElementTagNameMap {
    'simia-language': SimiaLanguage;
  }
}
