import { LitElement } from 'lit';
import { register, watchMarkup } from '../page/dom.js';
import { declareLanguage } from './declarations.js';

/**
 * Declares a language for `data-lang`, for enhanced blocks and as a terminal's command. It may stand
 * anywhere in the page, and shows nothing unless it is wrong. Every run sees its `data-file` children.
 *
 * @tagname simia-language
 */
export class SimiaLanguage extends LitElement {
  #connection?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    watchMarkup(this, (this.#connection = new AbortController()).signal, () =>
      declareLanguage(this),
    );
    declareLanguage(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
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
