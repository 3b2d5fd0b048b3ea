import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Session } from '../../build/engine/session.js';
import { compare, describeDifference, runChecks } from '../../build/exercises/index.js';
import { resultOf } from '../../build/process/program.js';

const simia = (source, io) => new Session().run(source, { ...io, name: 'answer' });
const code = (text, stdin = '') => ({ name: '', text, expects: false, stdin });
const prints = (text, stdin = '') => ({ ...code(text, stdin), expects: true });
const DOUBLES = code('assert_eq(double(2), 4)');

async function messages(answer, checks, options) {
  const all = { run: simia, file: 'answer', timeout: 20, ...options };
  const { ok, checks: results } = await runChecks(answer, checks, all);
  for (const result of results) assert.equal(result.ok, !result.message);
  assert.equal(ok, !results.some(({ message }) => message));
  return results.map(({ message }) => message);
}

const UNREACHED = /^The program ended before the check was done/;

for (const [answer, expected] of [
  ['fn double(n) { 2 * n } // done', /^$/],
  ['fn double(n) { if n < 0 { exit(0) }; 2 * n }', /^$/],
  ['fn double(n) { n }', /^got 2, expected 4$/],
  ['', /^double not defined$/],
  ['\nfn double(n) { n + nope }', /^Line 2: nope not defined$/],
  ['fn double(n) {\n2 * n', /^Line 2: expected "}", got the end of the input$/],
  ['/* open', /^Line 1: unclosed comment$/],
  ['exit(3)', /^The program ended with status 3\.$/],
  ['exit(0)', UNREACHED],
  ['return 1', UNREACHED],
  ['false &&', UNREACHED],
  ['fn double(n) { exit(0) }', UNREACHED],
  [`for { log("${'x'.repeat(1000)}") }`, /too much/],
]) {
  test(`the answer ${JSON.stringify(answer.slice(0, 50))}`, async () =>
    assert.match((await messages(answer, [DOUBLES]))[0], expected));
}

test('each check starts afresh, has its own input, and may exit by itself', async () => {
  const answer = 'let n = int(input() || "0")\nlog(n)\nn';
  const checks = [
    code('n += 1; assert_eq(n, 1)'),
    code('assert_eq(n, 0); exit(0)'),
    code('assert_eq(n, 7)', '7'),
    prints('8  \n\n', '8\n'),
    prints('', '9'),
  ];
  assert.deepEqual(await messages(answer, checks), ['', '', '', '', 'Line 1 printed: 9']);
});

test("a check's own exit passes, and that of a function which it calls does not", async () => {
  const check = code('assert_eq(double(2), 4); exit(0)');
  assert.deepEqual(await messages('fn double(n) { if n < 0 { exit(1) }; 2 * n }', [check]), ['']);
  assert.match((await messages('fn double(n) { exit(0) }', [check]))[0], UNREACHED);
});

test('an endless answer gets the whole limit once, whether it computes or waits', async () => {
  for (const loop of ['for { }', 'for { input() }', 'sleep(1e9)']) {
    const limits = [];
    const run = (source, io) => (limits.push(io.timeout), simia(source, io));
    const [first, ...rest] = await messages(loop, Array(4).fill(DOUBLES), { run, timeout: 0.05 });
    assert.match(first, /passed the time limit of 0.05 s/);
    for (const message of rest) assert.match(message, /^Not checked/);
    assert.deepEqual(limits, [0.05, 0.025]);
  }
});

test('a loop in one check leaves the others their verdicts', async () => {
  const run = async (source) =>
    source.includes('loop')
      ? resultOf(1, { error: { message: 'time limit: computed for more than 9 s', line: 0 } })
      : simia(source);
  const [first, second] = await messages('', [code('loop'), code('1')], { run });
  assert.deepEqual([/time limit/.test(first), second], [true, '']);
});

test('stopping, or a run that cannot start, fails the checks that are left', async () => {
  const stop = new AbortController();
  const options = { signal: stop.signal, onResult: () => stop.abort() };
  const stopped = 'Stopped before this check was done.';
  assert.deepEqual(await messages('', Array(3).fill(code('1')), options), ['', stopped, stopped]);
  const run = () => Promise.reject(new Error('no network'));
  assert.deepEqual(await messages('', [DOUBLES, DOUBLES], { run }), ['no network', 'no network']);
  assert.deepEqual(await runChecks('', [], { run }), { ok: false, checks: [] });
});

test('a language that ignores the words it does not know can still be checked', async () => {
  const run = async (source) => resultOf(+/^(?![^]*quit)[^]*wrong/.test(source));
  assert.deepEqual(await messages('a', [code('right')], { run }), ['']);
  assert.match((await messages('quit', [code('wrong')], { run }))[0], UNREACHED);
});

test("a place in the check's code is left out of the message", async () => {
  const error = { message: 'lua: main.lua:3: not four', file: 'answer', line: 3, column: 0 };
  const run = async (source) => (source === 'a' ? resultOf(0) : resultOf(1, { error }));
  assert.deepEqual(await messages('a', [code('b')], { run }), ['not four']);
});

test('a difference lists only the lines that differ', () => {
  const shown = (expected, printed) => describeDifference(compare(expected, printed)).split('\n');
  assert.equal(compare('a \nb\n\n', '\x1b[31ma\x1b[m\r\nb'), undefined);
  assert.deepEqual(shown('a\nb\nc', 'a\n b\nc'), ['Line 2 expected: b', 'Line 2 printed:   b']);
  assert.deepEqual(shown('a\nb\nc', 'b\nc'), ['Line 1 expected: a']);
  assert.deepEqual(shown('a', '\na'), ['Line 1 printed: (an empty line)']);
  assert.deepEqual(shown('', '\x1b[2J'), ['Line 1 printed: ␛[2J']);
  const flood = shown('a\n'.repeat(1000), 'b\n'.repeat(1000));
  assert.deepEqual(
    [flood.length, flood[1], flood[12]],
    [13, 'Line 1 printed:  b', 'More lines differ.'],
  );
  const long = 'x'.repeat(1000);
  assert.match(shown(`${long}a${long}`, `${long}b${long}`)[1], /: +…x{80}bx{79}…$/);
});

test('two texts are the same once the lines of their difference are taken out', () => {
  const lines = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 6 });
  const property = fc.property(lines, lines, (expected, printed) => {
    const different = compare(expected.join('\n'), printed.join('\n'))?.lines ?? [];
    const rest = (all, side) =>
      all.filter((_, i) => !different.some((one) => one.side === side && one.line === i + 1));
    assert.deepEqual(rest(expected, 'expected'), rest(printed, 'printed'));
    assert.equal(!different.length, `${expected}` === `${printed}`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
