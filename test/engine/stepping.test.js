import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Session } from '../../build/engine/index.js';
import { Stepper } from '../../build/engine/stepping/stepper.js';
import { textInput } from '../../build/process/input.js';
import { PROGRAMS } from '../support/programs.js';
import { randomProgram } from '../support/random-programs.js';
import { MODES, withSession } from '../support/tiers.js';
import { valueProgram } from '../support/value-programs/index.js';

/** Starts stepping through `source`. Nothing of it runs until the stepper is moved. */
function start(source, { session = new Session(), stdin = textInput(''), ...options } = {}) {
  const stepper = new Stepper();
  const nowhere = { write() {} };
  const streams = stepper.transcript.watch({ stdin, stdout: nowhere, stderr: nowhere });
  const ended = session.run(source, { ...streams, ...options, ...stepper.options });
  void ended.then((result) => stepper.finish(result));
  return Object.assign(stepper, { ended, source });
}

const snapshot = (stepper) => structuredClone(stepper.pause);

/** What `see` gives at each step from here to the end. */
async function walk(stepper, see = snapshot, move = 'step') {
  const seen = [];
  do {
    await stepper[move]();
    seen.push(see(stepper));
  } while (!stepper.moment.result);
  return seen;
}

/** The text that is marked, and the value if it is being returned. */
function marked({ source, moment: { statement, returned } }) {
  const text = statement ? source.slice(statement.start, statement.end) : 'end';
  return returned ? `${text} → ${returned.inspect()}` : text;
}

const variables = ({ pause }) => pause.frames.map((frame) => frame.variables);
const textOf = (spans) => spans.map(({ text }) => text).join('');

async function pausedAt(line, source, options) {
  const stepper = start(source, options);
  stepper.marks = new Set([line]);
  await stepper.run();
  return stepper;
}

test('random programs end as they do when run, and each step looks the same when it is seen again', async () => {
  let finished = 0;
  const property = fc.asyncProperty(randomProgram, fc.nat(), async (source, seed) => {
    const stepper = start(source);
    const shown = new Map();
    const wanted = new Set(fc.sample(fc.nat(600), { seed, numRuns: 100 }));
    // A few programs take 100,000 steps, which would be slow one by one.
    for (let number = 0; number < 3000 && !(number && stepper.moment.result); number++) {
      await stepper.step();
      if (wanted.has(number)) shown.set(number, snapshot(stepper));
    }
    await stepper.run();
    const result = await stepper.ended;
    assert.deepEqual(result, await new Session().run(source));
    assert.equal(stepper.pause.stdout, result.stdout);
    if (result.ok) finished++;
    for (const number of wanted) {
      if (!shown.has(number) || number < stepper.first) continue;
      stepper.seek(number);
      assert.deepEqual(snapshot(stepper), shown.get(number));
    }
  });
  const numRuns = Number(process.env.RUNS ?? 15);
  await fc.assert(property, { seed: 19, numRuns, endOnFailure: true });
  assert.ok(finished > 2, `${finished} finished`);
});

test('looking back in mid-run changes no value that the program holds', async () => {
  for (let seed = 0; seed < Number(process.env.RUNS ?? 6); seed++) {
    const { outcomes, strict } = valueProgram(seed, { length: 25 });
    const source = outcomes.map(({ text }) => text).join('\n');
    const stepper = start(source, { strict });
    const shown = [];
    for (let number = 0; number < 400 && !shown.at(-1)?.done; number++) {
      await stepper.step();
      shown.push(snapshot(stepper));
      stepper.seek(number >> 1);
      assert.deepEqual(snapshot(stepper), shown[number >> 1], source);
      stepper.seek(number);
    }
    await stepper.run();
    assert.deepEqual(await stepper.ended, await new Session().run(source, { strict }), source);
  }
});

test("the language's own cases give the same result, warnings and errors when stepped", async () => {
  for (const { title, source } of PROGRAMS) {
    const stepper = start(source);
    await stepper.run();
    assert.deepEqual(await stepper.ended, await new Session().run(source), title);
  }
});

test('each statement, loop head, else if and return is a step', async () => {
  const source = `fn sign(n) {
    if n < 0 { -1 } else if (n) == 0 { return 0 } else { 1 }
  }
  let [a, {"b": b}] = [1, {"b": 2}]; (a + b) * 2 // sum
  for i in 0..2 { if i { continue } }
  for {"k": k} in [{"k": 1}] { break }
  match a { 0 => 5, 1 => "#{a}, #{b}", _ => 6 }
  0
    |> sign`;
  assert.deepEqual(await walk(start(source), marked), [
    'fn sign(n)',
    'let [a, {"b": b}] = [1, {"b": 2}]',
    '(a + b) * 2',
    ...['for i in 0..2', 'if i', 'for i in 0..2', 'if i', 'continue', 'for i in 0..2'],
    ...['for {"k": k} in [{"k": 1}]', 'break'],
    ...['match a', '"#{a}, #{b}"'],
    ...['0\n    |> sign', 'if n < 0', 'if (n) == 0', 'return 0', 'return 0 → 0'],
    'end',
  ]);
});

