import { register } from '../shared/dom.js';
import { SimiaTerminal } from './terminal.js';

register('simia-terminal', SimiaTerminal);

declare global {
  interface HTMLElementTagNameMap {
    'simia-terminal': SimiaTerminal;
  }
}

export { configure } from '../shared/settings.js';
export { SimiaTerminal };
