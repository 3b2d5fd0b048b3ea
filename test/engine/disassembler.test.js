import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { Builtins } from '../../build/language/builtins/index.js';
import { disassembleSource as disassembleWith } from '../../build/language/compiler/disassembler.js';
import { SimiaError } from '../../build/language/errors.js';
import { PROGRAMS } from '../support/programs.js';

const disassembleSource = (source) => disassembleWith(source, new Builtins());

/** The instructions of the last function, without their indexes and places. */
const lastFunction = (source) =>
  disassembleSource(source)
    .split('\n\n')
    .at(-1)
    .split('\n')
    .slice(1)
    .map((line) => line.trim().split(/ +/).slice(2).join(' '));

test('a listing has each function, with the place of each instruction', () => {
  assert.deepEqual(disassembleSource('fn greet(name) {\n  "Hi, #{name}"\n}').split('\n'), [
    'top level (parameters: 0, registers: 1)',
    '   0  1:1    Closure      r0 greet []',
    '   1  1:1    DefineGlobal @greet r0 moves r0',
    '   2  1:1    Return       nil',
    '',
    'greet (parameters: 1, registers: 2)',
    '   0  2:3    Call         r1 <interpolate> ["Hi, ", r0] moves r0',
    '   1  2:3    Return       r1',
  ]);
});

test('a loop over a range builds no range, and adds in place', () => {
  assert.deepEqual(lastFunction('fn f(sum) { for i in 0..9 { sum += i }; sum }'), [
    'Move r1 0',
    'Move r2 9',
    'RangeStart r3 r1 r2',
    'RangeNext r4 r1 r2 -> 6',
    'Add r0 r0 r4 moves r0',
    'Loop -> 3',
    'Return r0',
  ]);
});

test('a closure shares a variable that changes, and copies one that does not', () => {
  assert.deepEqual(lastFunction('fn f(step) { let n = 0; fn() { n += step } }').slice(0, 2), [
    'GetCell r1 cell0 borrowed',
    'GetCopy r2 cell1',
  ]);
});

test('a variable that is only looked at is borrowed, so it can go on changing in place', () => {
  const isBorrowed = (source) => lastFunction(source).some((line) => /@a borrowed/.test(line));
  for (const source of ['len(a)', 'a[len(b) - 1]', 'a == b', '1 in a', 'a = push(a, [b])'])
    assert.ok(isBorrowed(source), source);
  for (const source of ['keep(a)', '[a]', 'a[f()]', 'b = push(a, 1)', 'a = push(a, f())'])
    assert.ok(!isBorrowed(source), source);
});

test("a variable's last use moves its value", () => {
  assert.deepEqual(lastFunction('fn f(a, b, g) { a = g(a, b); [g(a, a), b] }').slice(0, 2), [
    'Call r0 r2 [r0, r1] moves r0',
    'Call r4 r2 [r0, r0] moves r2',
  ]);
});

test('every language test that compiles can be listed', () => {
  for (const { title, source } of PROGRAMS) {
    try {
      assert.doesNotMatch(disassembleSource(source), /undefined|\[object|-> -1/, title);
    } catch (error) {
      if (!(error instanceof SimiaError)) throw error;
    }
  }
});

test('the script lists its argument, and reports an error', () => {
  const run = (source) =>
    spawnSync(process.execPath, ['scripts/disassemble.js', source], { encoding: 'utf8' });
  assert.match(run('let [a] = b').stdout, /<has_length>/);
  assert.match(run('let').stderr, /^Error: expected a name.*\n {2}at input:1:4/);
});
