import type { Piece } from '../lines.js';

const TAB_SIZE = 8;

/** Characters that take two columns: East Asian ones, and emoji. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;
/** Characters that join the one before them. */
const COMBINING = /[\p{Mn}\p{Me}\p{Cf}]/u;

const BLANK: Piece = { text: ' ' };
/** The second column of a wide character. */
const TAIL: Piece = { text: '' };

export function nextTabStop(column: number): number {
  return column + TAB_SIZE - (column % TAB_SIZE);
}

/** One line while it is being edited: a cell for each column, with a hole where nothing is. */
export class Row {
  readonly #cells: (Piece | undefined)[] = [];

  constructor(pieces: readonly Piece[] = []) {
    for (const piece of pieces) this.#cells.length = this.write(this.width, piece);
  }

  get width(): number {
    return this.#cells.length;
  }

  /** Writes over whatever is there. Gives the column after it. */
  write(column: number, piece: Piece): number {
    const cells = this.#cells;
    for (const text of piece.text) {
      const isAscii = text < '\x80';
      if (text === '\t') column = nextTabStop(column);
      else if (!isAscii && column && COMBINING.test(text)) {
        const at = column - (cells[column - 1] === TAIL ? 2 : 1);
        const base = cells[at] ?? BLANK;
        cells[at] = { ...base, text: base.text + text };
      } else {
        const isWide = !isAscii && WIDE.test(text);
        this.#cut(column, column + (isWide ? 2 : 1));
        cells[column++] = { text, style: piece.style, css: piece.css };
        if (isWide) cells[column++] = TAIL;
      }
    }
    return column;
  }

  erase(from: number, to = Infinity): void {
    this.#cut(from, to);
    this.#cells.fill(undefined, from, to);
  }

  /** Closes up `removed` columns, and opens `added` empty ones. */
  splice(column: number, removed: number, added: number): void {
    this.#cut(column, column + removed);
    if (column < this.width) this.#cells.splice(column, removed, ...Array<undefined>(added));
  }

  /** Neighbours that look the same are joined, and holes at the end are left out. */
  toPieces(): Piece[] {
    const pieces: Piece[] = [];
    for (const cell of this.#cells.slice(0, this.#cells.findLastIndex(Boolean) + 1)) {
      const { text, style, css } = cell ?? BLANK;
      const last = pieces.at(-1);
      if (last && (!text || (last.style === style && last.css === css)))
        pieces[pieces.length - 1] = { ...last, text: last.text + text };
      else pieces.push({ text, style, css });
    }
    return pieces;
  }

  /** Half of a wide character cannot stay. */
  #cut(...edges: number[]): void {
    const cells = this.#cells;
    for (const edge of edges) if (cells[edge] === TAIL) cells[edge - 1] = cells[edge] = undefined;
  }
}
