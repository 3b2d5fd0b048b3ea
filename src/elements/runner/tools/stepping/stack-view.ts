import type { FrameView, Moment } from '../../../../engine/stepping/moment.js';
import type { Translate } from '../../../base/labels.js';
import { create } from '../../../page/dom.js';
import { ValueNodes } from './value-nodes.js';

/** Of a deep stack, this many calls are shown at each end. */
const OUTERMOST = 2;
const INNERMOST = 10;
/** How many more each press of the button between them shows. */
const MORE = 50;

/** The calls under way, with their variables. New calls come at the bottom, so the others keep their places. */
export class StackView {
  readonly node = create('div', { part: 'variables', role: 'group', tabindex: '0' });
  readonly #label: Translate;
  readonly #values: ValueNodes;
  #innermost = INNERMOST;
  /** The most pixels that its rows have taken. */
  #tallest = 0;

  constructor(label: Translate) {
    this.#label = label;
    this.#values = new ValueNodes(label);
    this.node.addEventListener('toggle', () => this.#grow(), { capture: true });
  }

  draw(moment: Moment): void {
    this.#fill(moment);
    this.#reveal(this.node.querySelector('li:last-child')!);
  }

  #fill(moment: Moment): void {
    const { node } = this;
    const count = moment.depth + 1;
    const rowsOf = (from: number, to: number): HTMLElement[] =>
      moment.frames(from, to).map((frame, i) => this.#row(moment, frame, from + i));
    const folded = count - OUTERMOST - this.#innermost;
    const rows =
      folded > 1
        ? [...rowsOf(0, OUTERMOST), this.#gap(moment, folded), ...rowsOf(OUTERMOST + folded, count)]
        : rowsOf(0, count);

    const focused = node.querySelector<HTMLElement>(':focus')?.dataset.path;
    node.setAttribute('aria-label', this.#label('variables'));
    node.replaceChildren(create('ol', {}, ...rows));
    this.#grow();
    if (focused === undefined) return;
    const successors = [...node.querySelectorAll<HTMLElement>('[data-path]')];
    (successors.find(({ dataset }) => dataset.path === focused) ?? node).focus({
      preventScroll: true,
    });
  }

  /** It never shrinks, or the page under it would jump at every call and return. */
  #grow(): void {
    const rows = this.node.firstElementChild as HTMLElement;
    this.#tallest = Math.max(this.#tallest, rows.offsetHeight);
    this.node.style.setProperty('--rows', `${this.#tallest}px`);
  }

  #row(moment: Moment, { name, line, variables }: FrameView, depth: number): HTMLElement {
    const label = this.#label;
    const isInnermost = depth === moment.depth;
    const entries = variables.map(({ value, isShadowed, isCaptured }, i) => {
      const note = isShadowed ? label('shadowed') : isCaptured ? label('captured') : '';
      const path = `${depth} ${name} ${value.name}${isShadowed ? ` ${i}` : ''}`;
      const entry = this.#values.entry(value.name, value, path, note);
      entry.classList.toggle('shadowed', isShadowed);
      return entry;
    });
    const returned = isInnermost && moment.returned;
    if (returned) {
      entries.push(this.#values.entry(label('returns'), returned, 'returned'));
      entries.at(-1)!.classList.add('returned');
    }
    const heading = create(
      'div',
      { class: 'call' },
      create('b', name ? { translate: 'no' } : {}, name || label('toplevel')),
      line ? create('small', {}, ` ${label('line', { line })}`) : '',
    );
    const list = entries.length ? create('dl', { translate: 'no' }, ...entries) : '';
    return create('li', isInnermost ? { 'aria-current': 'step' } : {}, heading, list);
  }

  #gap(moment: Moment, count: number): HTMLElement {
    const button = create('button', { 'data-path': 'more' }, this.#label('calls', { count }));
    button.onclick = () => {
      this.#innermost += MORE;
      this.#fill(moment);
    };
    return create('li', { class: 'gap' }, button);
  }

  /** Scrolls as little as it takes. Within a call that is taller than the box, the reader decides. */
  #reveal({ offsetTop: top, offsetHeight: height }: HTMLElement): void {
    const { scrollTop, clientHeight } = this.node;
    const limits = [top, top + height - clientHeight];
    this.node.scrollTop = Math.min(Math.max(scrollTop, Math.min(...limits)), Math.max(...limits));
  }
}
