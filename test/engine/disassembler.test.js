import assert from 'node:assert/strict';
import { test } from 'node:test';
import { disassembleSource } from '../../build/language/compiler/disassembler.js';
import { SimiaError } from '../../build/language/errors.js';
import { PROGRAMS } from '../support/programs.js';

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
    '   1  1:1    DefineGlobal @greet r0',
    '   2  1:1    Return       nil',
    '',
    'greet (parameters: 1, registers: 2)',
    '   0  2:3    Call         r1 <interpolate> ["Hi, ", r0]',
    '   1  2:3    Return       r1',
  ]);
});

test('a loop over a range builds no range, and adds in place', () => {
  assert.deepEqual(lastFunction('fn f(sum) { for i in 0..9 { sum += i }; sum }'), [
    'Move r1 0',
    'Move r2 9',
    'RangeStart r3 r1 r2',
    'RangeNext r4 r1 r2 -> 6',
    'Add r0 r0 r4',
    'Loop -> 3',
    'Return r0',
  ]);
});

test('a closure shares a variable that changes, and copies one that does not', () => {
  assert.deepEqual(lastFunction('fn f(step) { let n = 0; fn() { n += step } }').slice(0, 2), [
    'GetCell r1 cell0',
    'GetCopy r2 cell1',
  ]);
});

test('len only borrows its argument, so an array can go on changing in place', () => {
  assert.ok(lastFunction('len(a)').includes('GetGlobal r2 @a borrowed'));
  assert.ok(lastFunction('keep(a)').includes('GetGlobal r2 @a'));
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
