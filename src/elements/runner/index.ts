import { register } from '../shared/dom.js';
import { SimiaRunner } from './runner.js';

register('simia-runner', SimiaRunner);

declare global {
  interface HTMLElementTagNameMap {
    'simia-runner': SimiaRunner;
  }
}

export { configure } from '../shared/settings.js';
export { SimiaRunner };
