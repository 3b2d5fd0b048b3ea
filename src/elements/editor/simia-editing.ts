import { depthChange, tokenize } from '../../language/syntax/lexer.js';
import type { Editing } from '../backends/backend.js';

/** One level for each earlier line that leaves a bracket open. */
function indentation(before: string, line: string, unit: number): number {
  const openedOn: number[] = [];
  let lines = 0;
  for (const token of tokenize(before + (/^\s*[}\])]/.exec(line)?.[0] ?? ''))) {
    if (token.startsLine) lines++;
    if (depthChange(token) > 0) openedOn.push(lines);
    else if (depthChange(token) < 0) openedOn.pop();
  }
  return unit * new Set(openedOn).size;
}

/** It comes with the editor, since nothing needs it at page load. */
export const SIMIA_EDITING: Editing = {
  comment: '//',
  indentUnit: () => '  ',
  indentation,
  reindents: /^\s*[}\])]$/,
};
