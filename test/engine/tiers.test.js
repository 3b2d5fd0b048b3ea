import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Session } from '../../build/engine/index.js';
import { randomProgram } from '../support/random-programs.js';
import { MODES, runIn } from '../support/tiers.js';

/** Collects the code that the compiled tier generates during a test. */
function spyOnGeneration(t) {
  const texts = [];
  const { Function } = globalThis;
  globalThis.Function = new Proxy(Function, {
    construct: (_, args) => (texts.push(args.at(-1)), Function(...args)),
  });
  t.after(() => (globalThis.Function = Function));
  return texts;
}

async function assertTiersAgree(source, options) {
  const expected = await runIn(MODES.VM, source, options);
  for (const name in MODES)
    assert.deepEqual(await runIn(MODES[name], source, options), expected, `${name}:\n${source}`);
  return expected;
}

test('random programs give the same output, value and error in every mode', async (t) => {
  const generated = spyOnGeneration(t);
  let finished = 0;
  // Each program runs in six modes. Set RUNS for a longer search.
  const runs = Number(process.env.RUNS ?? 100);
  const property = fc.asyncProperty(randomProgram, async (source) => {
    if ((await assertTiersAgree(source)).stdout.endsWith(']\n')) finished++;
  });
  await fc.assert(property, { seed: 3, numRuns: runs, endOnFailure: true });
  assert.ok(
    finished > runs / 2 && generated.length > runs,
    `${finished} finished, ${generated.length} generated`,
  );
});

test('the limit on calls, and its trace, are the same', async () => {
  const program = (n) =>
    `fn leaf() { 0 }; fn f(n) { if n > 2 { f(n - 1) } else { leaf() } }; f(9); f(${n})`;
  for (const mode of [MODES.compiled, MODES['compiled late']]) {
    assert.equal((await runIn(mode, program(200_000))).value, '0');
    assert.deepEqual(await runIn(mode, program(200_001)), await runIn(MODES.VM, program(200_001)));
  }
});

test('input, sleep and import wait inside generated code', async () => {
  const loader = { resolve: (name) => name, load: async () => 'pub let one = 1' };
  const source =
    'fn f(n) { import "m"; sleep(0); n * 0.5 + int(input()) + m.one }; let t = 0; for i in 0..5 { t += f(i) }; t';
  assert.equal(
    (await assertTiersAgree(source, { stdin: '1\n2\n3\n4\n5\n', loader })).value,
    '25.0',
  );
});

test('a built-in that is redefined, and a binding that becomes immutable, are noticed', async () => {
  const source = `let mut a = [1]; fn f() { a[0] += 1; len(a) }; for i in 0..9 { f() }
    let mut kept = nil; let len = fn(x) { kept = x; 7 }; f(); a[0] = 0; log(f(), kept)
    for i in 0..3 { let before = kept; a[0] = 5; a[0] = 6; len(a); a[0] = 8; log(kept) }
    let a = a; f()`;
  const { stdout, error } = await assertTiersAgree(source, { strict: true });
  assert.deepEqual(
    [stdout, error.message],
    ['7\n[1]\n[6]\n[6]\n[6]\n', 'cannot assign to immutable binding "a"'],
  );
});

test('a record that a variable holds keeps its fields while its collection changes', async () => {
  const statement = fc.constantFrom(
    'let p = all[i]',
    'let q = all[1 - i].inner',
    'all[i].x += 1',
    'all[0].y = seen',
    'all[i][key] += 2',
    'all[1 - i].inner.x += 3',
    'all[i].inner[key] += 4',
    'all[i].list[0] += 5',
    'all[i] = {...all[i], "y": 6}',
    'all = bump(all)',
    'seen += p.x',
    'seen += abs(p.y)',
    'seen += p[key]',
    'seen += p.list[0] + p.inner.x',
    'seen += q.x',
    'log(p)',
  );
  const block = fc.array(statement, { minLength: 1, maxLength: 3 }).map((all) => all.join('; '));
  const compound = fc
    .tuple(block, block, fc.nat(3))
    .map(([a, b, form]) =>
      [a, `${a}; ${b}`, `if i { ${a} } else { ${b} }`, `for turn in 0..2 { ${a} }`].at(form),
    );
  const property = fc.asyncProperty(fc.array(compound, { minLength: 2 }), async (body) => {
    const source = `fn bump(all) { all[0].x += 7; all[1].y += 8; all }
      fn record() { {"x": 1, "y": 2, "inner": {"x": 3}, "list": [4]} }
      fn main(all, key) {
        let seen = 0
        for i in [0, 0, 1, 0, 1, 1] {
          all[i].x += 1; all[1 - i].inner.x += 1
          let p = all[i]; let q = all[1 - i].inner
          ${body.slice(0, 3).join('; ')}
        }
        [seen, all]
      }
      log(main([record(), record()], "x"))`;
    const expected = await runIn(MODES.VM, source);
    assert.ok(expected.ok, expected.stderr);
    for (const mode of [MODES.compiled, MODES['compiled late']])
      assert.deepEqual(await runIn(mode, source), expected, source);
  });
  await fc.assert(property, { seed: 5, numRuns: Number(process.env.RUNS ?? 150) });
});

test("no text of the program's goes into generated code", async (t) => {
  const generated = spyOnGeneration(t);
  await runIn(
    MODES.compiled,
    'let marker = {"marker": 0}; fn marker2(marker3) { marker.marker += len("marker#{marker3}") }; for i in 0..9 { marker2(i) }',
  );
  assert.ok(generated.length > 0);
  assert.doesNotMatch(generated.join(), /marker/);
});

test('a running loop moves to generated code, where Stop and the memory limit work', async (t) => {
  const generated = spyOnGeneration(t);
  const session = new Session();
  const running = session.run('let n = 0; for { n += 1 }');
  while (!generated.length) await new Promise(setImmediate);
  // On a slow machine, generating uses up the first slice.
  for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
  session.stop();
  assert.equal((await running).exitCode, 130);
  assert.equal((await session.run('n > 1000')).value, 'true');
  assert.match(
    (await session.run('let a = []; for { a = [a, a] }')).error.message,
    /out of memory/,
  );
});

test('with jit off, nothing is generated', async (t) => {
  const generated = spyOnGeneration(t);
  await runIn({ ...MODES.compiled, jit: false }, 'for i in 0..100_000 { }');
  assert.deepEqual(generated, []);
});

for (const work of [
  'fn f(n) { if n { f(n - 1) + f(n - 1) } else { 1 } }; f(27)',
  'fn f() { for i in 0..9 { } }; for i in 0..30_000_000 { f() }',
  'each(0..300_000_000, fn(n) { n })',
]) {
  test(`generated code gives the event loop its turns during ${work}`, async (t) => {
    const generated = spyOnGeneration(t);
    const session = new Session();
    const running = session.run(work);
    while (!generated.length) await new Promise(setImmediate);
    for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate);
    session.stop();
    assert.equal((await running).exitCode, 130);
  });
}
