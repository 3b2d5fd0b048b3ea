/** Hints for habits from other languages. */
import type { SimiaError } from './errors.js';

/** Each is tried on the failing line and those before it, when the message matches. */
const HABITS: readonly (readonly [message: RegExp, code: RegExp, hint: string])[] = [
  [/^expected|^while not/, /\bwhile\b/, 'simia has only `for`: for condition { … }'],
  [
    /^expected|^(function|func|def) not/,
    /\b(function|func|def) \w+\s*\(/,
    'Functions start with `fn`.',
  ],
  [
    /^unexpected character/,
    /```.*$/,
    'In Markdown, a fence needs a blank line before and after it.',
  ],
  [/^(const|var) not/, /./, 'Names are declared with `let`.'],
  [/^expected|^(and|or|not) not/, / (and|or|not) .*$/, 'The logical operators are &&, || and !.'],
  [/^expected an expression/, /\w(\+\+|--).*$/, 'There is no ++ or --: use += 1 or -= 1.'],
  [
    /^index operator not supported: (ARRAY|STRING|RANGE)/,
    /\.\w+.*$/,
    'There are no methods: write len(x), or x |> map(f).',
  ],
  [/^\w+ not defined/, /[{,]\s*\w+\s*:.*$/, 'If it is meant as a key, put it in quotes.'],
];

export function adviceFor({ message, place }: SimiaError): string | undefined {
  if (!place) return undefined;
  const { source, offset } = place;
  const code = source.text
    .slice(Math.max(0, offset - 500), source.locate(offset).lineEnd)
    .slice(0, 1000);
  const bare = code.replace(/"(\\.|[^"\\])*"|\/\/.*/g, '""');
  return HABITS.find((habit) => habit[0].test(message) && habit[1].test(bare))?.[2];
}
