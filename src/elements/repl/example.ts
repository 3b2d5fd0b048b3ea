import { isUnfinished } from '../../language/syntax/lexer.js';

/** Cuts a worked example into the entries that a reader would have typed. */
export function splitEntries(source: string): string[] {
  const entries: string[] = [];
  for (const line of source.split('\n')) {
    const continues = /^\s*([|&.+*%<>=]|\/(?![/*])|!=|-\s|else\b)/.test(line);
    const last = entries.at(-1);
    if (last !== undefined && (continues || isUnfinished(last)))
      entries[entries.length - 1] += '\n' + line;
    else if (line.trim()) entries.push(line);
  }
  return entries;
}
