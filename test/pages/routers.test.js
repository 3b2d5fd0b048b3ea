// Pages that a router swaps, or a framework owns. test/sites tries the real generators.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { found, open, run, shows, until } from '../support/site.js';

const RUNNER = 'simia-runner';
const kit = '<script src="/simia/simia.js" defer data-enhance data-persist></script>';
const block = (code) => `<pre><code class="language-simia">${code}</code></pre>`;
const codeOf = (page) =>
  page.$$eval(RUNNER, (all) =>
    all
      .map(({ shadowRoot }) => shadowRoot.querySelector('.cm-content,textarea'))
      .map((box) => box?.value ?? box?.textContent)
      .join(),
  );
const showsCode = (page, expected) => until(() => codeOf(page), expected);

async function append(page, selector, text) {
  await page.$eval(selector, (runner) => runner.focus());
  await page.keyboard.press('End');
  await page.keyboard.type(text);
}

/** Changes the address only after the content, as some routers do. */
function navigate(page, path, html) {
  return page.evaluate(
    async (path, html) => {
      document.querySelector('main').innerHTML = html;
      await new Promise((resolve) => queueMicrotask(() => queueMicrotask(resolve)));
      history.pushState(null, '', path);
    },
    path,
    html,
  );
}

for (const [name, markup] of Object.entries({
  'enhanced blocks': block,
  'runners with a bare data-persist': (code) => `<simia-runner data-persist>${code}</simia-runner>`,
})) {
  test(`${name} that a router brings keep their edits by page`, async (t) => {
    const post = markup('1') + markup('2');
    const html = `${kit}<main>${post}</main>`;
    const files = { '/b.html': `<!doctype html>${html}` };
    const page = await open(t, `<main>${post}</main>`, { kit, files });
    await append(page, `${RUNNER}:last-child`, '0');
    await navigate(page, '/b.html', post);
    await showsCode(page, '1,2');
    await append(page, RUNNER, '5');
    await navigate(page, '/', post);
    await showsCode(page, '1,20');
    await page.goto(`${page.site.origin}/b.html`);
    await showsCode(page, '15,2');
    assert.equal(await page.$('simia-runner >>> [part=restore]'), null);
  });
}

test('an edit follows its block when the author adds one above it', async (t) => {
  const page = await open(t, block('1') + block('2'), { kit });
  await append(page, RUNNER, '0');
  page.site.files['/'] = `<!doctype html>${kit}${['3', '1', '2'].map(block).join('')}`;
  await page.reload();
  await showsCode(page, '3,10,2');
  assert.equal(await page.$('simia-runner >>> [part=restore]'), null);
});

test('a program stops when its block leaves', async (t) => {
  const page = await open(t, `<main>${block('for { sleep(1) }')}</main>`, { kit });
  await page.$eval(RUNNER, (runner) => void (window.result = runner.run()));
  await navigate(page, '/b', block('2'));
  assert.equal(await page.evaluate(async () => (await window.result).exitCode), 130);
  await showsCode(page, '2');
});

test("a theme's frame and copy button go with the block, but not the article", async (t) => {
  const page = await open(
    t,
    `<div class="language-simia"><button>Copy</button><pre>1</pre></div>
    <div class="expressive-code"><figure><pre data-language="simia">2</pre><div class="copy"><button>Copy</button></div></figure></div>
    <div class="language-en"><p>Text</p>${block('3')}</div>`,
    { kit },
  );
  await showsCode(page, '1,2,3');
  const shown = (selector) =>
    page.$$eval(selector, (all) => all.filter((node) => node.offsetHeight).length);
  assert.deepEqual([await shown('button'), await shown('p')], [0, 1]);
});

test('a framework hydrates its page untouched, and can then change and remove a block', async (t) => {
  const app = `import { h, hydrate, render } from '/preact.js';
    const root = document.querySelector('#app');
    const post = (code) => h('article', null, code && h('pre', { class: 'language-simia' }, code), h('p', { id: 'out' }, 'old'));
    await new Promise((resolve) => setTimeout(resolve, 300));
    window.before = root.innerHTML;
    hydrate(post('1'), root);
    window.show = (code) => render(post(code), root);`;
  const html = '<article><pre class="language-simia">1</pre><p id="out">old</p></article>';
  const page = await open(t, `<div id="app">${html}</div><script type="module">${app}</script>`, {
    kit,
    files: { '/preact.js': readFileSync(new URL(import.meta.resolve('preact'))) },
  });
  assert.equal(await page.evaluate(() => window.before), html);
  assert.equal((await run(page, RUNNER)).value, '1');
  assert.equal(await page.$eval('pre.language-simia', (pre) => pre.offsetHeight), 0);
  for (const code of ['2', '', '3']) {
    await page.evaluate((code) => window.show(code), code);
    await showsCode(page, code);
  }
});

test('a new source starts a runner that starts by itself, even in mid-run', async (t) => {
  const page = await open(t, '<simia-runner data-autorun>log(1); for { sleep(5) }</simia-runner>');
  await shows(page, 'simia-runner', '1\n');
  await page.$eval('simia-runner', (runner) => (runner.source = 'log(2)'));
  await shows(page, 'simia-runner', '2\n');
});

test('a new source stops the old program and clears its output', async (t) => {
  const page = await open(
    t,
    '<simia-runner></simia-runner><simia-runner id="auto" data-autorun>1</simia-runner><simia-repl data-greeting="">1</simia-repl>',
  );
  await shows(page, '#auto', '1\n');
  await shows(page, 'simia-repl', '>> 1\n1\n');
  await page.$eval(RUNNER, (runner) => {
    runner.source = 'for { log(1); sleep(5) }';
    void runner.run();
  });
  await shows(page, RUNNER, /^1\n/);
  await page.$$eval('simia-runner,simia-repl', (all) => all.forEach((each) => (each.source = '2')));
  await shows(page, '#auto', '2\n');
  await shows(page, 'simia-repl', '>> 2\n2\n');
  await shows(page, RUNNER, '');
  await shows(page, RUNNER, '', 'status');
  await found(page, 'simia-runner[state=idle]');
});
