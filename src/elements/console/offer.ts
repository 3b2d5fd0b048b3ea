import type { Completion } from '../../process/streams.js';
import type { Console } from './console.js';

const MAX_LISTED = 80;

function commonStart(words: string[]): string {
  return words.reduce((start, word) => {
    while (!word.startsWith(start)) start = start.slice(0, -1);
    return start;
  });
}

/** Types what all the options share, and lists them. */
export function offer(console: Console, before: string, completion: Completion | undefined): void {
  const { field } = console;
  if (!completion?.options.length || field.before !== before) return;
  const { from, options } = completion;
  const labels = options.map(({ label }) => label);
  const start = commonStart(labels);
  if (start.length > before.length - from) field.insert(start, from);
  const [{ label, detail = '', help }] = options;
  if (labels.length === 1) console.hint(help ? `${label.trim()}${detail}  ${help}` : '');
  else
    console.hint(
      labels
        .slice(0, MAX_LISTED)
        .map((word) => word.trim())
        .join('  ') + (labels.length > MAX_LISTED ? '  …' : ''),
    );
}
