import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Session } from '../../build/engine/index.js';
import { Builtins, GROUPS } from '../../build/language/builtins/index.js';
import { compile } from '../../build/language/compiler/index.js';
import { checkText } from '../../build/language/diagnostics/index.js';
import { HAS_EFFECT } from '../../build/language/diagnostics/effects.js';
import { SimiaError } from '../../build/language/errors.js';
import { MAX_NESTING } from '../../build/language/limits.js';
import { Source } from '../../build/language/syntax/source.js';
import { atOnce } from '../../build/language/syntax/steps.js';
import { Globals } from '../../build/language/vm/globals.js';
import { GROWTH_PROGRAMS } from '../bench/growth-programs.js';
import { PROGRAMS as BENCHMARKS } from '../bench/programs.js';
import { WORKLOADS } from '../bench/workloads.js';
import { PROGRAMS } from '../support/programs.js';

const globals = () => new Globals(new Builtins());
/** As the editor does: whether or not the compiler would have asked. */
const check = (source, hasForeign) => checkText(source, [], { globals: globals(), hasForeign });

/** `‸` is where the one warning points. */
const WARNED = [
  ['let a = [1]; ‸push(a, 4); a', /`push` changes nothing.* a = push\(a, …\)$/],
  ['let a = [2, 1]; a |> ‸sort; a', /a = sort\(a\)$/],
  ['let a = []; for i in 0..3 { if i { ‸append(a, i) } }', /a = append/],
  ['‸map([1], fn(x) { abs(x) * 2 }); 1', /let result = map/],
  ['‸sort(["a"], len); 1', /`sort` changes nothing/],
  ['let a = [1]; ‸pop(a); a', /let item = nil; \[a, item\] = pop\(a\)/],
  ['let h = {}; ‸put(h, "k", 1); h', /h = put\(h, …\)/],
  ['let a = []; each([1], fn(x) { ‸push(a, x) }); a', /a = push/],
  ['let points = [{"x": 1}]; for p in points { ‸p.x += 1 }', /`p` is a copy.*for i, p in/],
  ['fn swap(a, i, j) { let t = a[i]; ‸a[i] = a[j]; a[j] = t }', /return `a`/],
  ['fn double(a) { for i in 0..len(a) { ‸a[i] = a[i] * 2 } }', /return `a`/],
  ['fn f(grid) { let row = grid[0]; ‸row[0] = 1; grid }', /Store `row`/],
  ['for p in [{"x": 1}] { log(p); ‸p.x = 2 }', /`p` is a copy/],
  ['fn f(a) { ‸a[0] = 1; a = [] }', /`a` is a copy/],
  ['fn swap(a) { [‸a[0], a[1]] = [a[1], a[0]] }', /return `a`/],
  ['let a = []; match 1 { 1 => ‸push(a, 1), _ => 0 }; a', /a = push/],
  [
    'let a = 1; let b = 2; ‸for [a, b] in [] { }',
    /`for \(\[a, b\] in …\)`.*`for _, \[a, b\] in …`/,
  ],
  ['let x = 1; {‸x: x}', /Write \{x\} for the name, or \{\(x\): x\}/],
  ['let a = 1; let b = 1; a = b ‸= 5', /gives nil. Make it a statement/],
  ['let a = 1; if a ‸= 2 { 1 }', /To compare, use ==/],
  ['let a = 1; log(a ‸+= 2)', /gives nil/],
];

for (const [marked, message] of WARNED) {
  test(`a warning for ${marked}`, async () => {
    const { ok, warnings, stdout, stderr } = await new Session().run(marked.replace('‸', ''));
    assert.ok(ok, stderr);
    assert.deepEqual(
      warnings?.map(({ file, line, column }) => [file, line, column]),
      [['input', 1, marked.indexOf('‸') + 1]],
    );
    assert.match(warnings[0].message, message);
    assert.deepEqual(await check(marked.replace('‸', '')), warnings);
    assert.equal(stderr, '');
    assert.doesNotMatch(stdout, /Warning/);
  });
}

