/** The first sixteen colours come from the theme, so that they can be read on its background. */
const NAMES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

/** By the code that turns each on. */
const [BOLD, DIM, ITALIC, UNDERLINE, INVERSE, HIDDEN, STRUCK] = [1, 2, 3, 4, 7, 8, 9];

/** A name from the theme, or `rgb(…)`. */
function paletteColour(index: number): string {
  if (index < 16) return NAMES[index % 8];
  const level = (step: number): number => (step % 6 ? 55 + 40 * (step % 6) : 0);
  const cube = [36, 6, 1].map((size) => level(Math.floor((index - 16) / size)));
  return `rgb(${index < 232 ? cube : Array(3).fill(10 * index - 2312)})`;
}

/** Takes a colour's arguments off the front of `rest`: 5 and an index, or 2 and three levels. */
function takeColour(rest: number[]): string | undefined {
  const kind = rest.shift();
  if (kind === 5) return paletteColour(rest.shift()! & 255);
  return kind === 2 ? `rgb(${rest.splice(0, 3)})` : undefined;
}

function cssColour(colour: string, black: string): string {
  if (!NAMES.includes(colour)) return colour;
  return `var(--${colour === 'black' ? black : colour === 'white' ? 'color' : colour})`;
}

/** The colours and effects that text is written in, as `ESC [ … m` sets them. */
export class Pen {
  /** The same as declarations; empty for plain text. */
  css = '';
  #foreground?: string;
  #background?: string;
  readonly #effects = new Set<number>();

  set(parameters: string): void {
    const groups = parameters.split(';');
    const rest = groups.map(Number);
    while (rest.length) {
      const [code, ...own] = groups.at(-rest.length)!.split(':').map(Number);
      rest.shift();
      // With colons, a true colour may name its colour space first.
      if (own.length > 4) own.splice(1, 1);
      this.#apply(code === UNDERLINE && own[0] === 0 ? 24 : code, own.length ? own : rest);
    }
    this.css = this.#toCss();
  }

  #apply(code: number, rest: number[]): void {
    const effects = this.#effects;
    const [tens, unit] = [Math.floor(code / 10), code % 10];
    const colour = (): string | undefined => (unit === 8 ? takeColour(rest) : NAMES[unit]);
    if (code === 0) {
      effects.clear();
      this.#foreground = this.#background = undefined;
    } else if (tens === 0) effects.add(code);
    else if (code === 21) effects.add(UNDERLINE);
    else if (code === 22) [BOLD, DIM].forEach((effect) => effects.delete(effect));
    else if (tens === 2) effects.delete(unit);
    else if (tens === 3 || (tens === 9 && unit < 8)) this.#foreground = colour();
    else if (tens === 4 || (tens === 10 && unit < 8)) this.#background = colour();
    // The colour of underlines is not shown.
    else if (code === 58) takeColour(rest);
  }

  #toCss(): string {
    const has = (effect: number): boolean => this.#effects.has(effect);
    let [text, back] = [this.#foreground, this.#background];
    if (has(INVERSE)) [text, back] = [back, text ?? 'white'];
    // The theme's colours are all as dark, or all as light, as its plain text.
    const isOnThemeColour = NAMES.indexOf(back!) > 0 && (!text || /black|white/.test(text));
    const plain = has(DIM) && 'var(--dim)';
    const color = isOnThemeColour ? 'var(--background)' : text ? cssColour(text, 'dim') : plain;
    const lines = [has(UNDERLINE) && 'underline', has(STRUCK) && 'line-through'].filter(Boolean);
    const declarations = [
      color && `color:${color}`,
      has(HIDDEN) && 'color:transparent',
      back && `background:${cssColour(back, 'surface')}`,
      has(DIM) && text && 'opacity:0.75',
      has(BOLD) && 'font-weight:bold',
      has(ITALIC) && 'font-style:italic',
      lines.length && `text-decoration:${lines.join(' ')}`,
    ];
    return declarations.filter(Boolean).join(';');
  }
}
