// A link's code is a stranger's. Each test is one way that it might run by itself, or reach the page.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GO, glue, needs, wasm } from '../support/go.js';
import {
  append,
  arrive,
  follow,
  LINKED,
  openLink,
  press,
  showsCode,
  snippet,
} from '../support/links.js';
import { PYTHON, PYTHON_FILES } from '../support/python.js';
import { control, open, reaches, run, shows, until } from '../support/site.js';

const REACH = 'import "js"; js.global.document.title';
const GRANTED = 'id="a" data-allow="js"';
const granting = { kit: '<script src="/simia/simia.js" defer data-allow="js"></script>' };
/** Notes the code of every run. */
const WATCH =
  '<script>const ran = []; addEventListener("simia-run", ({ detail }) => ran.push(detail.source))</script>';

/** The code that has run, once all that was asked for has had its turn. */
async function ran(page) {
  await page.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
  );
  await run(page, '#a', 'nil');
  return page.evaluate('ran.filter((code) => code !== "nil").join()');
}

async function assertRefused(page) {
  const { value, stderr } = await run(page, '#a');
  assert.match(value + stderr, /which code from a link may never do/);
}

test('data-autorun does not start it, and still starts the other snippets', async (t) => {
  const body = WATCH + snippet('1', 'id="a" data-autorun') + snippet('2', 'id="b" data-autorun');
  const page = await openLink(t, body, '666');
  await shows(page, '#b', '2\n');
  assert.equal(await ran(page), '2');
});

test("Reset and a new source start the author's code, and showing the link again starts none", async (t) => {
  const page = await openLink(t, WATCH + snippet('1', 'id="a" data-autorun'), '666');
  await press(page, '#a', 'reset');
  await shows(page, '#a', '1\n');
  await press(page, '#a', 'reopen');
  await showsCode(page, '#a', '666');
  await page.$eval('#a', (runner) => (runner.source = '1'));
  assert.equal(await ran(page), '1');
  await page.$eval('#a', (runner) => (runner.source = '2'));
  await shows(page, '#a', '2\n');
  assert.equal(await ran(page), '1,2');
});

test('moving the element, or a new attribute, does not start it', async (t) => {
  const page = await openLink(t, WATCH + snippet('1', 'id="a"'), '666');
  await page.$eval(
    '#a',
    (runner) => document.body.prepend(runner) ?? (runner.dataset.autorun = ''),
  );
  await page.waitForNetworkIdle({ idleTime: 100 });
  assert.equal(await ran(page), '');
});

test('a run that was waiting for its turn does not start it', async (t) => {
  const page = await open(t, WATCH + snippet('sleep(60000)', 'id="a"'));
  await page.$eval('#a', (runner) => void [runner.run(), runner.run()]);
  await reaches(page, '#a', 'running');
  await follow(page, '666');
  await showsCode(page, '#a', '666');
  assert.equal(await ran(page), 'sleep(60000)');
});

test("a playground's events, data-on and keys do not start it", async (t) => {
  const body = `${WATCH}<textarea>1</textarea><simia-runner id="a" data-share data-input="textarea" data-on="input change focus"></simia-runner>`;
  const page = await openLink(t, body, '666');
  await page.type('textarea', '2');
  await control(page, 'Enter');
  await page.keyboard.press('Tab');
  assert.equal(await ran(page), '');
  assert.equal(await page.$eval('textarea', ({ value }) => value), '21');
});

test('it has no grant, even once it is edited, put aside and shown again, or reloaded', async (t) => {
  const page = await openLink(
    t,
    snippet(REACH + ' + "!"', `${GRANTED} data-persist="k"`),
    REACH,
    granting,
  );
  await assertRefused(page);
  await append(page, '#a', ' + "?"');
  await assertRefused(page);
  await press(page, '#a', 'reset');
  assert.equal((await run(page, '#a')).value, 'Test!');
  await press(page, '#a', 'reopen');
  await assertRefused(page);

  await follow(page, REACH);
  await page.reload();
  await showsCode(page, '#a', REACH + ' + "?"');
  await shows(page, '#a', LINKED, 'notice');
  await assertRefused(page);
  await arrive(page, '');
  assert.equal((await run(page, '#a')).value, 'Test!');
  assert.equal(await page.$('#a >>> [part=restore]'), null);
});

test("undo does not bring it into the reader's own code", async (t) => {
  const page = await openLink(t, snippet('1', GRANTED), REACH, granting);
  await append(page, '#a', ' ');
  await press(page, '#a', 'reset');
  await append(page, '#a', '2');
  for (let i = 0; i < 3; i++) await control(page, 'z');
  await showsCode(page, '#a', '1');
});

