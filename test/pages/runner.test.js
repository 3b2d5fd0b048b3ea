import assert from 'node:assert/strict';
import { test } from 'node:test';
import markdownIt from 'markdown-it';
import { marked } from 'marked';
import { PRINTED, SAVED } from '../support/encodings.js';
import {
  control,
  found,
  open,
  partPath,
  run,
  serve,
  shows,
  until,
  visit,
} from '../support/site.js';

const RUNNER = 'simia-runner';
const ENHANCE = '<script src="/simia/simia.js" defer data-enhance></script>';
const PROGRAM = 'let a = "<b> & c"\n\nif 1 < 2 && true {\n  log(a)\n\n}';
const codeOf = (page) =>
  page.$$eval(RUNNER, (all) =>
    all.map(({ shadowRoot }) => shadowRoot.querySelector('textarea').value),
  );
const inScript = (code) =>
  `<simia-runner><script type="text/simia">${code}</script></simia-runner>`;
const stdout = async (page) => (await run(page, RUNNER)).stdout;

test('a script child is read as it was written', async (t) => {
  assert.equal(
    await stdout(await open(t, inScript('log(1<2, "<b>", "&amp;")'))),
    'true\n<b>\n&amp;\n',
  );
});

for (const [name, render] of Object.entries({
  'markdown-it': (text) => markdownIt({ typographer: true }).render(text),
  marked,
})) {
  test(`a fenced block through ${name} is enhanced, and other blocks are not`, async (t) => {
    const page = await open(
      t,
      render(`\`\`\`simia\n${PROGRAM}\n\`\`\`\n\n\`\`\`go\nx := 1\n\`\`\``),
      { kit: ENHANCE },
    );
    assert.deepEqual(await codeOf(page), [PROGRAM]);
    await page.click('simia-runner >>> [part=run]');
    await shows(page, RUNNER, '<b> & c\n');
  });
}

test("a highlighter's markup keeps its line breaks and loses its numbers", async (t) => {
  const lines = PROGRAM.replaceAll('&', '&amp;').replaceAll('<', '&lt;').split('\n');
  const each = (wrap, joint = '') => lines.map((line, i) => wrap(line, i + 1)).join(joint);
  const markups = [
    `<pre>${each((line) => `<span class="line">${line}</span>`)}</pre>`,
    `<pre>${each((line) => `<span class="line">${line}</span>`, '\n')}</pre>`,
    `<pre>${each((line) => `<div>${line || '<br>'}</div>`)}</pre>`,
    `<pre>${each((line) => line, '<br>')}</pre>`,
    `<pre>${each((line, n) => `<span class="line"><span class="ln">${n}</span><span class="cl">${line}\n</span></span>`)}</pre>`,
    `<pre>${each((line, n) => `<span style="user-select:none">${n}</span>${line}`, '\n')}</pre>`,
    `<table><td><pre class="lineno">${each((_, n) => n, '\n')}</pre><td><pre>${lines.join('\n')}</pre></table>`,
  ];
  const page = await open(
    t,
    markups.map((markup) => `<simia-runner>${markup}</simia-runner>`).join(''),
  );
  assert.deepEqual(
    await codeOf(page),
    markups.map(() => PROGRAM),
  );
});

test('typographic substitution runs, or is named', async (t) => {
  const typeset = (code) =>
    `<simia-runner>${markdownIt({ typographer: true }).renderInline(code)}</simia-runner>`;
  assert.equal(await stdout(await open(t, typeset('log("hi")'))), 'hi\n');
  assert.match(
    (await run(await open(t, typeset('3 -- 1')), RUNNER)).stderr,
    /typographic dash "–"[^]*plain minus/,
  );
  assert.match(
    (await run(await open(t, inScript('true &#038;&#038; true')), RUNNER)).stderr,
    /HTML entity &#038;/,
  );
});

test('data-src reads the same however it was saved', async (t) => {
  const files = Object.fromEntries(
    Object.values(SAVED).map((content, i) => [`/${i}.simia`, content]),
  );
  const page = await open(
    t,
    Object.keys(files)
      .map((path) => `<simia-runner data-src="${path}"></simia-runner>`)
      .join(''),
    { files },
  );
  const results = await page.$$eval(RUNNER, (all) =>
    Promise.all(all.map((runner) => runner.run())),
  );
  assert.deepEqual(
    results.map((result) => result.stdout),
    results.map(() => PRINTED),
  );
});

test("the kit's symbols are intact on a page with no charset", async (t) => {
  const { origin } = await serve(t, {
    '/': '<script src="/simia/simia.js"></script><simia-repl></simia-repl>',
  });
  const page = await visit(t, origin);
  assert.notEqual(await page.evaluate(() => document.characterSet), 'UTF-8');
  await shows(page, 'simia-repl', '↑', 'previous');
  assert.equal((await run(page, 'simia-repl', '“a”')).value, 'a');
});

