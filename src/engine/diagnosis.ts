import { locateMessage, SimiaError } from '../language/errors.js';
import { parse } from '../language/syntax/parser.js';
import { Source } from '../language/syntax/source.js';
import { atOnce } from '../language/syntax/steps.js';
import { messageOf, type Result } from '../process/program.js';

/** An error as a Result gives it. One with no place is put at the start of `file`. */
export function describeError(error: unknown, file = 'input'): Result['error'] {
  const place = error instanceof SimiaError ? error.place : undefined;
  return locateMessage(messageOf(error), place ?? { source: new Source('', file), offset: 0 });
}

export function syntaxError(text: string): Result['error'] {
  try {
    atOnce(parse(new Source(text, 'input')));
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}
