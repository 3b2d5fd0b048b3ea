import type { Transcript } from '../../../../engine/stepping/transcript.js';
import type { RunIo } from '../../../backends/backend.js';
import type { Translate } from '../../../base/labels.js';
import type { Console } from '../../../console/console.js';
import { Scrollback } from '../../../console/scrollback.js';
import type { OutputElement } from '../../../page/output-element.js';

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
    const past = this.#past;
    if (length === undefined) {
      past.node.replaceWith(output.node);
      return follower.toEnd();
    }
    if (before === undefined) {
      // The page below would otherwise move up and down with the slider.
      node.style.minHeight = `${node.offsetHeight}px`;
      output.node.replaceWith(past.node);
    }
    const goesOn = before !== undefined && before < length;
    if (!goesOn) past.clear();
    for (const piece of this.#transcript.slice(goesOn ? before : 0, length)) {
      // A copy has no listeners, so nothing in the past can call the program.
      if (piece.node) past.display((piece.node as Element).cloneNode(true) as Element, () => {});
      else past.write(piece.text, piece.style);
    }
    await past.flush();
  }

  close(): void {
    void this.show();
    this.#console.node.style.minHeight = '';
  }

  #showInElement(target: OutputElement, length: number): void {
    target.begin();
    for (const { text } of this.#transcript.slice(0, length)) target.write(text);
    target.finish();
  }
}
