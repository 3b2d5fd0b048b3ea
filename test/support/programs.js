import { readdirSync, readFileSync } from 'node:fs';

/**
 * The programs of test/language. Each starts at a `// # title` line, and states its results:
 * `// expect: a line of output`, `// expect value: …`, `// expect error: part of the message`,
 * and `// expect at: line:column`.
 */
export const PROGRAMS = readdirSync('test/language').flatMap((file) =>
  readFileSync(`test/language/${file}`, 'utf8')
    .split(/^\/\/ # /m)
    .slice(1)
    .map((section) => {
      const [title, ...lines] = section.split('\n');
      return { title: `${file}: ${title}`, source: lines.join('\n') };
    }),
);

export function expectations(source) {
  const all = (kind) =>
    [...source.matchAll(new RegExp(`// expect${kind}: ?(.*)`, 'g'))].map(([, text]) => text);
  const [[value], [error], [at]] = [' value', ' error', ' at'].map(all);
  return {
    stdout: all('')
      .map((line) => line + '\n')
      .join(''),
    value,
    error,
    at,
  };
}
