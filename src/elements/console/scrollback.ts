import { create } from '../page/dom.js';
import type { Translate } from '../base/labels.js';
import type { Emulator } from './ansi/emulator.js';
import { Backlog, MAX_LINES } from './backlog.js';
import type { Follower } from './follower.js';
import { Lines } from './lines.js';

/* eslint-disable no-control-regex -- escape sequences are made of control characters */
const CONTROL = /[\0-\x08\x0b-\x1f\x7f-\x9f]/;
/** Used only if the part that understands them cannot be downloaded. */
const COMMON_SEQUENCES = /\x1b\[[\d;?]*\w/g;
/* eslint-enable no-control-regex */

/** Ends any unfinished sequence, resets the colours, and asks for a fresh line as shells do. */
const FRESH_LINE = '\x18\x1b[m\x1b]133;L\x07';

/** What one task draws, in characters: 10 to 15 ms of layout and paint. The rest waits its turn. */
const DRAW_BUDGET = 14_000;
/** What each node costs, in the same unit. */
const NODE_COST = 20;
/** WebKit sizes a float in quadratic time. A line with this many spans leaves no room for a prompt anyway. */
const MAX_FLOATED_SPANS = 500;

let formatted: string | undefined;

/** The first number that a page formats takes 20 ms. True if this call has just paid for that. */
function warmUpNumbers(): boolean {
  return !formatted && !!(formatted = (0).toLocaleString());
}

/** The output. It waits in a backlog, and is drawn a bounded amount at a time. */
export class Scrollback {
  /** Whether web addresses become links. */
  links = false;
  /** Output as text alone, without its escape sequences. */
  plainText = (text: string): string =>
    text.replaceAll(FRESH_LINE, '\n').replace(COMMON_SEQUENCES, '');
  readonly #notice = create('div', {
    class: 'detail',
    part: 'dropped',
    hidden: '',
    translate: 'yes',
  });
  readonly #lines = new Lines();
  readonly node = create('div', { part: 'output' }, this.#notice, this.#lines.node);
  #backlog = new Backlog();
  #midLine = false;
  #frame = 0;
  #drawing?: Generator<undefined, void>;
  #restUntil = 0;
  #emulator?: Emulator;
  #loadingAnsi?: Promise<void>;

  constructor(
    readonly follower: Follower,
    readonly label: Translate,
    readonly onDraw: () => void,
  ) {}

  get isEmpty(): boolean {
    const { node } = this.#lines;
    return !node.firstChild && !node.nextSibling;
  }

  write(text: string, style?: string): void {
    if (!text) return;
    if (!this.#emulator && (CONTROL.test(text) || (this.links && /:\/\/|mailto:/.test(text))))
      this.#loadAnsi();
    this.#backlog.add(text, style);
    this.#midLine = !text.endsWith('\n');
    this.#frame ||= requestAnimationFrame(this.#onFrame);
  }

  /** Starts a fresh line with no colours left over. */
  endLine(): void {
    if (this.#emulator ?? this.#loadingAnsi) this.write(FRESH_LINE);
    else if (this.#midLine) this.write('\n');
  }

  /** Puts a node of the program's among the lines. */
  display(node: Element, removed: () => void): void {
    this.endLine();
    while (this.#draw());
    this.follower.look();
    this.#lines.views.set(node, removed);
    this.#lines.node.append(node);
    this.#changed();
  }

  clear(): void {
    this.#backlog = new Backlog();
    this.#drawing = undefined;
    this.#midLine = false;
    this.#lines.node.className = '';
    (this.#emulator ?? this.#lines).clear();
    this.follower.toEnd();
    this.#changed();
  }

  /** Draws what is pending without waiting for a frame. */
  async flush(): Promise<void> {
    if (this.#loadingAnsi) await this.#loadingAnsi;
    while (this.#draw()) await new Promise((resolve) => setTimeout(resolve));
    this.#backlog.flooded = false;
  }

  readonly #onFrame = (): void => {
    const start = performance.now();
    // Dropping old lines would move the text under a reader who has scrolled up to it.
    const full = this.#backlog.droppedCharacters > 0;
    const mayDrop = full || this.#backlog.length > MAX_LINES;
    if (
      this.#loadingAnsi ||
      start < this.#restUntil ||
      (full && !this.follower.look()) ||
      (mayDrop && warmUpNumbers())
    ) {
      this.#frame = requestAnimationFrame(this.#onFrame);
      return;
    }
    // The rest after a draw is shorter while a picture is half drawn.
    this.#restUntil = start + (this.#draw() ? 2 : 4) * (performance.now() - start);
  };

  #loadAnsi(): void {
    this.#loadingAnsi ??= import('./ansi/index.js')
      .then(({ emulate, plainText }) => {
        this.#emulator = emulate(this.#lines, this.links);
        this.plainText = plainText;
      })
      // The text is shown without its colours, and the next sequence tries again.
      .catch(() => {})
      .finally(() => (this.#loadingAnsi = undefined));
  }

  /** Draws one task's worth, and says whether there is more. */
  #draw(): boolean {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    if (!this.#drawing && !this.#backlog.length) return false;
    this.follower.look();
    if ((this.#drawing ??= this.#drawBacklog()).next().done) this.#drawing = undefined;
    else this.#frame = requestAnimationFrame(this.#onFrame);
    this.#emulator?.commit();
    const { open } = this.#lines;
    if (open?.children[MAX_FLOATED_SPANS]) open.style.float = 'none';
    this.#backlog.drop(this.#lines.trim());
    this.#changed();
    return !!this.#drawing;
  }

  *#drawBacklog(): Generator<undefined, void> {
    const lines = this.#lines;
    for (let cost = 0; this.#backlog.length;) {
      const { spans, gap } = this.#backlog.take();
      if (gap) {
        this.#backlog.drop(lines.node.textContent);
        (this.#emulator ?? lines).clear();
      }
      for (const { text, style } of spans) {
        let { length } = lines;
        for (const written of this.#emulator?.write(text, style) ?? this.#writePlain(text, style)) {
          // Taking text away, as clearing the screen does, is work too.
          cost += NODE_COST + written + Math.max(0, length - lines.length);
          if (cost >= DRAW_BUDGET) {
            yield;
            cost = 0;
          }
          length = lines.length;
        }
      }
    }
  }

  *#writePlain(text: string, style?: string): Generator<number> {
    for (const [piece] of this.plainText(text).matchAll(/[^\n]+|\n/g)) {
      if (piece === '\n') this.#lines.newLine();
      else this.#lines.append({ text: piece, style });
      yield piece.length;
    }
  }

  #changed(): void {
    const { droppedLines: lines, droppedCharacters: characters } = this.#backlog;
    this.#notice.hidden = !characters;
    this.#notice.textContent = characters
      ? this.label('dropped', { lines, characters }) + '\n'
      : '';
    for (const [view, removed] of this.#lines.views)
      if (!view.parentNode && this.#lines.views.delete(view)) removed();
    this.onDraw();
    this.follower.keepUp();
  }
}
