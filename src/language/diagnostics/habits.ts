/** Hints for what other languages write in the place of simia's patterns, `match`, slices and operators. */
import type { Surroundings } from './surroundings.js';

const ARM =
  'simia has `match`, with arms of this form: match x { 1 | 2 => "few", n if n > 9 => "many", _ => "some" }';
const TUPLE = 'There are no tuples. Use an array: let [a, b] = [1, 2]';
const REST = 'The rest of an array is ...name, or ..._ if it is not needed.';
const POWER = 'A power is written pow(a, b).';

const isInside = (near: Surroundings, bracket: string): boolean =>
  near.text(near.opener(0) ?? NaN) === bracket;

/** Whether the error is in square brackets that follow a value. */
function isInIndex(near: Surroundings): boolean {
  const before = (near.opener(0) ?? NaN) - 1;
  return (
    isInside(near, '[') && (near.isName(before) || /^[\])"]$/.test(near.text(before).slice(-1)))
  );
}

/** Whether it is in parentheses that belong to no call. */
function isInGroup(near: Surroundings): boolean {
  const before = (near.opener(0) ?? NaN) - 1;
  const isCall =
    (near.isName(before) && near.text(before) !== 'match') ||
    /^(fn|\)|\])$/.test(near.text(before));
  return isInside(near, '(') && !isCall;
}

function amongArms(near: Surroundings, message: string): string | undefined {
  const [own, outer] = near.heads();
  if (near.text(0) === ':' && /^(match|switch)$/.test(own[0] ?? '')) return ARM;
  if (outer[0] === 'switch' && !outer.includes('=')) return ARM;
  const at = outer.findIndex((word, i) => /^(match|switch)$/.test(word) && outer[i - 1] !== '.');
  if (at < 0 || at === outer.length - 1 || /^(if|for|fn)$/.test(outer[at - 1] ?? ''))
    return undefined;
  const hasArm = near.level(-1, -1).some((each) => near.text(each) === '=>');
  return hasArm && message.startsWith('expected "}"')
    ? 'Part arms with a comma or a line break. An arm of several statements needs { }.'
    : ARM;
}

/** For a token that the parser did not expect. */
export function syntaxHabit(near: Surroundings, message: string): string | undefined {
  const [before, here] = [near.text(-1), near.text(0)];
  if (before === 'import' && near.isName(0))
    return `A module's name goes in quotes: import "${here}"`;
  if (near.spells(-1, '**')) return POWER;
  if (near.spells(-1, '>>>')) return 'There is no >>>: shift with >>, and mask the result with &.';
  if (near.spells(-1, '..=')) return 'A range leaves out its end: write a..b + 1.';
  if (before === 'if' && here === 'let') return 'There is no `if let`: use `match`.';
  if (here === '|' && near.isName(1) && ['|', ','].includes(near.text(2)))
    return 'A function is written fn(x) { … }.';
  if (isInIndex(near)) {
    if ([':', '..'].includes(here) || before === '..')
      return 'A slice has both its ends: a[1..3]. For all from 1 on, write slice(a, 1).';
    if (here === ',')
      return 'Give each index its own brackets: grid[y][x]. An array can be a key: seen[[x, y]]';
  } else if (isInside(near, '[')) {
    if ((['*', '..'].includes(here) && ['[', ','].includes(before)) || before === '...')
      return REST;
    if (here === ',' && ['[', ','].includes(before))
      return 'For an element that is not needed, write _.';
  }
  const isDefault = isInside(near, '(')
    ? here === '='
    : isInside(near, '{') && near.text(-2) === '=' && near.heads()[1].at(-1) === 'let';
  if (isDefault)
    return 'There are no defaults. For a key that may be missing, write get(h, "key", 1).';
  const isListed = here === ',' && (isInGroup(near) || message.startsWith('expected "="'));
  if (isListed || (here === '(' && ['let', 'for'].includes(before))) return TUPLE;
  if (before === '.' && near.token(0)?.kind === 'number')
    return `An element is read with brackets: [${here}]`;
  return (
    amongArms(near, message) ??
    (here === ',' &&
    message.startsWith('expected an expression') &&
    !isInside(near, '(') &&
    !isInside(near, '[')
      ? TUPLE
      : undefined)
  );
}

const MATH_NAMES = /^(pi|inf|tan|asin|acos|atan2?|exp|ln|log2|log10|hypot|gcd|clamp|seeded)$/;

/** For a name that is not defined. */
export function nameHabit(word: string, near: Surroundings): string | undefined {
  if (
    /^(match|switch)$/.test(word) &&
    near
      .level(1, 1)
      .slice(1)
      .some((at) => near.text(at) === '{')
  )
    return ARM;
  if (/^math$/i.test(word)) return 'Write import "math" first, and then math.pi.';
  return MATH_NAMES.test(word)
    ? `It is in a module: import "math", and write math.${word}`
    : undefined;
}

/** For an operator, a module's member or a callback that does not take what it was given. */
export function valueHabit(near: Surroundings, message: string): string | undefined {
  const [, member] = /^module math has no name "(\w+)"$/.exec(message) ?? [];
  if (member === 'log') return 'The natural logarithm is math.ln.';
  if (member === 'seed') return 'Did you mean `seeded`?';
  if (/^(max|min|random|sum)$/.test(member ?? ''))
    return `\`${member}\` is a built-in: write it without \`math.\``;
  if (/: FLOAT \^|\^ FLOAT$/.test(message)) return `^ is the exclusive or of integers. ${POWER}`;
  if (/: (FLOAT [&|<>]{1,2} INTEGER)$/.test(message) && /^([&|]|<<|>>)/.test(near.text(0)))
    return 'Bit operators take integers: use int(x) or floor(x) first.';
  if (/^type mismatch: (ARRAY|STRING) \* INTEGER$/.test(message))
    return 'To repeat it, write repeat(x, n).';
  if (/^type mismatch: BOOLEAN [<>]/.test(message) && !/^(<<|>>)/.test(near.text(0)))
    return 'Comparisons do not chain: write a < b && b < c.';
  if (/^type mismatch: BOOLEAN [&|^] INTEGER$/.test(message) && near.text(-2) === '!')
    return 'To flip the bits of an integer, use ~.';
  const isWalk = /^(map|filter|each|find|any|all|group_by)$/.test(near.text(0));
  if (isWalk && message === 'wrong number of arguments. got=1, want=2' && near.text(1) === '(') {
    const inside = near.level(2, 1).map((at) => near.text(at));
    if (inside.includes('fn'))
      return 'The function is given one element. To take a pair apart, write fn([a, b]).';
  }
  return undefined;
}
