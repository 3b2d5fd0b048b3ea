/** Draws values. However large one is, only the parts that the reader has folded open are read. */
import type { ValueView } from '../../../../engine/stepping/value-view.js';
import type { Translate } from '../../../base/labels.js';
import { create, paint } from '../../../page/dom.js';
import { summaryText } from './description.js';

/** An array of up to this many short values is a row of cells. */
const MAX_CELLS = 32;
const MAX_CELL_TEXT = 12;
/** More parts than this are folded into ranges. */
const MAX_LISTED = 100;

/** Text that only a screen reader gets. */
export const unseen = (text: string): HTMLElement => create('span', { class: 'unseen' }, text);

function cellsOf(value: ValueView): ValueView[] | undefined {
  if (value.kind !== 'array' || !value.length || value.length > MAX_CELLS) return undefined;
  const parts = value.parts(0, value.length);
  const fits = (part: ValueView): boolean =>
    part.kind === 'other' && summaryText(part).length <= MAX_CELL_TEXT;
  return parts.every(fits) ? parts : undefined;
}

export class ValueNodes {
  readonly #label: Translate;
  /** The paths that the reader has folded open. They stay open from step to step. */
  readonly #open = new Set<string>();

  constructor(label: Translate) {
    this.#label = label;
  }

  /** A name and its value, for a `dl`. `note` is a word after the name. */
  entry(name: string, value: ValueView, path: string, note = ''): HTMLElement {
    const term = create('dt', {}, name, note && create('small', {}, ` ${note}`));
    const description = create('dd', {}, this.#value(value, path));
    if (value.hasChanged) description.append(unseen(` ${this.#label('changed')}`));
    return create(
      'div',
      { class: value.hasChanged ? 'entry changed' : 'entry' },
      term,
      description,
    );
  }

  #value(value: ValueView, path: string): HTMLElement {
    const cells = cellsOf(value);
    if (cells) {
      const nodes = cells.map((cell) => {
        const node = this.#box(cell);
        node.dataset.index = cell.name;
        return node;
      });
      const row = create('span', { class: 'cells', 'aria-hidden': 'true' }, ...nodes);
      return create('span', {}, row, unseen(`[${cells.map(summaryText).join(', ')}]`));
    }
    const { positions, length } = value;
    if (!positions) return this.#box(value);
    const size = summaryText(value).includes('…') ? this.#label('length', { length }) : '';
    const heading = [this.#box(value), size && create('small', {}, ` ${size}`)];
    return this.#fold(heading, path, () => this.#parts(value, path, 0, positions));
  }

  #box(value: ValueView): HTMLElement {
    const style = value.kind === 'function' ? 'code' : value.hasChanged ? 'fresh' : '';
    return create('span', { class: `value ${style}` }, ...paint(value.summary));
  }

  #parts(value: ValueView, path: string, from: number, to: number): HTMLElement {
    if (to - from <= MAX_LISTED) {
      const entries = value
        .parts(from, to)
        .map((part) => this.entry(part.name, part, `${path}/${part.name}`));
      return create('dl', { class: 'parts' }, ...entries);
    }
    let size = MAX_LISTED;
    while (size * MAX_LISTED < to - from) size *= MAX_LISTED;
    const ranges = create('div', { class: 'parts' });
    for (let start = from; start < to; start += size) {
      const end = Math.min(start + size, to);
      const parts = (): HTMLElement => this.#parts(value, path, start, end);
      ranges.append(this.#fold([`${start}..${end}`], `${path}:${start}+${size}`, parts));
    }
    return ranges;
  }

  #fold(heading: (Node | string)[], path: string, contents: () => HTMLElement): HTMLElement {
    const summary = create('summary', { 'data-path': path }, ...heading);
    const details = create('details', {}, summary);
    const show = (isOpen: boolean): void => {
      if (isOpen) this.#open.add(path);
      else this.#open.delete(path);
      if (isOpen && !summary.nextSibling) details.append(contents());
    };
    if (this.#open.has(path)) show((details.open = true));
    details.ontoggle = () => details.isConnected && show(details.open);
    return details;
  }
}
