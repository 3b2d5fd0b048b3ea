import { create } from '../page/dom.js';
import type { Translate } from '../base/labels.js';
import type { AnsiReader } from './ansi.js';
import { Backlog, MAX_LINES } from './backlog.js';
import { Lines } from './lines.js';

export function withoutEscapes(text: string): string {
  // eslint-disable-next-line no-control-regex -- an escape sequence starts with one
  return text.replace(/\x1b\[[\d;?]*\w/g, '');
}

/** What one task draws, in characters: 10 to 15 ms of layout and paint. The rest waits its turn. */
const DRAW_BUDGET = 14_000;
/** What each node costs, in the same unit. */
const NODE_COST = 20;

let formatted: string | undefined;

/** The first number that a page formats takes 20 ms. True if this call has just paid for that. */
function warmUpNumbers(): boolean {
  return !formatted && !!(formatted = (0).toLocaleString());
}

/** The output. It waits in a backlog, and is drawn a bounded amount at a time. */
export class Scrollback {
  /** Whether web addresses become links. */
  links = false;
  readonly #notice = create('div', { class: 'detail', part: 'dropped', hidden: '' });
  readonly #lines = new Lines();
  readonly node = create('div', { part: 'output' }, this.#notice, this.#lines.node);
  #backlog = new Backlog();
  #midLine = false;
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
    const { node } = this.#lines;
    return !node.firstChild && !node.nextSibling;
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
    this.#lines.views.set(node, removed);
    this.#lines.node.append(node);
    this.#changed(this.#following);
  }

  clear(): void {
    this.#backlog = new Backlog();
    this.#drawing = undefined;
    this.#midLine = false;
    this.#lines.clear();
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
    const mayDrop = full || this.#backlog.length > MAX_LINES;
    if (
      this.#loadingAnsi ||
      start < this.#restUntil ||
      (full && !this.#following) ||
      (mayDrop && warmUpNumbers())
    ) {
      this.#frame = requestAnimationFrame(this.#onFrame);
      return;
    }
    // The rest after a draw is shorter while a picture is half drawn.
    this.#restUntil = start + (this.#draw() ? 2 : 4) * (performance.now() - start);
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
    if (!this.#drawing && !this.#backlog.length) return false;
    const following = this.#following;
    if ((this.#drawing ??= this.#drawBacklog()).next().done) this.#drawing = undefined;
    else this.#frame = requestAnimationFrame(this.#onFrame);
    this.#backlog.drop(this.#lines.trim());
    this.#changed(following);
    return !!this.#drawing;
  }

  *#drawBacklog(): Generator<undefined, void> {
    for (let cost = 0; this.#backlog.length;) {
      const { spans, gap } = this.#backlog.take();
      if (gap) {
        this.#backlog.drop(this.#lines.node.textContent);
        this.#lines.clear();
      }
      for (const { text, style } of spans) {
        const { clears, runs } = this.#ansi?.read(text) ?? {
          runs: [{ text: withoutEscapes(text) }],
        };
        if (clears) cost += this.#lines.clear();
        for (const { text, wrap } of runs) {
          for (const [piece] of text.matchAll(/[^\r\n]+|[\r\n]/g)) {
            const parts = (this.links && this.#ansi?.linkify(piece)) || [piece];
            this.#lines.add(piece, parts, style, wrap);
            if ((cost += NODE_COST + piece.length) < DRAW_BUDGET) continue;
            yield;
            cost = 0;
          }
        }
      }
    }
  }

  #changed(follow: boolean): void {
    const { droppedLines: lines, droppedCharacters: characters } = this.#backlog;
    this.#notice.hidden = !characters;
    this.#notice.textContent = characters
      ? this.translate('dropped', { lines, characters }) + '\n'
      : '';
    for (const [view, removed] of this.#lines.views)
      if (!view.parentNode && this.#lines.views.delete(view)) removed();
    this.onDraw();
    if (follow) this.scroller.scrollTop = this.scroller.scrollHeight;
  }
}
