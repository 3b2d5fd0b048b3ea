import { messageOf } from '../../process/program.js';
import type { Output } from '../../process/streams.js';
import type { Translate } from '../base/labels.js';
import { plainText } from '../console/ansi/index.js';
import { Backlog } from '../console/backlog.js';

const isNumber = (text: string): boolean => Number.isFinite(+text);

/** The element that `data-output` names. It gets text, at most once a frame, and of bounded length. */
export class OutputElement implements Output {
  readonly #label: Translate;
  readonly #node = new Text();
  #backlog = new Backlog();
  #untouched = true;
  #frame = 0;
  /** What the element could not take in this run, and why. */
  #refused = '';

  constructor(
    readonly element: Element,
    label: Translate,
  ) {
    this.#label = label;
  }

  begin(): void {
    cancelAnimationFrame(this.#frame);
    [this.#backlog, this.#untouched, this.#frame, this.#refused] = [new Backlog(), true, 0, ''];
  }

  write(text: string): void {
    this.#backlog.add(text);
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  /**
   * Ends a run. One that wrote nothing takes the last run's text away. Gives any output that the
   * element could not take, with the reason, for the runner to show itself.
   */
  finish(): string {
    if (this.#frame) this.#draw();
    else if (this.#untouched) this.clear();
    const refused = this.#refused;
    this.#refused = '';
    return refused;
  }

  /** Removes what the runner wrote, and nothing else. */
  clear(): void {
    const field = this.#field;
    if (this.#node.data && field?.value === this.#node.data) field.value = '';
    this.#node.remove();
    this.begin();
  }

  get #field(): HTMLInputElement | undefined {
    return this.element.matches('input,textarea,select')
      ? (this.element as HTMLInputElement)
      : undefined;
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const lines = this.#lines();
    const { droppedLines, droppedCharacters: characters } = this.#backlog;
    const notice = characters ? [this.#label('dropped', { lines: droppedLines, characters })] : [];
    const text = [...notice, ...lines].join('\n');
    try {
      if (this.element.matches('progress,meter')) this.#showNumber(lines);
      else this.#showText(text);
    } catch (error) {
      this.#refused = `${text}\ndata-output cannot hold this: ${messageOf(error)}`;
    }
    this.#untouched = false;
  }

  /** The run's output so far, as a terminal would leave it. */
  #lines(): string[] {
    const { spans } = this.#backlog.take();
    const all = spans.map(({ text }) => text).join('');
    this.#backlog.add(all);
    return plainText(all).replace(/\n$/, '').split('\n');
  }

  /** A gauge shows the last line that is a number. */
  #showNumber(lines: string[]): void {
    const filled = lines.filter((line) => line.trim());
    const number = filled.length ? filled.findLast(isNumber) : '0';
    if (number) (this.element as HTMLMeterElement).value = +number;
    const others = filled.filter((line) => !isNumber(line));
    const why = `data-output is a <${this.element.localName}>, which takes only numbers.`;
    this.#refused = others.length ? [...others, why].join('\n') : '';
  }

  #showText(text: string): void {
    const field = this.#field;
    // A field may change what it is given, and `clear` must recognise what it kept.
    if (field) field.value = text;
    this.#node.data = field ? field.value : text;
    if (field) return;
    if (this.#untouched) this.element.replaceChildren(this.#node);
    else if (!this.#node.parentNode) this.element.append(this.#node);
  }
}
