// Exercises, as a reader meets them. test/engine/exercises.test.js has how answers are judged.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import markdownIt from 'markdown-it';
import { control, found, KIT, open, partPath, reaches, run } from '../support/site.js';
import { shows, textOf, until } from '../support/site.js';

const RUNNER = 'simia-runner';
const [STARTER, SOLUTION] = ['fn double(n) { n }', 'fn double(n) { 2 * n }'];
const CHECK = '<pre data-check="doubles two">assert_eq(double(2), 4)</pre>';
const exercise = (attributes = '') => `<simia-runner ${attributes}>
  <pre>${STARTER}</pre>
  ${CHECK}
  <pre data-check="prints nothing" data-expect></pre>
  <pre data-solution>${SOLUTION}</pre>
</simia-runner>`;

const press = async (page, part) => (await found(page, `${RUNNER} >>> [part=${part}]`)).click();
const checked = (page, runner = RUNNER) => page.$eval(runner, (element) => element.runChecks());
const messages = async (page, runner) =>
  (await checked(page, runner)).checks.map(({ message }) => message);
const announced = (page) => page.$eval(`${RUNNER} >>> .announcer`, (node) => node.textContent);
const code = (page) =>
  page.$eval(RUNNER, ({ shadowRoot }) => {
    const editor = shadowRoot.querySelector('[part=editor]');
    return editor.querySelector('textarea')?.value ?? editor.querySelector('.cm-line').textContent;
  });

async function write(page, text) {
  await press(page, 'editor');
  await found(page, `${RUNNER} >>> .cm-content`);
  await control(page, 'a');
  await page.keyboard.sendCharacter(text);
  await until(() => code(page), text);
}

test('an exercise fails, says why in words, goes stale, and passes', async (t) => {
  const page = await open(t, `<main><h1>Post</h1>${exercise()}</main>`);
  await page.evaluate(() => {
    window.told = [];
    addEventListener('simia-checked', ({ detail }) => window.told.push(detail));
  });
  await (await found(page, `${RUNNER} >>> [part=check]`)).focus();
  await page.keyboard.press('Enter');
  await until(() => announced(page), '1 of 2 passed\nFailed: doubles two\ngot 2, expected 4');
  assert.equal(
    await textOf(page, RUNNER, 'checks'),
    '1 of 2 passed✗doubles two Failed got 2, expected 4✓prints nothing Passed',
  );
  const checks = [
    { name: 'doubles two', ok: false, message: 'got 2, expected 4' },
    { name: 'prints nothing', ok: true, message: '' },
  ];
  assert.deepEqual(await page.evaluate(() => window.told), [{ ok: false, checks }]);
  assert.equal(await page.$(`${RUNNER} >>> .marked`), null);
  await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
  assert.deepEqual(await page.evaluate(async () => (await window.axe.run()).violations), []);

  await write(page, 'fn double(n) { nope }');
  await shows(page, RUNNER, /^The code has changed/, 'checks');
  assert.deepEqual(await messages(page), ['Line 1: nope not defined', '']);
  await found(page, `${RUNNER} >>> .cm-lintRange-error, .marked`);

  await write(page, SOLUTION);
  await press(page, 'check');
  await until(() => announced(page), '2 of 2 passed');
  await press(page, 'reset');
  await shows(page, RUNNER, '', 'checks');
});

test('an endless answer ends at the time limit, or at Stop', async (t) => {
  const page = await open(t, exercise('data-timeout="0.2"'));
  await write(page, 'for { }');
  const [first, second] = await messages(page);
  assert.match(first, /The program passed the time limit of 0.2 s/);
  assert.match(second, /^Not checked/);

  await page.$eval(RUNNER, ({ dataset }) => (dataset.timeout = '0'));
  await press(page, 'check');
  await reaches(page, RUNNER, 'running');
  await press(page, 'stop');
  await shows(page, RUNNER, /^0 of 2 passed.*Stopped before.*Stopped before/, 'checks');
  await shows(page, RUNNER, 'Stopped', 'status');
  await write(page, SOLUTION);
  assert.equal((await checked(page)).ok, true);
});

