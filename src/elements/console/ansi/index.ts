/** Escape sequences and links. This part is downloaded when output first has either. */
import type { Lines, Piece } from '../lines.js';
import { DomSurface } from './dom-surface.js';
import { Emulator } from './emulator.js';

export function emulate(lines: Lines, makesLinks: boolean): Emulator {
  return new Emulator(new DomSurface(lines, makesLinks));
}

/** The text that a terminal would show for `output`, with no colours. */
export function plainText(output: string): string {
  let lines = [''];
  const join = (pieces: readonly Piece[]): string => pieces.map(({ text }) => text).join('');
  const emulator = new Emulator({
    get count() {
      return lines.length;
    },
    append: ({ text }) => (lines[lines.length - 1] += text),
    newLine: () => lines.push(''),
    read: (line) => (lines[line] ? [{ text: lines[line] }] : []),
    replace: (line, pieces) => (lines[line] = join(pieces)),
    truncate: (count) => (lines = count ? lines.slice(0, count) : ['']),
  });
  Array.from(emulator.write(output));
  emulator.commit();
  return lines.join('\n');
}
