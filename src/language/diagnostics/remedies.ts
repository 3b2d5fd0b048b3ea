/** The hints that follow from an error's message alone. In each, `$1` is what its pattern captured. */
const REMEDIES: readonly (readonly [message: RegExp, hint: string])[] = [
  [/^HTML entity .* in the code$/, 'The page escaped a character: write it as itself.'],
  [/^typographic dash .*/, 'Replace it with a plain minus sign: -'],
  [/^typographic ellipsis .*/, 'Replace it with plain dots: .. or ...'],
  [/^unexpected character ['‘’`]$/, 'Strings take double quotes.'],
  [/^unexpected character #$/, 'Comments start with //.'],
  [/^integer too large for 64 bits$/, 'Add .0 to make it a float.'],
  [/^".*" cannot be a module's name$/s, 'Add `as name` to pick one.'],
  [/^only a name, an element or a member can be assigned$/, 'To compare, use ==.'],
  [/^error assigning undeclared variable "(.*)"$/, 'Declare it first: let $1 = …'],
  [/^cannot assign to immutable binding "(.*)"$/, 'This code is strict: declare it as `mut $1`.'],
  [/^cannot loop over INTEGER$/, 'To count, use a range: 0..n'],
  [
    /^type mismatch: (?:STRING \+ .*|.* \+ STRING)$/,
    'To put a value in a string, use "#{value}" or str(value).',
  ],
  [/^(?:type mismatch|unknown operator):(?=.* BOOLEAN) .* ([&|]) .*/, 'For booleans, use $1$1.'],
];

export function remedyFor(message: string): string | undefined {
  const remedy = REMEDIES.find(([pattern]) => pattern.test(message));
  return remedy && message.replace(...remedy);
}
