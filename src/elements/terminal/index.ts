import '../frameworks/index.js';
import { register } from '../page/dom.js';
import { SimiaTerminal } from './terminal.js';

register('simia-terminal', SimiaTerminal);

declare global {
  interface HTMLElementTagNameMap {
    'simia-terminal': SimiaTerminal;
  }
}

export { configure } from '../base/settings.js';
export { SimiaTerminal };
