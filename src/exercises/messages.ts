/** The words in which a check's result is told. */
import type { Difference } from './compare.js';

/** `{name}` stands for a value. */
export const CHECK_MESSAGES = {
  unnamed: 'Check {number}',
  fault: 'Line {line}: {message}',
  exited: 'The program ended with status {status}.',
  unreached:
    'The program ended before the check was done. Look for an exit, or a comment, string or bracket that is left open.',
  endless: 'The program passed the time limit of {seconds} s. Look for a loop that never ends.',
  flood: 'The program printed too much. Look for a loop that never ends.',
  skipped: 'Not checked, since the program passed the time limit in an earlier check.',
  interrupted: 'Stopped before this check was done.',
  expected: 'Line {line} expected:',
  printed: 'Line {line} printed:',
  blank: '(an empty line)',
  more: 'More lines differ.',
};

export type Say = (
  name: keyof typeof CHECK_MESSAGES,
  values?: Record<string, number | string>,
) => string;

export const inEnglish: Say = (name, values = {}) =>
  CHECK_MESSAGES[name].replace(/\{(\w+)\}/g, (_, key: string) => `${values[key]}`);

/** Control characters would be unseen, or would act on a terminal, so they are shown as symbols. */
function visible(text: string): string {
  return text.replace(/[^\t -\uffff]/g, (control) =>
    String.fromCharCode(0x2400 + control.charCodeAt(0)),
  );
}

/** A line of text for each line that differs, with their texts in one column. */
export function describeDifference({ lines, hasMore }: Difference, say: Say = inEnglish): string {
  const heads = lines.map(({ side, line }) => say(side, { line: `${line}` }));
  const width = Math.max(...heads.map((head) => head.length));
  const rows = lines.map(
    ({ text }, index) => `${heads[index].padEnd(width)} ${visible(text) || say('blank')}`,
  );
  return [...rows, ...(hasMore ? [say('more')] : [])].join('\n');
}