test("checks have set-up code, files and their own input, and leave the session's bindings alone", async (t) => {
  const page = await open(
    t,
    `<simia-repl data-session="s"></simia-repl>
    <simia-runner data-session="s">
      <pre data-setup>let base = 40; fn assert_eq(a, b, why) { assert(a == b, why) }</pre>
      <pre data-file="lib.simia">pub let two = 2</pre>
      <pre>import "./lib.simia"; import "ui"; let n = base + lib.two; ui.show(ui.el("b", "x")); log(input())</pre>
      <pre data-check>assert_eq(n, 42, "own"); n = 0</pre>
      <pre data-check>assert_eq(n, 0, "afresh")</pre>
      <pre data-check>kept</pre>
      <pre data-expect data-stdin="a&#10;b">a</pre>
      <pre data-expect>nil</pre>
    </simia-runner>`,
  );
  await run(page, 'simia-repl', 'let n = 1; let kept = 2');
  assert.deepEqual(await messages(page), ['', 'afresh', 'kept not defined', '', '']);
  assert.equal((await checked(page)).checks[1].name, 'Check 2');
  assert.equal((await run(page, 'simia-repl', '[n, kept]')).value, '[1, 2]');
  assert.equal(await textOf(page, RUNNER), '');
});

test("a check has the reader's permissions and no more, also with a link's code", async (t) => {
  const children = '<pre>1</pre><pre data-check>import "js"</pre><pre data-solution>2</pre>';
  const page = await open(
    t,
    `<simia-runner data-allow="js" data-share data-persist>${children}</simia-runner>
    <simia-runner id="plain">${children}</simia-runner>`,
    { kit: KIT.replace('defer', 'defer data-allow="js"') },
  );
  assert.deepEqual(await messages(page), ['']);
  assert.match((await messages(page, '#plain'))[0], /needs a grant/);

  await write(page, 'log("theirs")');
  const link = await page.$eval(RUNNER, (runner) => runner.shareLink());
  await write(page, 'log("mine")');
  await page.goto(link);
  await until(() => code(page), 'log("theirs")');
  assert.match((await messages(page))[0], /code from a link may never/);
  // The solution must not make the link's code the reader's own.
  await press(page, 'solution');
  await until(() => code(page), '2');
  await press(page, 'restore');
  await until(() => code(page), 'log("mine")');
  assert.equal(await page.$(`${RUNNER} >>> [part=restore]`), null);
  assert.doesNotMatch(await page.evaluate(() => JSON.stringify(localStorage)), /theirs/);
});

test('at 360 px a note names the solution, the status is whole, and Back is beside Step', async (t) => {
  for (const attributes of ['data-share', 'data-share data-step']) {
    const page = await open(t, `<div style="margin: 8px">${exercise(attributes)}</div>`, {
      before: (page) => page.setViewport({ width: 360, height: 740 }),
    });
    await found(page, `${RUNNER} >>> [part=share]`);
    await write(page, 'mine');
    await press(page, 'solution');
    await shows(page, RUNNER, 'This is the author’s solution. Your own edit is kept.', 'revealed');
    await until(() => announced(page), /author’s solution/);
    await run(page, RUNNER);
    await shows(page, RUNNER, 'Finished', 'status');
    const { isCut, tops } = await page.$eval(RUNNER, ({ shadowRoot }) => {
      const status = shadowRoot.querySelector('[part=status]');
      const buttons = shadowRoot.querySelectorAll('[part=run],[part=back],[part=step]');
      return {
        isCut: status.scrollWidth > status.clientWidth,
        tops: new Set([...buttons].map(({ offsetTop }) => offsetTop)).size,
      };
    });
    assert.deepEqual({ isCut, tops }, { isCut: false, tops: 1 });
    await press(page, 'restore');
    await until(() => page.$(`${RUNNER} >>> [part=revealed]`), null);
  }
});

