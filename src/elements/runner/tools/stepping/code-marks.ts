/** The line numbers and the marked statement: a layer under the code, the same for a textarea and for CodeMirror. */
import type { Extent } from '../../../../engine/stepping/extents.js';
import type { Moment } from '../../../../engine/stepping/moment.js';
import type { Translate } from '../../../base/labels.js';
import type { CodeBox } from '../../../editor/code-box.js';
import type { CodeLayout } from '../../../editor/editor.js';
import { create } from '../../../page/dom.js';
import { layoutOf } from './field-layout.js';
import { Gutter } from './gutter.js';

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** Pixels of code that stay in view on each side of the marked line. */
const CONTEXT = 48;

/** Each snippet's marked lines, which last until its code changes. */
const kept = new WeakMap<CodeBox, { code: string; lines: Set<number> }>();

/** One box for each row of text that a range covers, without the indentation of those after the first. */
function rowsOf(layout: CodeLayout, code: string, { start, end }: Extent): Box[] {
  const rows: Box[] = [];
  for (const { 0: text, index } of code.slice(start, end).matchAll(/\S(?:.*\S)?/g)) {
    const [from, to] = [index, index + text.length].map((at) => layout.pointAt(start + at));
    const range = new Range();
    range.setStart(from.node, from.offset);
    range.setEnd(to.node, to.offset);
    for (const { left, right, top, width, height } of range.getClientRects()) {
      const row = rows.at(-1);
      if (!width) continue;
      if (!row || top >= row.top + row.height / 2) rows.push({ left, top, width, height });
      else row.width = Math.max(row.width, right - row.left);
    }
  }
  return rows;
}

export class CodeMarks {
  readonly node = create('span', { class: 'marks' });
  readonly breakpoints: Set<number>;
  readonly #box: CodeBox;
  readonly #label: Translate;
  readonly #code: string;
  readonly #band = create('span', { class: 'band' });
  readonly #rows = create('span');
  #gutter?: Gutter;
  #moment?: Moment;
  #frame = 0;
  /** CodeMirror guesses the heights of lines until it draws them, so the mark is followed until the reader takes over. */
  #isFollowed = false;

  /** It leaves the box as it found it when `signal` is aborted. */
  constructor(box: CodeBox, label: Translate, signal: AbortSignal) {
    const code = (this.#code = box.value);
    this.#box = box;
    this.#label = label;
    if (kept.get(box)?.code !== code) kept.set(box, { code, lines: new Set() });
    this.breakpoints = kept.get(box)!.lines;

    // Lines move when the box is resized, takes the focus, or becomes CodeMirror.
    const relayout = (): void => {
      this.#frame ||= requestAnimationFrame(() => {
        this.#frame = 0;
        this.#place(true);
        if (this.#isFollowed) this.#reveal(false);
      });
    };
    const resizes = new ResizeObserver(relayout);
    const changes = new MutationObserver((records) => {
      if (records.some(({ target }) => !this.node.contains(target))) relayout();
    });
    resizes.observe(box.node);
    changes.observe(box.node, { childList: true, subtree: true, attributeFilter: ['style'] });
    for (const type of ['wheel', 'pointerdown', 'keydown'])
      box.node.addEventListener(type, () => (this.#isFollowed = false), { signal, passive: true });
    for (const type of ['focusin', 'focusout'])
      box.node.addEventListener(type, relayout, { signal });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      changes.disconnect();
      cancelAnimationFrame(this.#frame);
      this.node.remove();
      box.node.classList.remove('stepping');
    });
  }

  /** `lines` gives those that have a step. The page itself scrolls only for the reader. */
  draw(moment: Moment, lines: () => number[], isReader: boolean): void {
    const isFirst = !this.#gutter;
    this.#moment = moment;
    if (isFirst) {
      const count = this.#code.split('\n').length;
      this.#gutter = new Gutter(count, lines(), this.breakpoints, this.#label);
      this.node.append(this.#band, this.#rows, this.#gutter.node);
      this.#confine(isReader);
    }
    this.node.className = `marks ${moment.result ? 'failing' : moment.returned ? 'returning' : ''}`;
    this.#place(isFirst);
    this.#isFollowed = !!moment.statement;
    if (this.#isFollowed) this.#reveal(isReader);
  }

  /** Long code now scrolls in a box of its own. The buttons under it stay where the reader's finger is. */
  #confine(isReader: boolean): void {
    const { node } = this.#box;
    const { bottom } = node.getBoundingClientRect();
    node.classList.add('stepping');
    const top = node.getBoundingClientRect().bottom - bottom;
    if (top && isReader) node.ownerDocument.defaultView!.scrollBy({ top, behavior: 'instant' });
  }

  /** Measures everything, and only then writes, so that the page is laid out once. */
  #place(hasMoved: boolean): void {
    const { node: box, editor, field, value } = this.#box;
    if (!this.#gutter || value !== this.#code) return;
    if (!this.node.parentNode) box.prepend(this.node);
    const layout = editor ?? layoutOf(field);
    const origin = this.node.getBoundingClientRect();
    // A page of slides may be scaled.
    const scale = box.getBoundingClientRect().width / box.offsetWidth || 1;
    const { numbers } = this.#gutter;
    const { statement, error } = this.#moment!;
    const line = error?.line ?? statement?.line;
    const tops = hasMoved ? numbers.map((_, i) => layout.lineBox(i + 1).top) : [];
    const rows = statement ? rowsOf(layout, this.#code, statement) : [];
    const band = statement && layout.lineBox(line!);
    const width = box.scrollWidth;

    const pixels = (length: number): string => `${length / scale}px`;
    const put = (node: HTMLElement, { left, top, width, height }: Box): HTMLElement => {
      Object.assign(node.style, {
        left: pixels(left - origin.left),
        top: pixels(top - origin.top),
        width: pixels(width),
        height: pixels(height),
      });
      return node;
    };
    tops.forEach((top, i) => (numbers[i].style.top = pixels(top - origin.top)));
    this.#rows.replaceChildren(
      ...rows.map((row) => put(create('span', { part: 'statement' }), row)),
    );
    this.#band.hidden = !band;
    if (band) put(this.#band, { left: origin.left, top: band.top, width: 0, height: band.height });
    this.#band.style.width = box.closest('.nowrap') ? `${width}px` : '100%';
  }

  #reveal(isReader: boolean): void {
    const { node: box } = this.#box;
    const { offsetTop: top, offsetHeight: height } = this.#band;
    const context = Math.min(CONTEXT, box.clientHeight / 4);
    const lowest = top + height + context - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, lowest), top - context);
    const left = (this.#rows.firstChild as HTMLElement | null)?.offsetLeft ?? 0;
    // Code that does not wrap is shown from its margin, if the statement starts in view from there.
    const reach = box.clientWidth - 2 * CONTEXT;
    if (left < reach) box.scrollLeft = 0;
    else if (left < box.scrollLeft || left > box.scrollLeft + reach)
      box.scrollLeft = left - CONTEXT;
    const onScreen = this.#band.getBoundingClientRect();
    if (isReader && (onScreen.top < 0 || onScreen.bottom > innerHeight))
      this.#band.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}