for (const [reply, cause] of [
  [undefined, /data-src: http\S+\/a.simia gave HTTP 404/],
  ['<!DOCTYPE html><title>Home</title>', /data-src: http\S+\/a.simia gave a web page/],
  [' '.repeat(5 << 20), /data-src: .* too large/],
]) {
  test(`${cause.source} is shown, and Run tries again`, async (t) => {
    const page = await open(t, '<simia-runner data-src="a.simia"></simia-runner>', {
      files: { '/a.simia': reply },
    });
    await shows(page, RUNNER, cause, 'message');
    page.site.files['/a.simia'] = 'log(1)';
    await page.click('simia-runner >>> [part=run]');
    await shows(page, RUNNER, '1\n');
    await shows(page, RUNNER, '', 'message');
  });
}

test('fifty snippets load nothing more until one is used, and then one interpreter', async (t) => {
  const page = await open(t, inScript('log(1)').repeat(50));
  const scripts = () => page.site.requests.filter((path) => path.endsWith('.js'));
  await page.waitForNetworkIdle();
  assert.deepEqual(scripts(), ['/simia/simia.js']);
  await page.$$eval(RUNNER, (all) => Promise.all(all.map((runner) => runner.run())));
  assert.equal(new Set(scripts()).size, scripts().length);
  assert.doesNotMatch(scripts().join(), /editor/);
});

test('with no editor to be had, and a failed download, the edit still runs', async (t) => {
  const missing = (_, response) => response.writeHead(503).end();
  const page = await open(t, inScript('1'), {
    files: { [partPath('editor')]: missing, [partPath('interpreter')]: missing },
  });
  await page.click('simia-runner >>> textarea');
  await page.keyboard.type(' + 41');
  await control(page, 'Enter');
  await shows(page, RUNNER, /Could not load http\S+interpreter/);
  delete page.site.files[partPath('interpreter')];
  await control(page, 'Enter');
  await shows(page, RUNNER, '42\n');
});

test('keys typed while the editor is on its way are kept', async (t) => {
  const page = await open(t, inScript('1'), {
    before: (page) => page.emulateNetworkConditions({ download: -1, upload: -1, latency: 300 }),
  });
  await page.click('simia-runner >>> textarea');
  await page.keyboard.type(' + 1'.repeat(30), { delay: 10 });
  await found(page, 'simia-runner >>> .cm-focused');
  assert.equal((await run(page, RUNNER)).value, '31');
});

for (const type of ['', 'type="module"']) {
  test(`the script tag is a runner ${type}`, async (t) => {
    const kit = `<script ${type} src="/simia/simia.js" data-src="a.simia" data-input="#in" data-output="#out" data-x="!"></script>`;
    const page = await open(t, '<input id="in" value="a"><p id="out"></p>', {
      kit,
      files: { '/a.simia': 'read() + env("x")' },
    });
    await until(() => page.$eval('#out', (out) => out.textContent), 'a!');
  });
}

test('listeners that throw stop no run', async (t) => {
  const page = await open(t, inScript('log(1)'));
  await page.evaluate(() => {
    for (const name of ['run', 'output', 'result'])
      addEventListener(`simia-${name}`, () => JSON.parse(name));
  });
  assert.deepEqual([await stdout(page), await stdout(page)], ['1\n', '1\n']);
  assert.equal(page.errors.splice(0).length, 6);
});

test("the script tag's switches ignore letter case", async (t) => {
  const page = await open(t, '<pre class="language-simia">1</pre>', {
    kit: '<script src="/simia/simia.js" data-enhance="True" data-persist="False"></script>',
  });
  await page.click('simia-runner >>> textarea');
  await page.keyboard.type('2');
  assert.equal((await run(page, RUNNER)).value, '12');
  assert.equal(await page.evaluate(() => localStorage.length), 0);
});

test('data-enhance takes a selector and hands on its attributes; a bad one is named', async (t) => {
  const kit = (selector) =>
    `<script src="/simia/simia.js" data-enhance="${selector}" data-session="s" data-autorun></script>`;
  const blocks = '<pre class="live">let a = 2</pre><pre>no</pre><pre class="live">a * 2</pre>';
  await shows(await open(t, blocks, { kit: kit('.live') }), 'simia-runner:last-child', '4\n');
  await shows(
    await open(t, blocks, { kit: kit('..') }),
    RUNNER,
    /data-enhance="\.\." is not a CSS selector/,
    'message',
  );
});
