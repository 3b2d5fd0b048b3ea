/** Colours from ANSI escape sequences, and links. Loaded when output first needs either. */
import Anser from 'anser';
import { create } from '../page/dom.js';

const NAMED = /^ansi-(?:bright-)?(black|red|green|yellow|blue|magenta|cyan|white)$/;
const DECORATIONS: Record<string, Partial<CSSStyleDeclaration>> = {
  bold: { fontWeight: 'bold' },
  dim: { color: 'var(--dim)' },
  italic: { fontStyle: 'italic' },
  underline: { textDecoration: 'underline' },
  strikethrough: { textDecoration: 'line-through' },
};

const LINK = /((?:https?:\/\/|mailto:)[^\s<>"]*[^\s<>".,;:!?')\]])/;

/* eslint-disable no-control-regex -- escape sequences are made of control characters */
const UNFINISHED = /\x1b(\[[\d;?]{0,40}|\][^\x07\x1b\n]{0,500}\x1b?|\()?$/;
const CLEAR = /\x1b\[[23]J|\x1bc/;
/** Every sequence that is not a colour. */
const IGNORED = /\x1b(\][^\x07\x1b]*(\x07|\x1b\\)|\[[\d;?]*[A-Za-ln-z]|\(.|[^[])/g;
/** A few thousand characters, up to the start of a sequence. */
const BATCH = /[^]{1,4000}[^\x1b]*/g;
/* eslint-enable no-control-regex */

/** The sixteen named colours come from the theme, so that they can be read on its background. */
function colour(name: string | null, truecolor: string | null, isBackground: boolean): string {
  if (!name) return '';
  const named = NAMED.exec(name)?.[1];
  if (named === 'black') return isBackground ? 'var(--surface)' : 'var(--dim)';
  if (named) return named === 'white' ? 'var(--color)' : `var(--${named})`;
  const palette = /^ansi-palette-(\d+)$/.exec(name)?.[1];
  return `rgb(${palette ? Anser.ansiToJson(`\x1b[38;5;${palette}mx`).at(-1)!.fg : truecolor})`;
}

function styledSpan(look: Anser.AnserJsonEntry): HTMLElement {
  const { fg, bg, fg_truecolor, bg_truecolor, decorations } = look;
  const plain = !fg || /black|white/.test(fg);
  const color =
    plain && NAMED.test(bg ?? '') && !/black/.test(bg)
      ? 'var(--background)'
      : colour(fg, fg_truecolor, false);
  const span = create('span');
  Object.assign(
    span.style,
    { color, background: colour(bg, bg_truecolor, true) },
    ...decorations.map((name) => DECORATIONS[name]),
  );
  return span;
}

export interface Run {
  readonly text: string;
  /** Makes the element that carries the colours, if there are any. */
  readonly wrap?: () => HTMLElement;
}

/** Keeps its colours, and half-written sequences, from one write to the next. */
export class AnsiReader {
  readonly #anser = new Anser();
  #held = '';

  linkify(text: string): (Node | string)[] {
    return text
      .split(LINK)
      .map((href, i) =>
        i % 2 ? create('a', { href, target: '_blank', rel: 'noopener noreferrer' }, href) : href,
      );
  }

  read(chunk: string): { clears: boolean; runs: Iterable<Run> } {
    const text = this.#held + chunk;
    this.#held = UNFINISHED.exec(text)?.[0] ?? '';
    const screens = text.slice(0, text.length - this.#held.length).split(CLEAR);
    return { clears: screens.length > 1, runs: this.#runs(screens.at(-1)!.replace(IGNORED, '')) };
  }

  /** Parses a batch at a time, so that drawing can pause in between. */
  *#runs(text: string): Generator<Run> {
    // Copying a span is far quicker than styling one.
    const models = new Map<string, HTMLElement>();
    for (const [batch] of text.matchAll(BATCH)) {
      // An attribute that changes nothing makes anser give the first text the colours it remembers.
      const options = { use_classes: true, remove_empty: true };
      for (const part of this.#anser.ansiToJson('\x1b[10m' + batch, options)) {
        const { content, fg, bg, fg_truecolor, bg_truecolor, decorations } = part;
        const wrap = (): HTMLElement => {
          const look = [fg, bg, fg_truecolor, bg_truecolor, decorations].join(';');
          if (!models.has(look)) models.set(look, styledSpan(part));
          return models.get(look)!.cloneNode() as HTMLElement;
        };
        yield { text: content, wrap: fg || bg || decorations.length ? wrap : undefined };
      }
    }
  }
}
