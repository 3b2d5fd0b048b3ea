/** A hint is chosen by the kind of error, the types that it names, and the tokens at its place. */
import { UnknownName, type SimiaError } from '../errors.js';
import { suggest } from '../nearest.js';
import { nameHabit, syntaxHabit, valueHabit } from './habits.js';
import { remedyFor } from './remedies.js';
import { Surroundings } from './surroundings.js';

const LOOP = 'simia has only `for`: for condition { … }';
const FUNCTION = 'Functions start with `fn`.';
const DECLARATION = 'Names are declared with `let`.';
const LOGIC = 'The logical operators are &&, || and !.';
const TRY = '`try` takes a function: let result = try(fn() { … }), then look at result.ok.';

/** Words of other languages, which simia reads as names. */
const FOREIGN_WORDS = new Map([
  ['while', LOOP],
  ['function', FUNCTION],
  ['func', FUNCTION],
  ['def', FUNCTION],
  ['const', DECLARATION],
  ['var', DECLARATION],
  ['and', LOGIC],
  ['or', LOGIC],
  ['not', LOGIC],
  ['catch', TRY],
  ['null', 'Did you mean `nil`?'],
]);

/** What a sum or a product starts from, by the type of what is added to it. */
const EMPTY: Record<string, string> = { INTEGER: '0', FLOAT: '0', STRING: '""', ARRAY: '[]' };

type Hint = string | undefined;

function unknownName({ word, candidates }: UnknownName, near: Surroundings): Hint {
  const isWritten = near.text(0) === word;
  if (isWritten && near.text(1) === ':' && ['{', ','].includes(near.text(-1)))
    return 'If it is meant as a key, put it in quotes.';
  return (
    (isWritten ? (FOREIGN_WORDS.get(word) ?? nameHabit(word, near)) : undefined) ??
    suggest(word, candidates)
  );
}

function strayCharacter(near: Surroundings): Hint {
  if (near.spells(0, '```'))
    return 'In Markdown, a fence needs a blank line before and after it. In Jekyll, the tag around it needs markdown="block".';
  if (near.text(0) !== '?' || ['?', '.'].includes(near.text(1))) return undefined;
  const end = near.level(1, 1).find((at) => [':', ';', ',', 'let'].includes(near.text(at)));
  return end && near.text(end) === ':'
    ? 'There is no `c ? a : b`. An `if` has a value: if c { a } else { b }'
    : undefined;
}

/** Whether the error is at the arrow of `x => …`, or in the parameters of `(a, b) => …`. */
function isArrowFunction(near: Surroundings): boolean {
  if (near.heads()[1].some((word) => word === 'match' || word === 'switch')) return false;
  if (near.text(0) === '=>') return near.isName(-1) || near.text(-1) === ')';
  const opener = near.opener(0);
  if (opener === undefined || near.text(opener) !== '(') return false;
  if (near.heads(opener)[1].includes('match')) return false;
  const closer = (near.level(0, 1).at(-1) ?? -1) + 1;
  return near.text(closer + 1) === '=>';
}

/** After a word of another language, the parser takes a block for a hash, and fails inside it. */
function unexpectedToken(near: Surroundings): Hint {
  if (isArrowFunction(near)) return 'A function is written fn(x) { … }, with no arrow.';
  // `i--` is read as a subtraction of something negative, so its error comes later.
  if (near.spells(-1, '++') || near.spells(0, '++') || near.spells(-2, '--'))
    return 'There is no ++ or --: use += 1 or -= 1.';
  for (const word of [near.text(0), near.text(-1)]) {
    const hint = FOREIGN_WORDS.get(word);
    if (hint === LOGIC) return hint;
  }
  const [own, outer] = near.heads();
  if (outer.at(-1) === 'try' && !['if', 'for', 'match'].some((word) => outer.includes(word)))
    return TRY;
  for (const head of [own, outer]) {
    if (head[0] === 'while' && head[1] !== '=') return LOOP;
    const at = head.findIndex((word) => FOREIGN_WORDS.get(word) === FUNCTION);
    if (at < 0 || ['fn', 'if', 'for'].some((word) => head.includes(word))) continue;
    if (head[at + 2] === '(' || (head === outer && head[at + 1] === '(')) return FUNCTION;
  }
  return undefined;
}

/** For `h[k] += 1`, where the error is at the operator. */
function missingKey(near: Surroundings, operator: string, type: string): Hint {
  const isMember = near.text(-2) === '.';
  if (near.text(0) !== `${operator}=` || !(isMember || near.text(-1) === ']')) return undefined;
  const start = operator === '*' ? '1' : EMPTY[type];
  if (!start) return undefined;
  const last = isMember ? -2 : near.opener(-1);
  if (last === undefined) return undefined;
  const key = isMember ? `"${near.text(-1)}"` : near.code(last + 1, -1);
  const isPlain = near.isName(last - 1) && near.text(last - 2) !== '.' && key.length < 30;
  const [h, k] = isPlain ? [near.text(last - 1), key] : ['h', 'k'];
  return `Nothing is stored there yet. In a hash, start from a default: ${h}[${k}] = get(${h}, ${k}, ${start}) ${operator} …`;
}

/** The error is of a call with one argument. If the call written here has two, it was the key's. */
function comparator(near: Surroundings): Hint {
  const name = near.text(0);
  if (!['sort', 'min_by', 'max_by'].includes(name) || near.text(1) !== '(') return undefined;
  const inside = near.level(2, 1).map((at) => near.text(at));
  const commas = inside.slice(0, -1).filter((text) => text === ',').length;
  if (!inside.length || commas + +(near.text(-1) === '|>') !== 1) return undefined;
  return `\`${name}\` takes a key, not a comparison: ${name}(people, fn(p) { p.age })`;
}

function hintAt(near: Surroundings, message: string): Hint {
  if (message.startsWith('unexpected character')) return strayCharacter(near);
  if (message.startsWith('expected ')) return unexpectedToken(near) ?? syntaxHabit(near, message);
  const habit = valueHabit(near, message);
  if (habit) return habit;
  if (message === 'wrong number of arguments. got=1, want=2') return comparator(near);
  if (/^index operator not supported: (ARRAY|STRING|RANGE)$/.test(message) && near.text(-1) === '.')
    return 'There are no methods: write len(x), or x |> map(f).';
  const [, operator, type] = /^type mismatch: NIL ([-+*]) (\w+)$/.exec(message) ?? [];
  return operator ? missingKey(near, operator, type) : undefined;
}

/** A better hint than the one that the error came with, if there is one. */
export function hintFor(error: SimiaError): Hint {
  const { message, place } = error;
  if (!place) return undefined;
  const near = new Surroundings(place);
  if (error instanceof UnknownName) return unknownName(error, near);
  // A program's own `fail` may say anything.
  if (near.text(0) === 'fail' || near.text(0) === 'assert') return undefined;
  return hintAt(near, message) ?? remedyFor(message);
}
