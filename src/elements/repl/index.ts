import '../frameworks/index.js';
import { register } from '../page/dom.js';
import { SimiaRepl } from './repl.js';

register('simia-repl', SimiaRepl);

declare global {
  interface HTMLElementTagNameMap {
    'simia-repl': SimiaRepl;
  }
}

export { configure } from '../base/settings.js';
export { SimiaRepl };
