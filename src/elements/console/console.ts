import type { Input, Prompt } from '../../process/streams.js';
import { create } from '../shared/dom.js';
import type { Translate } from '../shared/labels.js';
import { MAX_LINES } from './backlog.js';
import { Field } from './field.js';
import { History } from './history.js';
import { enter, handleKey } from './keys.js';
import { Scrollback, withoutEscapes } from './scrollback.js';

/** How much of a run's output a screen reader is given. */
const MAX_ANNOUNCED = 600;

interface Reader {
  readonly prompt?: Prompt;
  readonly signal: AbortSignal;
  resolve(line: string | null): void;
}

/** The view that all the elements share: a scrollback, and a prompt that programs read lines from. */
export class Console {
  readonly field = new Field({ part: 'input', enterkeyhint: 'enter' });
  readonly #label = create('span', { class: 'label', part: 'prompt' });
  readonly row = create('div', { class: 'prompt' }, this.#label, this.field.node);
  readonly #hint = create('div', { class: 'line detail', part: 'hint', 'aria-live': 'polite' });
  readonly node = create('div', { class: 'screen', part: 'screen' });
  readonly announcer = create('div', { class: 'announcer', role: 'status' });
  readonly output: Scrollback;
  readonly #histories = new Map<string, History>();
  #readers: Reader[] = [];
  /** Entries that nobody has read yet; null is the end of input. */
  #typedAhead: (string | null)[] = [];
  #unannounced = '';

  constructor(
    readonly element: Element,
    translate: Translate,
    readonly onChange: () => void,
  ) {
    this.output = new Scrollback(this.node, translate, onChange);
    this.node.append(this.output.node, this.row, this.#hint);
    const { textarea } = this.field;
    let escaped = false;
    textarea.addEventListener('keydown', (event) => {
      if (handleKey(this, event, escaped)) event.preventDefault();
      escaped = event.key === 'Escape';
    });
    // Some phone keyboards send Enter only as an edit.
    textarea.addEventListener('beforeinput', (event) => {
      if (event.inputType !== 'insertLineBreak' || event.isComposing) return;
      event.preventDefault();
      enter(this, false);
    });
    textarea.addEventListener('input', () => this.hint(''));
    this.node.addEventListener('click', ({ target }) => {
      if (!this.hasSelection && !(target as Element).closest('a, .view')) this.focus();
    });
  }

  get isReading(): boolean {
    return this.#readers.length > 0;
  }

  /** The prompt that is showing, if the reader of the line gave one. */
  get prompt(): Prompt | undefined {
    return this.#readers[0]?.prompt;
  }

  get hasSelection(): boolean {
    const { selectionStart, selectionEnd } = this.field.textarea;
    return selectionStart !== selectionEnd || !!String(getSelection() ?? '');
  }

  focus(): void {
    this.field.textarea.focus({ preventScroll: true });
  }

  /** A program's standard input, which ends when `signal` is aborted. */
  input(signal: AbortSignal): Input {
    signal.addEventListener('abort', () => {
      for (const reader of this.#readers) if (reader.signal === signal) reader.resolve(null);
      this.#readers = this.#readers.filter((reader) => reader.signal !== signal);
      this.#dispatch();
    });
    const readLine = (prompt?: Prompt): Promise<string | null> =>
      new Promise((resolve) => {
        if (signal.aborted) return resolve(null);
        if (prompt?.label) this.output.endLine();
        this.#readers.push({ prompt, signal, resolve });
        this.#dispatch();
        void this.settle();
      });
    return {
      interactive: true,
      readLine,
      until: (inner) => this.input(inner),
      read: () => readLine().then((line) => (line === null ? null : line + '\n')),
    };
  }

  /** Shows a program's output, and keeps its end for `settle` to announce. */
  write(text: string, style?: string): void {
    this.output.write(text, style);
    this.#unannounced += text;
    if (this.#unannounced.length > 9 * MAX_ANNOUNCED)
      this.#unannounced = this.#unannounced.slice(-MAX_ANNOUNCED);
  }

  /** Draws all the output so far, and announces what is new. */
  settle(): Promise<void> {
    const text = withoutEscapes(this.#unannounced.slice(-MAX_ANNOUNCED));
    if (text) this.announcer.replaceChildren(create('div', {}, text));
    this.#unannounced = '';
    return this.output.flush();
  }

  /** Writes an entry into the scrollback as it looked at the prompt. */
  echo(entry: string, prompt?: Prompt): void {
    const label = prompt?.label ?? '';
    const margin = '\n' + (label && '.. '.padStart(label.length));
    this.output.write(label, 'label');
    for (const { text, style } of prompt?.highlight?.(entry) ?? [{ text: entry }]) {
      const lines = text.split('\n');
      // Those that the screen cannot keep go in one write.
      const first = lines.splice(0, Math.max(1, lines.length - MAX_LINES)).join(margin);
      [first, ...lines].forEach((line, i) => {
        if (i) this.output.write(margin, 'detail');
        this.output.write(line, style);
      });
    }
  }

  submit(): void {
    this.#typedAhead.push(this.field.value);
    this.#resetField();
    this.#dispatch();
  }

  endInput(): void {
    this.#typedAhead.push(null);
    this.#dispatch();
  }

  /** Ctrl+C: abandons the line being typed and those typed ahead. */
  interrupt(): void {
    this.echo(this.field.value, this.prompt);
    this.output.write('^C\n', 'detail');
    this.discard();
  }

  discard(): void {
    this.#typedAhead = [];
    this.#resetField();
  }

  history(name = 'input'): History {
    if (!this.#histories.has(name)) this.#histories.set(name, new History(this.element, name));
    return this.#histories.get(name)!;
  }

  /** Walks the history: 1 is older, -1 newer. */
  recall(direction: number): void {
    this.field.value = this.history(this.prompt?.history).step(direction, this.field.value);
    this.hint('');
  }

  /** A note under the prompt, such as completions. With none, the lines typed ahead show there. */
  hint(text: string): void {
    this.#hint.textContent = text || this.#typedAhead.join('\n');
    this.node.scrollTop = this.node.scrollHeight;
  }

  #resetField(): void {
    this.field.value = '';
    for (const history of this.#histories.values()) history.rewind();
    this.hint('');
  }

  /** Hands typed entries to waiting readers, and shows the next reader's prompt. */
  #dispatch(): void {
    while (this.#readers.length && this.#typedAhead.length) {
      const { prompt, resolve } = this.#readers.shift()!;
      let entry = this.#typedAhead.shift()!;
      if (entry !== null) {
        const end = prompt?.isUnfinished ? -1 : entry.indexOf('\n');
        if (end >= 0) {
          if (end + 1 < entry.length) this.#typedAhead.unshift(entry.slice(end + 1));
          entry = entry.slice(0, end);
        }
        // Answers to a program may be private, so only entries at a named prompt are stored.
        if (prompt?.history) this.history(prompt.history).add(entry);
        else if (entry) this.history().entries.push(entry);
        this.echo(entry, prompt);
        this.output.write('\n');
        void this.output.flush();
      }
      resolve(entry);
    }
    this.#hint.textContent = this.#typedAhead.join('\n');
    this.#label.textContent = this.prompt?.label ?? '';
    this.field.highlight = this.prompt?.highlight;
    this.field.draw();
    this.onChange();
  }
}
