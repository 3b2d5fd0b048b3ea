/** Reading a page's input element and writing to its output element. */
import { textInput } from '../../process/input.js';
import type { Input } from '../../process/streams.js';
import { Backlog } from '../console/backlog.js';
import { withoutEscapes } from '../console/scrollback.js';
import { select } from '../shared/config.js';

import type { Translate } from '../shared/labels.js';
import type { Run } from '../shared/runs.js';
import type { Listing } from './listing.js';
import { Triggers } from './triggers.js';

function inputOf(element: Element): Input {
  if (element instanceof HTMLFormElement)
    return textInput(JSON.stringify(Object.fromEntries(new FormData(element))));
  const { type, checked, value = element.textContent } = element as HTMLInputElement;
  return textInput(/^(checkbox|radio)$/.test(type) && !checked ? '' : String(value));
}

/** The element that `data-output` names. It gets text, at most once a frame, and of bounded length. */
class Target {
  readonly #node = new Text();
  #backlog = new Backlog();
  #untouched = true;
  #frame = 0;

  constructor(
    readonly element: Element,
    readonly translate: Translate,
  ) {}

  write(text: string): void {
    this.#backlog.add(text);
    this.#frame ||= requestAnimationFrame(() => this.#draw());
  }

  /** Ends a run. One that wrote nothing takes the last run's text away. */
  finish(): void {
    if (this.#frame) this.#draw();
    else if (this.#untouched) this.clear();
  }

  begin(): void {
    cancelAnimationFrame(this.#frame);
    [this.#backlog, this.#untouched, this.#frame] = [new Backlog(), true, 0];
  }

  /** Removes what the runner wrote, and nothing else. */
  clear(): void {
    const field = this.#field;
    if (field?.value === this.#node.data) field.value = '';
    this.#node.remove();
    this.begin();
  }

  get #field(): HTMLInputElement | undefined {
    return this.element.matches('input,textarea,select,progress,meter')
      ? (this.element as HTMLInputElement)
      : undefined;
  }

  #draw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const all = this.#backlog
      .take()
      .spans.map((span) => span.text)
      .join('');
    this.#backlog.add(all);
    const { droppedLines: lines, droppedCharacters: characters } = this.#backlog;
    const notice = characters ? this.translate('dropped', { lines, characters }) + '\n' : '';
    const shown = withoutEscapes(all)
      .replace(/\r?\n$/, '')
      .split(/\r?\n/);
    this.#node.data =
      notice + shown.map((line) => line.split('\r').filter(Boolean).pop() ?? '').join('\n');
    const field = this.#field;
    if (field) this.#node.data = String(Object.assign(field, { value: this.#node.data }).value);
    else if (this.#untouched) this.element.replaceChildren(this.#node);
    else if (!this.#node.parentNode) this.element.append(this.#node);
    this.#untouched = false;
  }
}

/** Joins a runner's runs to the elements that it names. */
export class Wiring {
  target: Target | undefined;

  readonly triggers: Triggers;

  constructor(
    readonly listing: Listing,
    onChange: () => void,
    onKey: (event: Event) => void,
  ) {
    this.triggers = new Triggers(listing, onChange, onKey);
  }

  connect(run: Run): void {
    const { host, form } = this.listing;
    const input = form !== 'playground' && select(host, 'input');
    const output = select(host, 'output');
    if (input) run.stdin = inputOf(input);
    if (output !== this.target?.element) this.target = output && new Target(output, host.word);
    const { target } = this;
    target?.begin();
    if (target) run.divert = (text) => target.write(text);
  }
}
