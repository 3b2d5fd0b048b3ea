export interface Location {
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  readonly lineStart: number;
  readonly lineEnd: number;
}

/** A program's text, and the name that errors give it. */
export class Source {
  readonly text: string;

  constructor(
    text: string,
    readonly name: string,
    /** What its imports are relative to; the name by default. */
    readonly path = name,
  ) {
    this.text = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  }

  locate(offset: number): Location {
    const lines = this.text.slice(0, offset).split('\n');
    const before = lines[lines.length - 1];
    const lineEnd = this.text.indexOf('\n', offset);
    return {
      line: lines.length,
      column: [...before].length + 1,
      lineStart: offset - before.length,
      lineEnd: lineEnd < 0 ? this.text.length : lineEnd,
    };
  }
}
