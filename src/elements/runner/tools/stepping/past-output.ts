import type { Transcript } from '../../../../engine/stepping/transcript.js';
import type { RunIo } from '../../../backends/backend.js';
import type { Translate } from '../../../base/labels.js';
import type { Console } from '../../../console/console.js';
import { Scrollback } from '../../../console/scrollback.js';
import type { OutputElement } from '../../../page/output-element.js';

/** This many characters take no time to draw. */
const SHORT = 1000;

/**
 * Shows the output as it was at an earlier step. The console's own is put aside meanwhile and not
 * changed, since the program may still use what it drew there.
 */
export class PastOutput {
  /** The run's streams, with all that they show noted in the transcript. */
  readonly io: RunIo;
  readonly #console: Console;
  readonly #transcript: Transcript;
  readonly #past: Scrollback;
  /** The `data-output` element, if there is one. */
  readonly #target?: OutputElement;
  /** The length of the transcript that is shown; undefined for the present. */
  #length?: number;
  /** The length that `#past` has been given. */
  #replayed = 0;

  constructor(console: Console, label: Translate, io: RunIo, transcript: Transcript) {
    this.#console = console;
    this.#transcript = transcript;
    this.#past = new Scrollback(console.follower, label, () => {});
    const watched = transcript.watch(io);
    if (io.lateOutput !== console) {
      this.#target = io.lateOutput as OutputElement;
      this.io = { ...io, ...watched, stdin: io.stdin };
      return;
    }
    const notify: RunIo['notify'] = (line, style) => {
      transcript.add(`${line}\n`, style);
      io.notify(line, style);
    };
    this.io = { ...io, ...watched, notify };
  }

  /** Shows the first `length` characters of the transcript; with none, the output as it is now. */
  async show(length?: number): Promise<void> {
    const before = this.#length;
    if (length === this.#transcript.length) length = undefined;
    if (length === before) return;
    this.#length = length;
    if (this.#target) return this.#showInElement(this.#target, length ?? this.#transcript.length);

    const { node, output, follower } = this.#console;
    // The page below would otherwise move up and down with the slider.
    if (before === undefined) node.style.minHeight = `${node.offsetHeight}px`;
    // Long output is drawn in a task of its own, and not at all if the slider has moved on by then.
    if (length !== undefined && length > SHORT && !this.#followsOn(length))
      await new Promise((resolve) => setTimeout(resolve));
    if (length !== this.#length) return;
    if (length === undefined) {
      this.#past.node.replaceWith(output.node);
      return follower.toEnd();
    }
    this.#replay(length);
    output.node.replaceWith(this.#past.node);
    await this.#past.flush();
  }

  close(): void {
    void this.show();
    this.#console.node.style.minHeight = '';
  }

  /** After a longer move it is quicker to start afresh, since only the end of a flood is drawn. */
  #followsOn(length: number): boolean {
    return length >= this.#replayed && length - this.#replayed < SHORT;
  }

  #replay(length: number): void {
    const past = this.#past;
    const from = this.#followsOn(length) ? this.#replayed : 0;
    if (!from) past.clear();
    for (const piece of this.#transcript.slice(from, length)) {
      // A copy has no listeners, so nothing in the past can call the program.
      if (piece.node) past.display((piece.node as Element).cloneNode(true) as Element, () => {});
      else past.write(piece.text, piece.style);
    }
    this.#replayed = length;
  }

  #showInElement(target: OutputElement, length: number): void {
    target.begin();
    for (const { text } of this.#transcript.slice(0, length)) target.write(text);
    target.finish();
  }
}
