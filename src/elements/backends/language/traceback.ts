/** Reads the places in another language's error messages. */
import type { Result } from '../../../process/program.js';
import type { Output } from '../../../process/streams.js';

/** An error is looked for in this much of the end of what a program wrote. */
const TAIL = 100_000;

/** What interpreters call code that came from no file. */
const UNNAMED = '<(?:stdin|string|exec)>';

/** Matches a place in the snippet: `main.py", line 3`, `main.lua:3` or SQLite's `near line 3`. */
function placesIn(file: string): RegExp {
  const name = `(?<![\\w.-])(?:/{0,2}${file.replace(/[.+]/g, '\\$&')}|${UNNAMED})`;
  return new RegExp(`(?:(${name})(", line |:)|\\bnear line )(\\d+)`, 'g');
}

/**
 * Set-up code stands before the reader's, in `offset` lines of the same file. This counts the places
 * that a program writes from the reader's first line again, and gives `//main.py` its plain name.
 */
export function renumbered(output: Output, file: string, offset: number): Output {
  const places = placesIn(file);
  const renumber = (place: string, name = '', _: string, line: string): string =>
    +line > offset
      ? place.slice(0, -line.length).replace(/^\/\//, '') + (+line - offset)
      : name
        ? place.replace(name, 'setup')
        : `${place} of the set-up code`;
  return {
    interactive: output.interactive,
    write: (text, style) => output.write(text.replace(places, renumber), style),
  };
}

/** Gives a run that has failed the error that it wrote about `file`, which the element calls `name`. */
export function withError(result: Result, file: string, name: string): Result {
  if (result.ok || result.error) return result;
  for (const written of [result.stderr, result.stdout]) {
    const text = written.slice(-TAIL).replace(/near line \d+ of the set-up code/g, '');
    const places = [...text.matchAll(placesIn(file))];
    // Python lists the innermost call last, and its message under that. The others start with both.
    const isTraceback = places[0]?.[2] === '", line ';
    const place = places.at(isTraceback ? -1 : 0);
    if (!place) continue;
    const lines = text.slice(text.lastIndexOf('\n', place.index) + 1).split('\n');
    const message = isTraceback ? lines.find((line) => /^\S/.test(line)) : undefined;
    const error = { message: (message ?? lines[0]).trim(), file: name, line: +place[3], column: 0 };
    return { ...result, error };
  }
  return result;
}