test('set-up code and modules give it no grant', async (t) => {
  const setup = `<simia-runner data-share ${GRANTED}><pre data-setup>import "js"; let page = js.global</pre><pre>1</pre></simia-runner>`;
  const page = await openLink(t, setup, 'page.document.title', {
    ...granting,
    files: { '/m.simia': 'import "js"' },
  });
  await assertRefused(page);
  await page.$eval('[data-setup]', (child) => child.remove());
  await follow(page, 'import "/m.simia"');
  await showsCode(page, '#a', 'import "/m.simia"');
  await assertRefused(page);
});

test('it sees nothing of a session that has the grant', async (t) => {
  const shared = 'data-session="s" data-allow="js"';
  const body =
    snippet('let secret = 1; import "js"; let page = js.global', `id="b" ${shared}`) +
    snippet('page.document.title', `id="a" ${shared}`);
  const page = await openLink(t, body, 'try(fn() { secret }).ok || page', granting);
  await run(page, '#b');
  assert.equal((await run(page, '#a')).error.message, 'page not defined');
  await press(page, '#a', 'reset');
  assert.equal((await run(page, '#a')).value, 'Test');
});

test("it has the bindings of the snippets above it, and changes none of the page's", async (t) => {
  const shared = 'data-session="s"';
  const body = `<simia-repl ${shared}><pre data-setup>let base = 40</pre></simia-repl>
    <simia-runner id="b" ${shared}><pre data-file="m.simia">pub let one = 1</pre><pre>import "ui"; ui.show("b"); let hooks = []; fn answer() { base + 1 }; log("b")</pre></simia-runner>
    ${snippet('input(); nope', shared)}${snippet('', `${shared} data-src="/gone.simia"`)}
    ${snippet('1', `id="a" ${shared}`)}`;
  const code =
    'import "./m.simia"; log(answer() + m.one); hooks += [1]; fn answer() { 666 }; let left = 1';
  const page = await openLink(t, body, code);
  await run(page, 'simia-repl', '1');
  await run(page, '#b');
  const { stdout, stderr } = await run(page, '#a');
  assert.equal(stdout + stderr, '42\n');
  await shows(page, '#a', '42\n');
  await press(page, '#a', 'reset');
  assert.equal((await run(page, '#a', '[answer(), hooks]')).value, '[41, []]');
  assert.equal((await run(page, '#a', 'left')).error.message, 'left not defined');
});

test('it does not write to the data-output element', async (t) => {
  const page = await openLink(
    t,
    `<textarea>mine</textarea>${snippet('1', 'id="a" data-output="textarea"')}`,
    '666',
  );
  await run(page, '#a');
  await shows(page, '#a', '666\n');
  assert.equal(await page.$eval('textarea', ({ value }) => value), 'mine');
});

test('its views and callbacks end when it is put aside', async (t) => {
  const page = await openLink(
    t,
    snippet('1', 'id="a" data-persist'),
    'import "ui"; ui.show(ui.el("button", {"onclick": log}, "Press"))',
  );
  await run(page, '#a');
  await reaches(page, '#a', 'running');
  await follow(page, '2');
  await reaches(page, '#a', 'idle');
  await shows(page, '#a', '');
});

test('it does not replace code that the reader cannot edit', async (t) => {
  const body = `${snippet('1', 'id="a" data-readonly')}<input><output></output>
    ${snippet('2', 'id="hidden" data-input="input" data-output="output"')}<simia-runner id="plain">3</simia-runner>`;
  const page = await open(t, body, granting);
  for (const [id, notice] of [
    ['a', /cannot be edited/],
    ['hidden', /is not on the page/],
    ['plain', /is not on the page/],
  ]) {
    await follow(page, REACH, { id });
    await shows(page, '#a', notice, 'notice');
    assert.equal(await page.$('#a >>> [part=reopen]'), null);
    await page.evaluate(() => (location.hash = ''));
    await shows(page, '#a', '', 'notice');
  }
  const values = await page.$$eval('simia-runner', (all) =>
    Promise.all(all.map(async (runner) => (await runner.run()).value)),
  );
  assert.deepEqual(values, ['1', '2', '3']);
});

