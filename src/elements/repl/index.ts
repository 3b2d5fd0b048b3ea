import { register } from '../shared/dom.js';
import { SimiaRepl } from './repl.js';

register('simia-repl', SimiaRepl);

declare global {
  interface HTMLElementTagNameMap {
    'simia-repl': SimiaRepl;
  }
}

export { configure } from '../shared/settings.js';
export { SimiaRepl };
