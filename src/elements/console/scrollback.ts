import { create } from '../shared/dom.js';
import type { Translate } from '../shared/labels.js';
import type { AnsiReader, Run } from './ansi.js';
import { Backlog, MAX_CHARACTERS, MAX_LINES } from './backlog.js';

export function withoutEscapes(text: string): string {
  // eslint-disable-next-line no-control-regex -- an escape sequence starts with one
  return text.replace(/\x1b\[[\d;?]*\w/g, '');
}

/** What one task draws, in characters: about 15 ms of layout and paint. The rest waits its turn. */
const DRAW_BUDGET = 20_000;
/** What each node costs, in the same unit. */
const NODE_COST = 20;

/** The output, as DOM text. It is drawn at most once a frame, and its length is bounded. */
export class Scrollback {
  /** Whether web addresses become links. */
  links = false;
  readonly #notice = create('div', { class: 'detail', part: 'dropped', hidden: '' });
  readonly #lines = create('div');
  readonly node = create('div', { part: 'output' }, this.#notice, this.#lines);
  readonly #views = new Map<Element, () => void>();
  #backlog = new Backlog();
  /** The last line, until it is ended. */
  #open?: HTMLElement;
  #returned = false;
  #midLine = false;
  #length = 0;
  #frame = 0;
  #drawing?: Generator<undefined, void>;
  #restUntil = 0;
  #ansi?: AnsiReader;
  #loadingAnsi?: Promise<void>;

  constructor(
    readonly scroller: HTMLElement,
    readonly translate: Translate,
    readonly onDraw: () => void,
  ) {}

  get isEmpty(): boolean {
    return !this.#lines.firstChild && !this.#lines.nextSibling;
  }

  write(text: string, style?: string): void {
    if (!text) return;
    if (!this.#ansi && (text.includes('\x1b') || (this.links && /:\/\/|mailto:/.test(text))))
      this.#loadAnsi();
    this.#backlog.add(text, style);
    this.#midLine = !text.endsWith('\n');
    this.#frame ||= requestAnimationFrame(this.#onFrame);
  }

  /** Starts a fresh line with no colours left over. */
  endLine(): void {
    if (this.#midLine) this.write('\n');
    if (this.#ansi) this.#backlog.add('\x1b[m');
  }

  /** Puts a node of the program's among the lines. */
  display(node: Element, removed: () => void): void {
    this.endLine();
    while (this.#draw());
    this.#views.set(node, removed);
    this.#lines.append(node);
    this.#changed(this.#following);
  }

  clear(): void {
    this.#backlog = new Backlog();
    this.#drawing = undefined;
    this.#midLine = false;
    this.#empty();
    this.#changed(true);
  }

  /** Draws what is pending without waiting for a frame. */
  async flush(): Promise<void> {
    if (this.#loadingAnsi) await this.#loadingAnsi;
    while (this.#draw()) await new Promise((resolve) => setTimeout(resolve));
    this.#backlog.flooded = false;
  }

  get #following(): boolean {
    const { scrollHeight, scrollTop, clientHeight } = this.scroller;
    return scrollHeight - scrollTop - clientHeight < 30;
  }

  readonly #onFrame = (): void => {
    const start = performance.now();
    // Dropping old lines would move the text under a reader who has scrolled up to it.
    const full = this.#backlog.droppedCharacters > 0;
    if (this.#loadingAnsi || start < this.#restUntil || (full && !this.#following)) {
      this.#frame = requestAnimationFrame(this.#onFrame);
      return;
    }
    if (!this.#draw()) this.#restUntil = start + 4 * (performance.now() - start);
  };

  #loadAnsi(): void {
    this.#loadingAnsi ??= import('./ansi.js')
      .then(({ AnsiReader }) => void (this.#ansi = new AnsiReader()))
      // The text is shown without its colours, and the next sequence tries again.
      .catch(() => {})
      .finally(() => (this.#loadingAnsi = undefined));
  }

  /** Draws one task's worth, and says whether there is more. */
  #draw(): boolean {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (!this.#drawing && this.#backlog.isEmpty) return false;
    const following = this.#following;
    if ((this.#drawing ??= this.#drawBacklog()).next().done) this.#drawing = undefined;
    else this.#frame = requestAnimationFrame(this.#onFrame);
    this.#bound();
    this.#changed(following);
    return !!this.#drawing;
  }

  *#drawBacklog(): Generator<undefined, void> {
    for (let cost = 0; !this.#backlog.isEmpty;) {
      const { spans, gap } = this.#backlog.take();
      if (gap) {
        this.#backlog.drop(this.#lines.textContent);
        this.#empty();
      }
      for (const { text, style } of spans) {
        const { clears, runs } = this.#ansi?.read(text) ?? {
          runs: [{ text: withoutEscapes(text) }],
        };
        if (clears) this.#empty();
        for (const { text, wrap } of runs) {
          for (const [piece] of text.matchAll(/[^\r\n]+|[\r\n]/g)) {
            this.#append(piece, style, wrap);
            if ((cost += NODE_COST + piece.length) < DRAW_BUDGET) continue;
            yield;
            cost = 0;
          }
        }
      }
    }
  }

  /** `piece` is a line's text, or one line break. */
  #append(piece: string, style: string | undefined, wrap: Run['wrap']): void {
    const returned = this.#returned;
    if ((this.#returned = piece === '\r')) return;
    const line = (this.#open ??= this.#lines.appendChild(create('div', { class: 'line open' })));
    this.#length += piece.length;
    if (piece === '\n') {
      line.append(piece);
      line.className = 'line';
      this.#open = undefined;
      return;
    }
    if (returned) {
      this.#length -= line.textContent.length;
      line.replaceChildren();
    }
    const holder = wrap?.() ?? (style ? create('span') : line);
    if (style) holder.className = style;
    if (style === 'error') holder.part.add('error');
    holder.append(...((this.links && this.#ansi?.linkify(piece)) || [piece]));
    if (holder !== line) line.append(holder);
  }

  #bound(): void {
    const lines = this.#lines;
    for (
      let count = lines.childElementCount;
      count > MAX_LINES || this.#length > MAX_CHARACTERS;
      count--
    ) {
      const first = lines.firstElementChild!;
      const isView = this.#views.has(first);
      const oldest = first === lines.lastChild && !isView ? first.firstChild! : first;
      if (!isView) {
        this.#length -= oldest.textContent!.length;
        this.#backlog.drop(oldest.textContent!);
      }
      oldest.remove();
    }
  }

  #empty(): void {
    this.#lines.replaceChildren();
    this.#open = undefined;
    this.#length = 0;
  }

  #changed(follow: boolean): void {
    const { droppedLines: lines, droppedCharacters: characters } = this.#backlog;
    this.#notice.hidden = !characters;
    this.#notice.textContent = characters
      ? this.translate('dropped', { lines, characters }) + '\n'
      : '';
    for (const [view, removed] of this.#views)
      if (!view.parentNode && this.#views.delete(view)) removed();
    this.onDraw();
    if (follow) this.scroller.scrollTop = this.scroller.scrollHeight;
  }
}