test('it leaves a snippet that becomes read-only, and so has the grant', async (t) => {
  const page = await openLink(t, snippet('', 'id="a" data-src="/a.simia"'), REACH, {
    ...granting,
    files: { '/a.simia': '1' },
  });
  await page.$eval('#a', (runner) => (runner.dataset.readonly = ''));
  await showsCode(page, '#a', '1');
  assert.equal((await run(page, '#a')).value, '1');
});

const SCRIPT = `const compile = (code) => new (async () => {}).constructor(code);
  export default (io) => compile(io.files.read(io.args[0]))();
  export const evaluate = (code) => compile(code)();`;

for (const [name, attributes, files, options] of [
  ['a JavaScript module', 'data-href="/script.js"', () => ({ '/script.js': SCRIPT }), {}],
  [
    'an evaluator',
    'data-href="/script.js" data-eval="evaluate"',
    () => ({ '/script.js': SCRIPT }),
    {},
  ],
  [
    'Go built for js',
    'data-href="/toy.wasm"',
    () => ({ '/toy.wasm': wasm('toy'), '/wasm_exec.js': glue() }),
    needs(GO, 'Go'),
  ],
]) {
  test(`it does not run in ${name}, which has a bridge to the site`, options, async (t) => {
    const own = name.startsWith('Go') ? 'say hi' : 'await fetch("/own")';
    const body =
      `<simia-language data-name="toy" ${attributes}></simia-language>${snippet(own, `${GRANTED} data-lang="toy" data-session="s"`)}`.replace(
        '</simia-runner>',
        '<pre data-check data-expect></pre>$&',
      );
    const page = await open(t, body, { ...granting, files: files() });
    // An interpreter that is alive already must not be given it either.
    assert.equal((await run(page, '#a')).stderr, '');
    await follow(page, 'await fetch("/private")');
    const [unrunnable, refusal] = [
      /copied, but not run here/,
      /^Code from a link does not run in toy/,
    ];
    // Only its download tells what a binary is.
    await shows(page, '#a', name.startsWith('Go') ? LINKED : unrunnable, 'notice');
    await press(page, '#a', 'check');
    await shows(page, '#a', refusal);
    await shows(page, '#a', unrunnable, 'notice');
    assert.equal(await page.$('#a >>> [part=checks]'), null);
    assert.match((await run(page, '#a')).stderr, refusal);
    assert.ok(!page.site.requests.includes('/private'));
  });
}

test("in WASI Python it runs, with a copy of the session's files", async (t) => {
  const shared = 'data-lang="python" data-session="s"';
  const body =
    PYTHON +
    snippet('open("a.txt", "w").write("one")', `id="b" ${shared}`) +
    snippet('print(open("a.txt").read())', `id="a" ${shared}`);
  const page = await openLink(
    t,
    body,
    'print(open("a.txt").read()); open("a.txt", "w").write("666")',
    { files: PYTHON_FILES },
  );
  await run(page, '#b');
  assert.equal((await run(page, '#a')).stdout, 'one\n');
  await press(page, '#a', 'reset');
  await until(async () => (await run(page, '#a')).stdout, 'one\n');
});

test("an exercise's checks wait for the reader, and give it no grant", async (t) => {
  const body = `${WATCH}<simia-runner data-share ${GRANTED} data-autorun data-persist="k"><pre>1</pre>
    <pre data-check>nil</pre><pre data-solution>2</pre><pre data-prints>1</pre></simia-runner>`;
  const page = await openLink(t, body, REACH, granting);
  await shows(page, '#a', '');
  assert.equal(await ran(page), '');
  const { checks } = await page.$eval('#a', (runner) => runner.runChecks());
  assert.match(checks[0].message, /which code from a link may never do/);

  // The solution sets the reader's own edit aside, and must not take the link's code for that.
  await press(page, '#a', 'solution');
  await showsCode(page, '#a', '2');
  assert.equal(await page.$('#a >>> [part=restore]'), null);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /import/);
});

test('stepping waits for the reader, does not go on into it, and gives it no grant', async (t) => {
  const body =
    WATCH +
    snippet('let above = 7', 'data-session="s"') +
    snippet('log(1)', `${GRANTED} data-session="s" data-step`);
  const page = await open(t, body, granting);
  const step = () => page.$eval('#a', (runner) => runner.step());
  await step();
  await follow(page, `log(above)\n${REACH}`);
  await shows(page, '#a', LINKED, 'notice');
  await reaches(page, '#a', 'idle');
  assert.equal(await ran(page), 'log(1)');
  assert.equal((await step()).line, 1);
  assert.equal((await step()).stdout, '7\n');
  await assertRefused(page);
});
