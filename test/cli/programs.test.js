import assert from 'node:assert/strict';
import { test } from 'node:test';
import { simia } from '../support/cli.js';

function lines(name, args, input) {
  const { stdout, stderr } = simia(['--strict', `demo/programs/${name}.simia`, ...args], { input });
  assert.equal(stderr, '');
  return stdout.trimEnd().split('\n');
}

test('the calculator', () => {
  assert.deepEqual(lines('calculator', []), [
    '2 * (3 + 4) = 14.0',
    '-2 ^ 3 ^ 2 = -512.0',
    '2 * pi = 6.2832',
    '1 + * 2 = error: unexpected * at column 5',
  ]);
  assert.deepEqual(lines('calculator', ['8 - 2 - 1.5']), ['8 - 2 - 1.5 = 4.5']);
});

test('the Lisp', () => {
  assert.deepEqual(
    lines('lisp', []).map((line) => line.split(' = ')[1]),
    ['[6, 42]', '3628800', 'error: y has no value'],
  );
  assert.deepEqual(lines('lisp', ['(+ 1', '1 2']), [
    '(+ 1 = error: a ) is missing',
    '1 2 = error: unexpected 2',
  ]);
});

test('in the game of life, a glider moves one cell in four generations', () => {
  assert.deepEqual(lines('life', ['4', '0']).slice(-11, -5), [
    'generation 4, population 8',
    '....................',
    '....................',
    '...#...........###..',
    '....#...............',
    '..###...............',
  ]);
});

test('the word count', () => {
  assert.deepEqual(lines('words', ['2'], 'The cat, the CAT!\n\nA café — and a dog.'), [
    '3 lines, 9 words, 6 different',
    'cat     2 ####################',
    'café    1 ##########',
  ]);
});
