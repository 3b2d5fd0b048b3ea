import type { Moment } from '../../../../engine/stepping/moment.js';
import type { ValueView } from '../../../../engine/stepping/value-view.js';
import type { Translate } from '../../../base/labels.js';

/** How much of a statement is read out, in characters, and how many of the changes before it. */
const MAX_CODE = 100;
const MAX_CHANGES = 4;

export function summaryText({ summary }: ValueView): string {
  return summary.map(({ text }) => text).join('');
}

/** A step in words, for a screen reader: what has just changed, and what comes next. */
export function describeStep(moment: Moment, source: string, label: Translate): string {
  const { statement, returned, result } = moment;
  const [{ name: called, line, variables }] = moment.frames(moment.depth);
  const name = called || label('toplevel');
  const changes = variables
    .map(({ value }) => value)
    .filter(({ hasChanged, kind }) => hasChanged && kind !== 'function')
    .slice(0, MAX_CHANGES)
    .map((value) => label('became', { name: value.name, value: summaryText(value) }));

  const parts = [...changes];
  if (result) {
    const { error, ok, exitCode: status } = result;
    parts.push(label(error ? 'error' : ok ? 'finished' : 'failed', { status }));
  }
  if (returned) parts.push(label('returning', { line, name, value: summaryText(returned) }));
  else if (statement) {
    const end = Math.min(statement.end, statement.start + MAX_CODE);
    const code = source.slice(statement.start, end).replace(/\s+/g, ' ');
    parts.push(label('upcoming', { line, name, code }));
  }
  return parts.join('. ');
}
