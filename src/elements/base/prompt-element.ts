import { setText, whenSeen, type Child } from '../page/dom.js';
import type { CommonData } from './attributes.js';
import { SimiaElement } from './element.js';
import type { PromptLoop } from './prompt-loop.js';

/**
 * What the REPL and the terminal share: one screen with a prompt, and a toolbar under it.
 *
 * @csspart previous - The button for the previous entry.
 * @csspart next - The button for the next entry.
 * @csspart complete - The button that completes a name, on a phone.
 * @csspart clear - The Clear button.
 */
export abstract class PromptElement<Data extends CommonData> extends SimiaElement<Data> {
  /** @internal */
  protected abstract readonly loop: PromptLoop;
  /** Whether the element has come into view. */
  protected isSeen = false;

  /** Forgets the bindings and the output, and enters the element's source again. */
  reset(): void {
    this.backend.reset();
    this.console.discardInput();
    this.restart();
    if (this.isSeen) this.enterOpening();
  }

  /** Stops, and starts again on an empty screen. */
  protected restart(): void {
    this.stop();
    this.clear();
    this.loop.restart();
  }

  /** Enters what the author wants the reader to see first. */
  protected abstract enterOpening(): void;

  protected markupChanged(): void {
    void this.loop.ask();
  }

  protected attached(signal: AbortSignal): void {
    if (this.isSeen) return;
    whenSeen(this, signal, () => {
      this.isSeen = true;
      this.enterOpening();
    });
  }

  /** The toolbar's buttons stand in for keys on a phone. */
  protected render(): Child[] {
    const { console, toolbar, state } = this;
    const { editor, input } = console;
    // A button must not take the focus from the prompt.
    toolbar.node.onmousedown = (event) => event.preventDefault();
    return [
      console.node,
      toolbar.show(
        toolbar.button('previous', () => editor.recall(1), { symbol: '↑' }),
        toolbar.button('next', () => editor.recall(-1), { symbol: '↓' }),
        toolbar.button('complete', () => void editor.complete()),
        setText(toolbar.status, this.activity),
        state === 'waiting' && toolbar.button('end', () => input.push(null)),
        toolbar.button('clear', () => this.clear()),
        toolbar.button('stop', () => this.stop(), { enabled: this.runs.canStop }),
      ),
    ];
  }
}
