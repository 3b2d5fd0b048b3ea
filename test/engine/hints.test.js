import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session } from '../../build/engine/index.js';

/** The line under an error's caret, or '' if there is none. */
function hintOf(source) {
  const { error, stderr } = new Session().runSync(source);
  assert.ok(error, 'the program must fail');
  return /\^\n {2}(?!in \S+, called at)(.*)/.exec(stderr)?.[1] ?? '';
}

/** Each hint, the programs that get it, and failing programs that are like them but must not. */
const HINTS = [
  [
    /simia has `match`/,
    [
      'match 1 { 1: print("a") }',
      'match 1 { case 1: 2 }',
      'switch (1) { case 1: 2 }',
      'switch 1 { 1 => 3 }',
      'match 1 { 1 -> 2 }',
      'match 1 { 1 => 2, else => 3 }',
      'match 1 { 1, 2 => 3 }',
      'match 1:\n  case 1: 2',
    ],
    ['let match = 1; if match { 1 + }', 'match + 1'],
  ],
  [/Part arms/, ['match 1 { 1 => "a" 2 => "b" }', 'match 1 { 1 => log(1); 2 }'], ['if 1 { 2 3 )']],
  [
    /no tuples/,
    [
      'let (a, b) = [1, 2]',
      'let a, b = [1, 2]',
      'a, b = b, a',
      '(1, 2)',
      'fn f() { return 1, 2 }',
      'match (1, 2) { _ => 0 }',
    ],
    ['log(1,, 2)', 'let = 1'],
  ],
  [/A slice has both/, ['xs[1:3]', 'xs[:-1]', 'xs[1..]', 'xs[..2]', '"ab"[1:]'], ['[1:3]']],
  [/its own brackets/, ['g[1, 2]'], ['[1 2]']],
  [
    /The rest of an array/,
    ['let [a, *r] = []', 'let [a, ..r] = []', 'let [a, ...] = []'],
    ['[1 * ]'],
  ],
  [/no defaults/, ['let {a = 1} = {}', 'fn f(a, b = 2) { a }'], ['{1 = 2}']],
  [/pow\(a, b\)/, ['2 ** 3', 'let a = 2; a **= 3', '2.0 ^ 2'], ['2 * * 3']],
  [/repeat\(x, n\)/, ['[0] * 3', '"-" * 3'], ['nil * 3']],
  [/do not chain/, ['0 <= 1 < 3'], ['nil < 3']],
  [/use ~/, ['!5 & 3'], ['true & false']],
  [/import "math"/, ['math.sqrt(4)', 'Math.PI', 'gcd(4, 6)', 'ln(1)', 'import math'], ['mat']],
  [/math\.ln/, ['import "math"; math.log(2)'], ['import "math"; math.log3(2)']],
  [/is a built-in/, ['import "math"; math.random()'], ['import "math"; math.nothing']],
  [/fn\(\[a, b\]\)/, ['map([[1, 2]], fn(a, b) { a })'], ['map([1])']],
  [
    /only `for`/,
    [
      'while true { }',
      'let i = 0\nwhile (i < 3) {\n  i += 1; log(i)\n}',
      'while (1) { let a = 1 }',
    ],
    ['log("while" 1)', 'let while = 1\nlog(1 2)', '// while\nlet = 1', 'let while = [1 2]'],
  ],
  [
    /start with `fn`/,
    [
      'function f(a) { return a }',
      'def f(a):\n  a',
      'let f = function(a) { return a }',
      'func f() {}',
    ],
    ['fn func(a) { let = 1 }', 'let def = fn(a) { a }\nif def(1) { let = 1 }'],
  ],
  [/fence needs/, ['1\n```'], ['`a`']],
  [/with `let`/, ['const a = 1', 'var a = 1'], ['constant', 'fail("const not defined")']],
  [
    /&&, \|\| and !/,
    ['true and false', 'if true or false { 1 }', 'if not true { 1 }', 'log(1 and 2)'],
    ['let or = 1; log( or , 2 3)', 'log(" and " 1)'],
  ],
  [
    /no \+\+ or --/,
    ['let i = 0; i++', 'let i = 0; i--; i', 'let i = 0; ++i'],
    ['1 + + 2', '2--1 + )'],
  ],
  [
    /no methods/,
    ['"abc".length', '[1].map(len)', '(0..3).size'],
    ['let a = [1]; a[1.0]', 'let h = {"a": [1]}; h.a["b"]', 'nil.x'],
  ],
  [/must be INTEGER, got FLOAT/, ['let a = [1]; a[1.0]'], []],
  [
    /in quotes/,
    ['{name: "A"}', '{"a": 1,\n  name: 2}'],
    ['{"a": name, "b": 1}', 'let k = 1; {k: v}'],
  ],
  [
    /if c \{ a \} else \{ b \}/,
    ['true ? 1 : 2', 'log(1 < 2\n  ? f(1, 2)\n  : 3)'],
    ['a?.b', 'a ?? b', '{"a": b?, "c": 1}', 'ready?'],
  ],
  [
    /with no arrow/,
    [
      'map([1], x => x)',
      'let f = x => x',
      'reduce([1], 0, (a, b) => a + b)',
      'let f = () => 1',
      '(x) => x',
    ],
    ['{"a" => 1}', '1 => 2', '(1, 2)', 'match 1 { (a, b) => 1 }'],
  ],
  [
    /`try` takes a function/,
    [
      'try { log(1) }',
      'try {\n  let a = 1\n} catch (e) { }',
      'let r = try { 1 / 0 }',
      'try { } catch (e) { }',
    ],
    ['try(fn() { let = 1 })', 'if try { let = 1 }'],
  ],
  [
    /h\[k\] = get\(h, k, 0\) \+ …/,
    ['let h = {}; let k = "a"; h[k] += 1', 'let a = [{}]; a[0]["n"] += 1'],
    ['let h = nil; h += 1', 'let h = {}; h["k"] + 1', 'let h = {"k": 1}; h["k"] += nil'],
  ],
  [/seen\["all"\] = get\(seen, "all", \[\]\) \+/, ['let seen = {}; seen.all += [1]'], []],
  [
    /takes a key, not a comparison/,
    ['sort([2, 1], fn(a, b) { a - b })', 'fn by(a, b) { a - b }\n[2, 1] |> sort(by)'],
    [
      'fn sort(a, b) { a }; sort([1, 2])',
      'map([1], fn(a, b) { a })',
      'sort([1], fn(a) { pow(a) })',
    ],
  ],
  [/Did you mean `len`/, ['lne([])', 'Len([])', 'help("lne")'], ['ten']],
  [/Did you mean `filter`/, ['filtar([], len)'], []],
  [/Did you mean `nil`/, ['null'], []],
  [/Did you mean/, [], ['pot', 'set(1)', 'sub(1)', 'list']],
];

