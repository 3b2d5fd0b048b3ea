import type { SimiaElement } from '../../../base/element.js';
import { create } from '../../../page/dom.js';

/** Milliseconds after which a run that has given no result is taken to be waiting for the session. */
const PATIENCE = 200;

function sharesSession(one: SimiaElement, other: SimiaElement): boolean {
  const [ours, theirs] = [one.backendConfig(), other.backendConfig()];
  return (
    !!ours.session &&
    ours.session === theirs.session &&
    ours.permissions.js === theirs.permissions.js &&
    one.backend.kind === other.backend.kind
  );
}

/** Runs in one session take turns. Until `signal`, an element that waits for this one says why. */
export function explainWaits(element: SimiaElement, signal: AbortSignal): void {
  function explain(other: SimiaElement): void {
    const note = create('div', { class: 'detail', translate: 'yes' }, other.label('held'));
    const timer = setTimeout(() => {
      other.console.output.display(note, () => {});
      other.console.announcer.add(note.textContent);
      void other.console.flush();
    }, PATIENCE);
    const withdraw = (): void => {
      clearTimeout(timer);
      note.remove();
      other.refresh();
    };
    other.addEventListener('simia-result', withdraw, { once: true, signal });
    signal.addEventListener('abort', withdraw);
  }

  element.ownerDocument.addEventListener(
    'simia-run',
    (event) => {
      const other = event.composedPath()[0] as SimiaElement;
      if (other !== element && other.runs && sharesSession(element, other)) explain(other);
    },
    { signal, capture: true },
  );
}
