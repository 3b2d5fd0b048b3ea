import assert from 'node:assert/strict';
import { test } from 'node:test';
import { found, KIT, open, partPath, run, shows, textOf, until } from '../support/site.js';

const RUNNER = 'simia-runner';
const SLIP = 'let a = [1]\npush(a, 2)\nlog(a)';
const LINE = /Warning at \S+:2:1: `push` changes nothing.*\n {2}Assign it.*\n\[1\]\n/;
const script = (code, attributes = '') =>
  `<script type="text/simia" ${attributes}>${code}</script>`;
const snippet = (code) => `<simia-runner>${script(code)}</simia-runner>`;
const marked = (page, selector) =>
  page.$$eval(`${RUNNER} >>> ${selector}`, (all) =>
    all.map((node) => node.textContent.trim()).join(),
  );

/** Hands each request for the warnings and hints to `answer`. */
const intercept = (answer) => async (page) => {
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    request.url().endsWith(partPath('diagnostics')) ? answer(request) : request.continue(),
  );
};

test("a snippet's warning is shown and marked, and is in no stream", async (t) => {
  const page = await open(t, snippet(SLIP));
  await page.evaluate(() => {
    window.written = '';
    document.addEventListener('simia-output', ({ detail }) => (window.written += detail.text));
  });
  const { stdout, stderr, warnings } = await run(page, RUNNER);
  assert.deepEqual([stdout, stderr, warnings.length], ['[1]\n', '', 1]);
  assert.equal(await page.evaluate(() => window.written), '[1]\n');
  await shows(page, RUNNER, LINE);
  assert.equal(await marked(page, '.warned'), 'push(a, 2)');
  await page.click(`${RUNNER} >>> [part=editor] textarea`);
  await until(() => marked(page, '.cm-lintRange-warning'), 'push');
});

test('the editor marks a warning while it is typed, until it is mended', async (t) => {
  const page = await open(t, snippet('let x = 1'));
  await page.click(`${RUNNER} >>> [part=editor] textarea`);
  await found(page, `${RUNNER} >>> .cm-content`);
  await page.keyboard.press('End');
  await page.keyboard.type('; {x: x}');
  await until(() => marked(page, '.cm-lintRange-warning'), 'x');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type(' + 1');
  await until(() => marked(page, '.cm-lintRange'), '');
});

test('a REPL and a terminal show a warning, and a pipe does not carry it', async (t) => {
  const page = await open(
    t,
    `<simia-repl></simia-repl><simia-terminal>${script(SLIP, 'data-file="a.simia"')}</simia-terminal>`,
  );
  await run(page, 'simia-repl', SLIP);
  await shows(page, 'simia-repl', LINE);
  const { stdout, stderr } = await run(page, 'simia-terminal', 'simia a.simia 2>&1 | cat');
  assert.deepEqual([stdout, stderr], ['[1]\n', '']);
  await shows(page, 'simia-terminal', LINE);
});

test("a wired runner's warning takes no room, and its author is told once", async (t) => {
  const page = await open(
    t,
    `<input id="in"><pre id="out"></pre>
    <simia-runner data-input="#in" data-on="input" data-output="#out">${script('len([]); log(read())')}</simia-runner>`,
  );
  for (const typed of ['a', 'ab']) {
    await page.type('#in', typed.at(-1));
    await until(() => page.$eval('#out', (node) => node.textContent.trim()), typed);
  }
  assert.equal(await page.$eval(RUNNER, (node) => node.offsetHeight), 0);
  assert.equal(page.logs.filter((text) => text.startsWith('Warning at')).length, 1);
});

test('a correct program does not fetch the part, and a failed download is tried again', async (t) => {
  let requests = 0;
  const before = intercept((request) => (++requests > 2 ? request.continue() : request.abort()));
  const page = await open(t, snippet('log(1)'), { before });
  await run(page, RUNNER);
  assert.equal(requests, 0);
  assert.equal((await run(page, RUNNER, SLIP)).stdout, '[1]\n');
  assert.match((await run(page, RUNNER, 'lne')).stderr, /^Error: lne not defined\n[^]*\^\n$/);
  assert.match((await run(page, RUNNER, 'lne')).stderr, /Did you mean `len`/);
});

test('a download that never ends loses no error and no run', async (t) => {
  const page = await open(t, snippet('1'), { before: intercept(() => {}) });
  assert.equal((await run(page, RUNNER, '1 / 0')).error.line, 1);
  assert.match(await textOf(page, RUNNER), /^Error: .*\n {2}at /);
  assert.equal((await run(page, RUNNER, SLIP)).stdout, '[1]\n');
});

test("a page's first error gets its hint though it is in a callback", async (t) => {
  const code = 'import "js"; js.global.setTimeout(fn() { "a".length }, 50)';
  const page = await open(t, `<simia-runner data-allow="js">${script(code)}</simia-runner>`, {
    kit: KIT.replace('defer', 'defer data-allow="js"'),
  });
  await run(page, RUNNER);
  await shows(page, RUNNER, /There are no methods/);
});