for (const [hint, given, withheld] of HINTS) {
  for (const source of given)
    test(`${JSON.stringify(source)} is told ${hint}`, () => assert.match(hintOf(source), hint));
  for (const source of withheld)
    test(`${JSON.stringify(source)} is not told ${hint}`, () =>
      assert.doesNotMatch(hintOf(source), hint));
}

test('a hint is found far into a long source, and on a long line', () => {
  assert.match(hintOf('1\n'.repeat(20_000) + '"a".length'), /no methods/);
  assert.match(hintOf('1; '.repeat(20_000) + '"a".length'), /no methods/);
});

test('some messages have a remedy of their own', () => {
  const remedies = {
    '1 &lt; 2': 'The page escaped a character: write it as itself.',
    '1 – 2': 'Replace it with a plain minus sign: -',
    '1…2': 'Replace it with plain dots: .. or ...',
    "'a'": 'Strings take double quotes.',
    '1 # one': 'Comments start with //.',
    '99999999999999999999': 'Add .0 to make it a float.',
    'import "a-b"': 'Add `as name` to pick one.',
    '1 = 1': 'To compare, use ==.',
    'count = 1': 'Declare it first: let count = …',
    'for x in 3 { }': 'To count, use a range: 0..n',
    '"a" + 1': 'To put a value in a string, use "#{value}" or str(value).',
    '[] + "a"': 'To put a value in a string, use "#{value}" or str(value).',
    'true & false': 'For booleans, use &&.',
    '"a" - 1': '',
    'fail("cannot loop over INTEGER")': '',
  };
  for (const [source, hint] of Object.entries(remedies)) assert.equal(hintOf(source), hint, source);
  assert.match(
    new Session({ strict: true }).runSync('let n = 1; n = 2').stderr,
    /This code is strict: declare it as `mut n`\./,
  );
});
