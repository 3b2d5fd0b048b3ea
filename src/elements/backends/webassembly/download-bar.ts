import type { Progress } from '../../../wasm/index.js';
import type { Translate } from '../../base/labels.js';
import { create } from '../../page/dom.js';

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** A progress bar, with the size under it. */
export function downloadBar(label: Translate): { node: Element; report: Progress } {
  const bar = create('progress', { part: 'progress', 'aria-label': label('loading') });
  const size = create('span', { class: 'detail' });
  return {
    node: create('div', {}, bar, size),
    report(loaded, total) {
      if (total) bar.value = loaded / total;
      size.textContent = `${megabytes(loaded)}${total ? ` / ${megabytes(total)}` : ''} MB`;
    },
  };
}