for (const source of [
  'push([1], 2)',
  'min_by([1], log); group_by([1], fn(x) { log(x) }); sort([1], log); 1',
  'let {push} = {"push": log}; push(1); 1',
  'let x = 1; let {x: y} = {x, 1: 2}; match x { 1 => x = 2, _ => push([], x) }',
  'let a = 1; let b = 2; for ([a, b] in []) { }; for _, [a, b] in [] { }; for [c, d] in [] { }',
  'fn f(a) { if a { push(a, 1) } else { return rest(a) } }',
  'map([1], log); map([1], fn(x) { log(x) }); 1',
  'let n = 0; filter([1], fn(x) { n += x }); n',
  'fn show(x) { log(x) }; map([1], show); [1] |> any(fn(x) { show(x) }); 1',
  'map([[1]], fn(row) { map(row, log) }); map(...[[1], log]); 1',
  'try(fn() { from_json("1"); true }); assert(true); input(); 1',
  'fn push(a, x) { log(x) }; push([], 1); 1',
  'fn f() { sort([]); 1 }; fn sort(a) { log(a) }',
  'fn f(push) { push(1); 1 }',
  'fn f() { fn g() { push(1); 1 }; let push = log; g() }',
  'let a = [1]; a[0] = 2',
  'fn f(a) { a[0] = 1; a }',
  'fn f(a) { let get = fn() { a }; a[0] = 1; get }',
  'fn f(a) { for i in 1..3 { log(a[i - 1]); a[i] = i } }',
  'fn f(a) { for a[0] < 3 { a[0] += 1 } }',
  'fn f(a) { for i in 0..3 { a[0] = next(a) } }',
  'fn f(a) { for i in 0..3 { for j in 0..3 { a[j] = 1 }; log(a) } }',
  'for p in [{"x": 1}] { p.x += 1; log("#{p.x}") }',
  'import "js"; fn paint(ctx) { ctx.fillStyle = "red" }',
  'import "js"; for el in js.global.document.links { el.hidden = true }',
  'let k = 1; [{(k): k}, {"k": k}, {k: 1}]',
  'let n = 0; true && (n = 1); fn f() { n = 2 }; fn g() { return n = 3 }',
  'let n = 0; let r = if n { n = 1 } else { 2 }',
]) {
  test(`no warning for ${source}`, async () => assert.deepEqual(await check(source), []));
}

test('where values may be foreign, only a change to a known collection is lost', async () => {
  assert.deepEqual(await check('fn paint(ctx) { ctx.fillStyle = "red" }', true), []);
  assert.deepEqual(await check('for el in nodes { el.hidden = true }', true), []);
  assert.deepEqual(
    await check('let all = [{}]; all = nodes; for el in all { el.x = 1 }', true),
    [],
  );
  assert.deepEqual(await check('for p in [{"el": el}] { p.el.hidden = true }', true), []);
  assert.equal(
    (await check('let points = [{"x": 1}]; for p in points { p.x += 1 }', true)).length,
    1,
  );
});

test('a result has no `warnings` when there are none', async () => {
  assert.ok(!('warnings' in (await new Session().run('fn f(a) { a[0] = 1; a }'))));
});

test('a built-in that an earlier entry or set-up code replaced gets no warning', async () => {
  const session = new Session();
  assert.equal(session.runSync('push([], 1); 1').warnings.length, 1);
  await session.run('let push = log');
  assert.equal(session.runSync('push([], 1); 1').warnings, undefined);
  assert.deepEqual(await checkText('push(1); 1', ['let push = log'], { globals: globals() }), []);
});

test('a warning comes before its code runs, and outlasts an error', async () => {
  const seen = [];
  const { warnings, error } = await new Session().run('log(1); len([]); 1 / 0', {
    stdout: { write: (text) => void seen.push(text) },
    onWarning: (text) => seen.push(text),
  });
  assert.ok(error);
  assert.deepEqual(seen, [
    'Warning at input:1:9: `len` changes nothing, and its result is thrown away.\n  Keep it: let result = len(…)',
    '1\n',
  ]);
  assert.equal(warnings.length, 1);
});

