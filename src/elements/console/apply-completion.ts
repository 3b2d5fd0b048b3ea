import type { Completion } from '../../process/streams.js';
import type { Field } from './field.js';

const MAX_LISTED = 80;

function commonStart(words: string[]): string {
  return words.reduce((start, word) => {
    while (!word.startsWith(start)) start = start.slice(0, -1);
    return start;
  });
}

/** Types what all the options share. Gives a hint: the options, or the help of the only one. */
export function applyCompletion(field: Field, { from, options }: Completion): string {
  const labels = options.map(({ label }) => label);
  const start = commonStart(labels);
  if (start.length > field.before.length - from) field.insert(start, from);
  const [{ label, detail = '', help }] = options;
  if (labels.length === 1) return help ? `${label.trim()}${detail}  ${help}` : '';
  const listed = labels.slice(0, MAX_LISTED).map((word) => word.trim());
  return listed.join('  ') + (labels.length > MAX_LISTED ? '  …' : '');
}