test("the solution never costs the reader's edit", async (t) => {
  const page = await open(t, exercise('data-persist="double"'));
  const after = async (part, expected) => {
    await (part ? press(page, part) : page.reload());
    await found(page, `${RUNNER} >>> [part=solution]`);
    await until(() => code(page), expected);
  };
  await write(page, 'mine');
  await after('solution', SOLUTION);
  await after('solution', SOLUTION);
  assert.equal((await checked(page)).ok, true);
  await after('restore', 'mine');
  assert.equal(await page.$(`${RUNNER} >>> [part=restore]`), null);

  await after('solution', SOLUTION);
  await after(null, 'mine');

  await after('solution', SOLUTION);
  await after('reset', STARTER);
  await after('restore', 'mine');

  await after('solution', SOLUTION);
  await write(page, 'changed');
  await after(null, 'changed');
  await after('restore', 'mine');
  await after('restore', 'changed');
});

test('with no starter code the editor is empty, and keeps what is typed', async (t) => {
  const check = '<script type="text/simia" data-check>assert(1 <double(1))</script>';
  const page = await open(t, `<simia-runner data-persist>${check}</simia-runner>`);
  assert.deepEqual(await messages(page), ['double not defined']);
  assert.deepEqual([await code(page), await textOf(page, RUNNER, 'message')], ['', '']);
  await write(page, SOLUTION);
  await page.reload();
  assert.deepEqual(await messages(page), ['']);
});

test('checks work however Markdown leaves them, and expected text keeps its own indentation', async (t) => {
  const fence = (text, language = 'simia') => `\n\n\`\`\`${language}\n${text}\n\`\`\`\n\n`;
  const post = `<simia-runner>${fence('log("  a", " <b")')}<div data-check hidden>${fence('assert(1 < 0, "fenced")')}</div>
<div data-expect hidden>${fence('  a\n <b', 'text')}</div>
<script type="text/plain" data-expect>
  a
 <b
</script>
<pre data-expect hidden>
    a
   &lt;b
  </pre>
<template data-check>fail("template")</template>
</simia-runner>`;
  const page = await open(t, markdownIt({ html: true }).render(post));
  const dedented =
    'Line 1 expected:  a\nLine 1 printed:    a\nLine 2 expected: <b\nLine 2 printed:   <b';
  assert.deepEqual(await messages(page), ['fenced', '', '', dedented, 'template']);
});

test('a check whose code the browser lost, or that cannot be downloaded, does not pass', async (t) => {
  const page = await open(
    t,
    `${exercise()}<simia-runner id="lost"><pre>1</pre><pre data-check>1 <fail(2)</pre></simia-runner>`,
    { files: { [partPath('checking')]: (_, response) => response.writeHead(503).end() } },
  );
  for (const message of await messages(page)) assert.match(message, /^Could not load/);
  delete page.site.files[partPath('checking')];
  assert.deepEqual(await messages(page), ['got 2, expected 4', '']);
  assert.match((await messages(page, '#lost'))[0], /read "<fail\(2\)"/);
});

test("a playground's field is checked, and the words are labels", async (t) => {
  const page = await open(
    t,
    `<textarea>${STARTER}</textarea>
    <simia-runner data-input="textarea" data-label-checked="{passed} sur {total}" data-label-unpassed="Raté">${CHECK}</simia-runner>`,
  );
  await press(page, 'check');
  await shows(page, RUNNER, /^0 sur 1✗doubles two Raté got 2/, 'checks');
  await page.type('body > textarea', ' ');
  await shows(page, RUNNER, /^The code has changed/, 'checks');
});

test('on a phone every button is in view, in two rows', async (t) => {
  const page = await open(t, exercise('data-step data-share'));
  await page.setViewport({ width: 360, height: 640 });
  await write(page, 'mine');
  await press(page, 'solution');
  await found(page, `${RUNNER} >>> [part=share]`);
  const boxes = await page.$$eval(`${RUNNER} >>> .toolbar button`, (buttons) =>
    buttons.map((button) => button.getBoundingClientRect().toJSON()),
  );
  assert.equal(new Set(boxes.map(({ top }) => top)).size, 2);
  assert.ok(boxes.every(({ right }) => right < 360));
});
