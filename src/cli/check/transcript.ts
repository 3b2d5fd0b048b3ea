/** What an element's console would show of a run, and whether an output block says the same. */
import { plainText } from '../../elements/console/ansi/index.js';
import { compare, linesOf, type Difference } from '../../exercises/index.js';
import type { Located } from '../../language/errors.js';
import type { Output } from '../../process/streams.js';

/** In characters, for each stream. Past this nothing is kept, so that an endless writer cannot fill the memory. */
export const MAX_OUTPUT = 1_000_000;

/** The line that follows `Error: message`, and starts its details. */
const PLACE = /^ +at .+:\d+:\d+\s*$/m;

/** A snippet's number changes when another is put above it. */
const unnumbered = (text: string): string => text.replace(/\bsnippet-\d+(?=:\d)/g, 'snippet');

export class Transcript {
  readonly stdout = this.#stream('stdout');
  readonly stderr = this.#stream('stderr');
  readonly #pieces: { text: string; from: 'stdout' | 'stderr' | 'detail' }[] = [];
  readonly #lengths = { stdout: 0, stderr: 0 };

  get isCut(): boolean {
    return Math.max(this.#lengths.stdout, this.#lengths.stderr) > MAX_OUTPUT;
  }

  /** With an error's details: its place, its line of code, its hint and its calls. */
  get full(): string {
    return this.#text('stdout', 'stderr', 'detail');
  }

  /** What the program wrote to standard error, and the details. */
  get errors(): string {
    return this.#text('stderr', 'detail');
  }

  /** A line of the kit's own, such as that the program crashed. */
  addLine(line: string): void {
    const isMidLine = this.#pieces.at(-1)?.text.endsWith('\n') === false;
    void this.stderr.write(`${isMidLine ? '\n' : ''}${line}\n`);
  }

  /** What a block that now says `expected` should say. It has details only if it had some. */
  linesFor(expected: string): string[] {
    return linesOf(PLACE.test(expected) ? this.full : this.#text('stdout', 'stderr'));
  }

  /** Undefined if the block is right. It may stop short of an error's details, or of a traceback. */
  differenceFrom(expected: string, error?: Located): Difference | undefined {
    const lines = this.linesFor(expected);
    if (!error) return compare(expected, lines.join('\n'));
    const printed = this.#text('stdout').replace(/[^\n]$/, '$&\n');
    const isTraceback = error.column === 0 && error.line > 0;
    if (isTraceback && !compare(expected, printed + error.message)) return undefined;
    const shown = Math.max(linesOf(expected).length, this.linesFor('').length);
    return compare(unnumbered(expected), unnumbered(lines.slice(0, shown).join('\n')));
  }

  #text(...sources: string[]): string {
    const pieces = this.#pieces.filter(({ from }) => sources.includes(from));
    return plainText(pieces.map(({ text }) => text).join(''));
  }

  #stream(name: 'stdout' | 'stderr'): Output {
    return {
      interactive: true,
      write: (text, style) => {
        const hasRoom = (this.#lengths[name] += text.length) <= MAX_OUTPUT;
        const from = name === 'stderr' && style === 'detail' ? style : name;
        if (text && hasRoom) this.#pieces.push({ text, from });
      },
    };
  }
}