test("a module's warning names its file, once, and a run has at most ten", async () => {
  const loader = { resolve: (name) => name, load: async () => '\npub fn f(mut a) { a[0] = 1 }' };
  const session = new Session({ loader });
  const { warnings } = await session.run('import "lib.simia"');
  assert.deepEqual(
    warnings.map(({ file, line }) => [file, line]),
    [['lib.simia', 2]],
  );
  assert.equal((await session.run('import "lib.simia"')).warnings, undefined);
  const many = await session.run('len([]);'.repeat(50) + 'import "other.simia"');
  assert.equal(many.warnings.length, 10);
});

test('the deepest and the longest programs are analysed', async () => {
  const nest = (open, close, times) => open.repeat(times) + '1' + close.repeat(times);
  const half = MAX_NESTING / 2 - 2;
  for (const code of [
    nest('if 1 { ', ' }', MAX_NESTING - 2),
    nest('for i in 0..1 { ', ' }', MAX_NESTING - 2),
    nest('[0 || 1 && 1 == 1 + 1 * len(', ' |> str)]', Math.floor(half / 2)),
    `map([], fn(x) { ${nest('fn() { ', ' }()', half)} })`,
    '1 + '.repeat(50_000) + '1',
  ]) {
    const { stderr, warnings } = await new Session().run(`len([]); ${code}; 1`);
    assert.equal(stderr, '');
    assert.equal(warnings[0].column, 1);
  }
});

test('every built-in for input and output is known to have an effect', () => {
  const names = GROUPS['Input and output'].map(({ signature }) => signature.split('(')[0]);
  assert.deepEqual(
    names.filter((name) => !HAS_EFFECT.test(name)),
    ['args', 'env', 'now'],
  );
});

test('an ordinary program does not ask for the analysis', () => {
  const source = new Source('let a = [1]; a[0] = 2; log(a); fn f() { len(a) }; f(); f()', 'input');
  assert.equal(atOnce(compile(source, globals(), false)).suspect, undefined);
});

function filesIn(folder, extension) {
  return readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .map((name) => [`${folder}/${name}`, readFileSync(`${folder}/${name}`, 'utf8')]);
}

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"' };
const IN_PAGES =
  /```simia\n([^]*?)```|<script type="text\/simia"[^>]*>([^]*?)<\/script>|<pre[^>]*>([^]*?)<\/pre/g;

/** A program that shows a mistake says so, in a line `// expect warning: part of the message`. */
test('no correct program of the manual, the demo, the tests or the benchmarks gets a warning', async () => {
  const pages = [...filesIn('.', '.md'), ...filesIn('docs', '.md'), ...filesIn('demo', '.html')];
  const programs = [
    ...pages.flatMap(([file, text]) =>
      [...text.matchAll(IN_PAGES)].map(([, fenced, script, pre]) => [
        file,
        fenced ??
          script ??
          pre.replace(/<\/?code[^>]*>/g, '').replace(/&\w+;/g, (e) => ENTITIES[e]),
      ]),
    ),
    ...filesIn('demo/programs', '.simia'),
    ...PROGRAMS.map(({ title, source }) => [title, source]),
    ...Object.entries({ ...BENCHMARKS, ...WORKLOADS }).map(([name, { simia }]) => [name, simia]),
    ...Object.entries(GROWTH_PROGRAMS).map(([name, steps]) => [name, [steps].flat().join('\n')]),
  ];
  const faults = [];
  let checked = 0;
  for (const [title, source] of programs) {
    let warnings;
    try {
      warnings = await check(source);
    } catch (error) {
      // It is in another language, or shows a syntax error.
      if (error instanceof SimiaError) continue;
      throw error;
    }
    checked++;
    const expected = [...source.matchAll(/\/\/ expect warning: (.*)/g)].map(([, text]) => text);
    if (
      warnings.length !== expected.length ||
      warnings.some(({ message }, i) => !message.includes(expected[i]))
    )
      faults.push([title, source.slice(0, 400), ...warnings.map(({ message }) => message)]);
  }
  assert.deepEqual(faults, []);
  assert.ok(checked > 200, `only ${checked} programs parsed`);
});