test('a pause gives the line, the output so far, and the stack with the innermost call first', async () => {
  const stepper = start(
    'log("go")\nfn fact(n) {\n  if n < 2 { 1 } else {\n n * fact(n - 1) }\n}\nfact(2)',
  );
  await stepper.step();
  const top = { name: 'top level', line: 1, variables: {} };
  assert.deepEqual(snapshot(stepper), { line: 1, done: false, stdout: '', frames: [top] });
  const [, , , , inner] = await walk(stepper);
  assert.deepEqual(inner.frames.slice(0, 2), [
    { name: 'fact', line: 3, variables: { n: '1' } },
    { name: 'fact', line: 4, variables: { n: '2' } },
  ]);
  assert.deepEqual([inner.stdout, inner.frames[2].line], ['go\n', 6]);
  assert.equal((await stepper.ended).value, '2');
});

test('going forward again repeats no input, random or sleep', async (t) => {
  let reads = 0;
  const stdin = { interactive: true, readLine: async () => `line ${++reads}` };
  const timers = t.mock.method(globalThis, 'setTimeout');
  const stepper = start('let a = input("? ")\nlet b = random()\nsleep(1)\nlog(a, b)', { stdin });
  const shown = await walk(stepper);
  stepper.seek(0);
  assert.equal(stepper.pause.stdout, '');
  assert.deepEqual(await walk(stepper), shown.slice(1));
  assert.deepEqual([reads, timers.mock.callCount()], [1, 1]);
  assert.equal(shown[1].stdout, '? ');
  assert.equal(textOf(stepper.transcript.slice(0, 9)), '? line 1\n');
});

test('an error is the last step, at its statement and with its variables', async () => {
  const stepper = start('fn f(n) {\n  let m = n - 1\n  n / m\n}\nf(1)');
  await stepper.run();
  const { line, done, frames } = stepper.pause;
  assert.deepEqual([line, done, frames[0].variables], [3, true, { n: '1', m: '0' }]);
  assert.deepEqual([marked(stepper), frames[1].line], ['n / m', 5]);

  const unread = start('1\nlet = 2');
  await unread.step();
  assert.deepEqual([unread.pause.line, unread.pause.done], [2, true]);
});

test('calls that try has ended leave the stack', async () => {
  const names = ({ pause }) => pause.frames.map(({ name }) => name).join();
  const fail = 'fn bad() { fail("no") }\n';
  assert.equal(names(await pausedAt(3, `${fail}try(fn() { bad() })\n1`)), 'top level');
  assert.equal(names(await pausedAt(0, `${fail}fn g() { try(bad).x + 1 }\ng()`)), 'g,top level');
});

test('a closure shows what it has captured, and its changes reach the frames under it', async () => {
  const source = `fn outer() {
    let count = 0; let by = 5
    fn middle(f) { f() }
    middle(fn() {
      count += by
      nil
    })
  }
  outer()`;
  const stepper = await pausedAt(6, source);
  const [closure, , outer] = variables(stepper);
  assert.deepEqual([closure, outer.count], [{ count: '5', by: '5' }, '5']);
  stepper.back();
  assert.equal(variables(stepper)[2].count, '0');
});

test('a shadowed name gives the variable in scope, and the other is marked', async () => {
  const stepper = await pausedAt(3, 'fn f(x) {\nif x { let x = "inner"\n x }\n x }\nf(1)');
  assert.deepEqual(variables(stepper)[0], { x: '"inner"' });
  const shown = stepper.moment.frames()[1].variables;
  assert.deepEqual(
    shown.map(({ value, isShadowed }) => [value.inspect(), isShadowed]),
    [
      ['1', true],
      ['"inner"', false],
    ],
  );
  await stepper.step();
  assert.deepEqual(variables(stepper)[0], { x: '1' });
});

test('a function given to map is stepped into; built-ins, modules and earlier code are not', async () => {
  const session = new Session({
    loader: { resolve: (name) => name, load: async () => 'pub fn one() { 1 }' },
  });
  await session.run('let secret = 7; let base = 10; fn twice(f) { f(); f() }');
  const source = 'import "m"; map([base], fn(x) { x + m.one() }); twice(fn() { base += 1 })';
  const stepper = start(source, { session });
  assert.deepEqual((await walk(stepper, marked)).slice(2), [
    ...['x + m.one()', 'x + m.one() → 11', 'twice(fn() { base += 1 })'],
    ...['base += 1', 'base += 1 → nil', 'base += 1', 'base += 1 → nil', 'end'],
  ]);
  assert.deepEqual(Object.keys(variables(stepper)[0]), ['base', 'twice', 'm']);
  await session.run('base = 0');
  assert.equal(variables(stepper)[0].base, '12');
});

