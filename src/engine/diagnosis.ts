import { SimiaError } from '../language/errors.js';
import { parse } from '../language/syntax/parser.js';
import { Source } from '../language/syntax/source.js';
import { atOnce } from '../language/syntax/steps.js';
import { messageOf, type Result } from '../process/program.js';

/** An error as a Result gives it. One with no place is put at the start of `file`. */
export function describeError(error: unknown, file = 'input'): Result['error'] {
  const place = error instanceof SimiaError ? error.place : undefined;
  const { line, column } = place?.source.locate(place.offset) ?? { line: 1, column: 1 };
  return { message: messageOf(error), file: place?.source.name ?? file, line, column };
}

export function syntaxError(text: string): Result['error'] {
  try {
    atOnce(parse(new Source(text, 'input')));
    return undefined;
  } catch (error) {
    return describeError(error);
  }
}
