import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { DEFINITIONS } from '../../build/language/builtins/index.js';
import { highlight } from '../../build/language/syntax/highlight.js';
import { Session } from '../../build/engine/index.js';
import { PROGRAMS } from '../support/programs.js';
import { MODES, runIn } from '../support/tiers.js';

const holds = (arbitrary, numRuns, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), { seed: 7, numRuns });

/** The engine turns a stray JavaScript exception into an error, so its wording is what gives it away. */
const JAVASCRIPT =
  /undefined|Cannot |is not a function|is not iterable|Invalid |Maximum call|BigInt|\[object/;

async function givesResultOrPositionedError(source) {
  const { error, value } = await new Session({ timeout: 0.02 }).run(source);
  assert.equal(
    highlight(source)
      .map(({ text }) => text)
      .join(''),
    source,
  );
  assert.doesNotMatch(error?.message ?? value, JAVASCRIPT);
  if (error)
    assert.ok(
      error.line >= 1 && error.line <= source.split(/\r\n?|\n/).length && error.column >= 1,
    );
}

const WORDS =
  'let mut pub fn if else for in break continue return import true nil x y len map 0 1 2.5 "a" "#{ }" " ( ) [ ] { } , ; : . .. ... |> = += == < + - * / % ! && || // /* \n \\'.split(
    ' ',
  );

test('any text gives a result or a positioned error', async () => {
  await holds(fc.string({ unit: 'binary' }), 500, givesResultOrPositionedError);
  await holds(
    fc.array(fc.constantFrom(...WORDS), { maxLength: 12 }).map((words) => words.join(' ')),
    4000,
    givesResultOrPositionedError,
  );
});

test('so does a real program with one word changed', () => {
  const quick = PROGRAMS.filter(({ title }) => !/recursion/.test(title));
  const mutant = fc
    .tuple(fc.constantFrom(...quick), fc.nat(), fc.constantFrom('', ...WORDS))
    .map(([{ source }, at, word]) => {
      const words = source.replace(/\/\/ expect.*/g, '').split(/\b/);
      return words.with(at % words.length, ` ${word} `).join('');
    });
  return holds(mutant, 3000, givesResultOrPositionedError);
});

test('so does any built-in with any arguments', () => {
  const values = [
    '0',
    '-1',
    '3',
    '9223372036854775807',
    '2.5',
    '0.0/0',
    '1e300',
    '""',
    '"a b"',
    '"😀é"',
    'nil',
    'true',
    '[]',
    '[2, 1]',
    '[[1], "a"]',
    '{}',
    '{"a": 1}',
    '3..0',
    'len',
    'fn(x) { x }',
  ];
  const names = [...DEFINITIONS.keys()].filter((name) => name !== 'sleep');
  const call = fc.tuple(
    fc.constantFrom(...names),
    fc.array(fc.constantFrom(...values), { maxLength: 3 }),
  );
  return holds(
    call.map(([name, args]) => `${name}(${args})`),
    12_000,
    givesResultOrPositionedError,
  );
});

test('integer arithmetic agrees with BigInt.asIntN(64, …)', () => {
  const near = (power) =>
    fc.bigInt(-3n, 3n).chain((step) => fc.constantFrom(2n ** power + step, step - 2n ** power));
  const int = fc
    .oneof(
      fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
      fc.bigInt(-(2n ** 53n), 2n ** 53n),
      ...[0n, 26n, 31n, 53n, 63n].map(near),
    )
    .map((n) => BigInt.asIntN(64, n));
  return holds(
    fc.tuple(
      int,
      int.filter((n) => n !== 0n),
    ),
    3000,
    async ([a, b]) => {
      const exact = [a + b, a - b, a * b, a / b, a % b, -a].map((n) => BigInt.asIntN(64, n));
      const source = `fn f(a, b) { [a + b, a - b, a * b, a / b, a % b, -a] }; f(1, 1); let r = f(${a}, ${b}); [r, r == [${exact}], ${a} < ${b}]`;
      for (const mode of [MODES.VM, MODES.compiled])
        assert.equal((await runIn(mode, source)).value, `[[${exact.join(', ')}], true, ${a < b}]`);
    },
  );
});
