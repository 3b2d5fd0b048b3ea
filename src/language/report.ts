import type { Place, SimiaError } from './errors.js';

const EXCERPT_WIDTH = 72;

function describe({ source, offset }: Place): string {
  const { line, column } = source.locate(offset);
  return `${source.name}:${line}:${column}`;
}

/** The offending line, clipped around the fault, and a caret under it. */
function excerpt({ source, offset }: Place): string[] {
  const { line, lineStart, lineEnd } = source.locate(offset);
  const from = Math.max(lineStart, offset - EXCERPT_WIDTH / 2);
  const start = lineEnd - lineStart > EXCERPT_WIDTH ? from : lineStart;
  const end = Math.min(lineEnd, start + EXCERPT_WIDTH);
  const before = (start > lineStart ? '…' : '') + source.text.slice(start, offset);
  const after = source.text.slice(offset, end) + (end < lineEnd ? '…' : '');
  const gutter = ' '.repeat(String(line).length);
  return [`${line} | ${before}${after}`, `${gutter} | ${before.replace(/[^\t]/gu, ' ')}^`];
}

function calls({ trace, moreCalls }: SimiaError): string[] {
  const lines = trace.map(
    (call) =>
      `in ${call.name}, called at ${describe(call)}${call.times > 1 ? ` (${call.times} times)` : ''}`,
  );
  if (moreCalls) lines.push(`and ${moreCalls} more calls`);
  return lines;
}

/** The lines that follow an error's message. */
export function detailsOf(error: SimiaError): string {
  const { place, hint } = error;
  const details = place ? [`at ${describe(place)}`, ...excerpt(place)] : [];
  if (hint) details.push(hint);
  return [...details, ...calls(error)].map((line) => `  ${line}\n`).join('');
}
