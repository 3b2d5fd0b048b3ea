import type { Piece } from '../lines.js';
import { Parser, type Token } from './parser.js';
import { Pen } from './pen.js';
import { nextTabStop, Row } from './row.js';

/** The recent lines, among which the cursor can move. */
const ROWS = 100;
/** How far right a move can take the cursor. Text goes on past it, since lines wrap by CSS. */
const COLUMNS = 1000;

/** The lines that an emulator writes to. There is always a last one, which may be empty. */
export interface Surface {
  readonly count: number;
  /** Adds to the last line. */
  append(piece: Piece): void;
  newLine(): void;
  read(line: number): Piece[];
  replace(line: number, pieces: readonly Piece[]): void;
  /** Keeps the first `count` lines. */
  truncate(count: number): void;
}

interface Cursor {
  /** Counted from the end, since the oldest lines are dropped at any time: 0 is the last line. */
  up: number;
  column: number;
}

/**
 * Acts on colours, cursor moves and erasing, as xterm does, and swallows every other sequence.
 * Most output only adds to the end, and goes straight to the surface. Lines that the cursor goes
 * back to are edited as rows of cells, until `commit`.
 */
export class Emulator {
  readonly #surface: Surface;
  readonly #parser = new Parser();
  readonly #pen = new Pen();
  /** Undefined while it is at the end of the last line. */
  #cursor?: Cursor;
  #saved?: Cursor;
  /** By the number of the line. */
  readonly #edited = new Map<number, Row>();

  constructor(surface: Surface) {
    this.#surface = surface;
  }

  /** Acts on `text`, a step at a time. Yields the length of what each step wrote. */
  *write(text: string, style?: string): Generator<number> {
    for (const token of this.#parser.parse(text)) {
      if (token.kind === 'text') this.#print({ text: token.text, style, css: this.#pen.css });
      else this.#obey(token);
      if (token.kind !== 'csi' || token.code !== 'm')
        yield token.kind === 'text' ? token.text.length : 0;
    }
  }

  /** Gives the surface the lines that were edited. */
  commit(): void {
    for (const [line, row] of this.#edited) this.#surface.replace(line, row.toPieces());
    this.#edited.clear();
  }

  /** Clears the surface. The colours stay. */
  clear(): void {
    this.#edited.clear();
    this.#cursor = this.#saved = undefined;
    this.#surface.truncate(0);
  }

  #print(piece: Piece): void {
    const cursor = this.#cursor;
    if (cursor) cursor.column = this.#row(cursor.up).write(cursor.column, piece);
    else this.#surface.append(piece);
  }

  #obey(token: Exclude<Token, { kind: 'text' }>): void {
    if (token.kind === 'control') this.#control(token.code);
    else if (token.kind === 'escape') this.#escape(token.code);
    else if (token.kind === 'osc') {
      if (token.command === '133;L') this.#freshLine();
    } else if (token.kind === 'csi' && /^[\d;:]*$/.test(token.parameters)) {
      if (token.code === 'm') this.#pen.set(token.parameters);
      else
        this.#command(
          token.code,
          token.parameters.split(';').map((text) => parseInt(text) || 0),
        );
    }
  }

  #control(code: string): void {
    if ('\n\v\f'.includes(code)) this.#lineFeed();
    else if (code === '\r') this.#cursor = { up: this.#cursor?.up ?? 0, column: 0 };
    else if (code === '\b') this.#command('D', []);
    else if (code === '\t' && this.#cursor) this.#cursor.column = nextTabStop(this.#cursor.column);
    else if (code === '\t') this.#print({ text: code, css: '' });
  }

  #escape(code: string): void {
    const same = { M: 'A', D: 'B', 7: 's', 8: 'u' }[code];
    if (same) this.#command(same, []);
    else if (code === 'E') this.#lineFeed();
    else if (code === 'c') {
      this.#pen.set('');
      this.clear();
    }
  }

  #command(code: string, [first = 0, second]: number[]): void {
    if (code === 'J' && first === 2) return this.clear();
    // At the end of the output there is nothing to erase.
    if (!this.#cursor && !first && 'JK'.includes(code)) return;
    if (!/[A-HJKPXadefsu@`]/.test(code)) return;
    const count = Math.min(first || 1, COLUMNS);
    const { up, column } = this.#locate();
    const top = Math.min(this.#surface.count, ROWS) - 1;
    switch (code) {
      case 'A':
        return this.#move(up + count, column);
      case 'B':
      case 'e':
        return this.#move(up - count, column);
      case 'C':
      case 'a':
        return this.#move(up, Math.max(column, Math.min(column + count, COLUMNS)));
      case 'D':
        return this.#move(up, column - count);
      case 'E':
        return this.#move(up - count, 0);
      case 'F':
        return this.#move(up + count, 0);
      case 'G':
      case '`':
        return this.#move(up, count - 1);
      case 'H':
      case 'f':
        return this.#move(top - count + 1, Math.min(second || 1, COLUMNS) - 1);
      case 'd':
        return this.#move(top - count + 1, column);
      case 's':
        return void (this.#saved = { up, column });
      case 'u':
        return this.#move(this.#saved?.up ?? top, this.#saved?.column ?? 0);
      case 'J':
        if (first > 1) return;
        for (let other = first ? top : up - 1; other > (first ? up : -1); other--)
          this.#edited.set(this.#lineAt(other), new Row());
        return this.#command('K', [first]);
      case 'K':
        if (first > 2) return;
        return this.#row(up).erase(first ? 0 : column, first === 1 ? column + 1 : Infinity);
      case 'X':
        return this.#row(up).erase(column, column + count);
      case 'P':
        return this.#row(up).splice(column, count, 0);
      case '@':
        return this.#row(up).splice(column, 0, count);
    }
  }

  #lineFeed(): void {
    const up = this.#cursor?.up;
    if (up) this.#cursor = { up: up - 1, column: 0 };
    else {
      this.#addLine();
      this.#cursor = undefined;
    }
  }

  /** Goes to the start of an empty line, after all that was written. */
  #freshLine(): void {
    this.commit();
    const { count } = this.#surface;
    const isEmpty = (line: number): boolean => !this.#surface.read(line).length;
    // Lines that were erased below the cursor are used again.
    let line = count;
    while (line > this.#lineAt(this.#cursor?.up ?? 0) && isEmpty(line - 1)) line--;
    if (line === count) this.#addLine();
    else this.#surface.truncate(line + 1);
    this.#cursor = this.#saved = undefined;
  }

  #addLine(): void {
    this.#surface.newLine();
    if (this.#saved) this.#saved.up++;
  }

  #move(up: number, column: number): void {
    // Below the last line there are empty ones, as on a screen that is not full.
    for (let added = Math.min(-up, ROWS - this.#surface.count); added > 0; added--) this.#addLine();
    const top = Math.min(this.#surface.count, ROWS) - 1;
    this.#cursor = { up: Math.max(0, Math.min(up, top)), column: Math.max(0, column) };
  }

  #locate(): Cursor {
    return (this.#cursor ??= { up: 0, column: this.#row(0).width });
  }

  #lineAt(up: number): number {
    return Math.max(0, this.#surface.count - 1 - up);
  }

  #row(up: number): Row {
    const line = this.#lineAt(up);
    if (!this.#edited.has(line)) this.#edited.set(line, new Row(this.#surface.read(line)));
    return this.#edited.get(line)!;
  }
}
