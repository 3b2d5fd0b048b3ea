import type { Extension } from '@codemirror/state';
import { EditorView, tooltips } from '@codemirror/view';
import { create } from '../page/dom.js';

/**
 * A home for the editor's completions and messages in the browser's top layer. Anywhere else, an
 * ancestor with a CSS transform would clip them and shift them.
 */
export function topLayerPopups(): { node: HTMLElement; extension: Extension } {
  const node = create('div', { popover: 'manual' });
  node.style.cssText = 'all: unset; position: fixed; top: 0; left: 0';
  // Shown at each use, so that it is above a dialog that was opened since.
  const raise = (): void => {
    if (!node.showPopover || !node.isConnected) return;
    if (node.matches(':popover-open')) node.hidePopover();
    node.showPopover();
  };
  const events = EditorView.domEventObservers({ focus: raise, mouseenter: raise });
  return { node, extension: [tooltips({ position: 'fixed', parent: node }), events] };
}