test('over passes calls, and run pauses once each time that a marked line is entered', async () => {
  const source = 'fn f(n) {\n  if n { f(n - 1) }\n}\nf(2)\nf(0)';
  const line = ({ pause }) => pause.line;
  assert.deepEqual(await walk(start(source), line, 'over'), [1, 4, 5, 5]);
  const stepper = start(source);
  stepper.marks = new Set([2]);
  const n = (each) => variables(each)[0].n;
  assert.deepEqual(await walk(stepper, n, 'run'), ['2', '1', '0', '0', undefined]);
  stepper.seek(0);
  assert.deepEqual(await walk(stepper, n, 'run'), ['2', '1', '0', '0', undefined]);
});

test('what the last statement changed stands out, down to the element', async () => {
  const stepper = await pausedAt(
    3,
    'let a = [...0..40]; let h = {"k": 1.5, "j": 2}; let n = 1\n[a[3], h.j] = [9, 3]\nn',
  );
  const [a, h, n] = stepper.moment.frames()[0].variables.map(({ value }) => value);
  const changed = (view) =>
    view.parts(0, view.positions).flatMap((part) => (part.hasChanged ? part.name : []));
  assert.deepEqual([changed(a), changed(h), n.hasChanged], [['3'], ['"j"'], false]);
  assert.equal(textOf(h.previous.summary), '{"k": 1.5, "j": 2}');
});

test('large and deep values have short summaries', async () => {
  const source =
    'let a = [...0..1_000_000]; let s = repeat("é", 1000); let d = []\nfor _ in 0..5000 { d = [d] }\n1';
  const stepper = await pausedAt(3, source);
  const views = stepper.moment.frames()[0].variables.map(({ value }) => value);
  for (const { summary } of views) assert.match(textOf(summary), /^.{20,70}$/);
  assert.equal(views[0].parts(999_999, 1_000_000)[0].inspect(), '999999');
  assert.equal(views[1].parts(0, views[1].positions).length, 5);
});

test('an endless loop can be paused and stopped, and keeps its last 100,000 steps', async () => {
  const controller = new AbortController();
  const stepper = start('let n = 0\nfor { n += 1 }', { signal: controller.signal });
  const running = stepper.run();
  while (stepper.last < 150_000) await new Promise(setImmediate);
  await Promise.all([stepper.step(), running]);
  assert.equal(stepper.last - stepper.first + 1, 100_000);
  stepper.seek(0);
  assert.equal(variables(stepper)[0].n, `${(stepper.first - 1) >> 1}`);
  controller.abort();
  assert.equal((await stepper.ended).exitCode, 130);

  const empty = start('for {}');
  for (let i = 0; i < 3; i++) await empty.step();
  assert.equal(marked(empty), 'for');
});

test('steps that hold much memory are dropped sooner', async () => {
  const stepper = start('let a = [...0..500_000]\nfor _ in 0..80 { a = [0] + a }');
  await stepper.run();
  assert.ok((await stepper.ended).ok);
  assert.ok(stepper.first > 0 && stepper.last - stepper.first > 20, `from ${stepper.first}`);
});

test('the limits on time and depth hold, and a pause does not count as computing', async () => {
  const endless = start('for {}', { timeout: 0.02 });
  await endless.run();
  assert.match(endless.moment.error.message, /time limit/);

  const source = 'fn f(n) { f(n + 1) }; f(1)';
  const deep = start(source);
  await deep.run();
  assert.deepEqual(await deep.ended, await new Session().run(source));
  assert.equal(deep.moment.frames(200_000)[0].variables[0].value.inspect(), '200000');

  const patient = await pausedAt(2, '1\n2', { timeout: 0.2 });
  await new Promise((resolve) => setTimeout(resolve, 250));
  await patient.run();
  assert.equal((await patient.ended).value, '2');
});

test('functions that outlive the run work on both tiers, and keep no record alive', async () => {
  setFlagsFromString('--expose-gc');
  await withSession(MODES.compiled, {}, async (session) => {
    async function stepThrough() {
      const source = 'fn total(xs) { let t = 0; for x in xs { t += x }; t }; total([1])';
      const stepper = start(source, { session });
      await stepper.run();
      return new WeakRef(stepper.transcript);
    }
    const record = await stepThrough();
    assert.equal((await session.run('total(0..1000)')).value, '499500');
    assert.deepEqual(await walk(start('total([2])', { session }), marked), ['total([2])', 'end']);
    await new Promise(setImmediate);
    runInNewContext('gc')();
    assert.equal(record.deref(), undefined);
  });
});
