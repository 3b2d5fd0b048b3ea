import '../frameworks/index.js';
import { register } from '../page/dom.js';
import { SimiaRunner } from './runner.js';

register('simia-runner', SimiaRunner);

declare global {
  interface HTMLElementTagNameMap {
    'simia-runner': SimiaRunner;
  }
}

export { configure } from '../base/settings.js';
export { SimiaRunner };
