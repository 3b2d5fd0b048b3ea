// `output` blocks and `data-prints`: what a snippet prints, shown until it is run.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { found, KIT, open, partPath, reaches, run, shows, textOf, until } from '../support/site.js';

const RUNNER = 'simia-runner';
const kit = KIT.replace('defer', 'defer data-enhance');
const pre = (language, text) => `<pre><code class="language-${language}">${text}\n</code></pre>`;
/** The blocks that show outside the elements. */
const strayText = (page) =>
  page.$$eval(
    'pre',
    (all) => `${all.filter((pre) => pre.offsetHeight).map((pre) => pre.textContent.trim())}`,
  );

test('data-prints is the output until the first run, and again after Reset', async (t) => {
  const page = await open(
    t,
    '<simia-runner><pre>sleep(200); log("now")</pre><pre data-prints>  &lt;b>then</pre></simia-runner>',
  );
  await shows(page, RUNNER, '  <b>then\n');
  assert.equal(await page.$eval(`${RUNNER} >>> .announcer`, (node) => node.textContent), '');
  assert.ok(!page.site.requests.includes(partPath('interpreter')));
  await page.$eval(RUNNER, (runner) => {
    window.heights = new Set();
    new ResizeObserver(() => window.heights.add(runner.offsetHeight)).observe(runner);
  });
  await page.click(`${RUNNER} >>> [part=run]`);
  await shows(page, RUNNER, 'now\n');
  await reaches(page, RUNNER, 'idle');
  await page.click(`${RUNNER} >>> [part=reset]`);
  await shows(page, RUNNER, '  <b>then\n');
  assert.equal(await page.evaluate(() => window.heights.size), 1, 'the page has jumped');

  await page.$eval(RUNNER, (runner) => runner.clear());
  await shows(page, RUNNER, '');
});

test("a run's output stays, though it is empty and the tools come late", async (t) => {
  const page = await open(t, '<simia-runner><pre>let a = 1</pre></simia-runner>');
  await run(page, RUNNER);
  await page.$eval(RUNNER, (runner) =>
    runner.insertAdjacentHTML('beforeend', '<pre data-prints>old</pre><pre data-check></pre>'),
  );
  await found(page, `${RUNNER} >>> [part=check]`);
  assert.equal(await textOf(page, RUNNER), '');
});

const MARKUPS = {
  CommonMark: pre,
  'an element': (language, text) =>
    language === 'simia'
      ? `<simia-runner>${pre(language, text)}</simia-runner>`
      : pre(language, text),
  Pandoc: (language, text) => `<pre class="${language}"><code>${text}</code></pre>`,
  GitHub: (language, text) => `<div><pre lang="${language}"><code>${text}</code></pre></div>`,
  Hugo: (language, text) =>
    `<div class="highlight"><table><tr><td><pre><code><span class="lnt">1</span></code></pre><td><pre><code data-lang="${language}">${text}</code></pre></table></div>`,
  Jekyll: (language, text) =>
    `<div class="language-${language} highlighter-rouge"><div class="highlight"><pre class="highlight"><code>${text}</code></pre></div></div>`,
  VitePress: (language, text) =>
    `<div class="language-${language}"><button>Copy</button><span class="lang">${language}</span><pre><code><span class="line">${text}</span></code></pre></div><!---->`,
  Starlight: (language, text) =>
    `<div class="expressive-code"><figure><pre data-language="${language}"><code><div class="ec-line"><div>${text}</div></div></code></pre><button>Copy</button></figure></div>`,
};

test("an output block is shown once, in each generator's markup, and only right after a snippet", async (t) => {
  const pairs = Object.entries(MARKUPS).map(
    ([name, block]) => `${block('simia', 'log(1)')}\n${block('output', ` ${name}`)}`,
  );
  const others = [
    `${pre('simia', '1')}<p>Text</p>${pre('output', 'after text')}`,
    `${pre('simia', '1')}text${pre('output', 'after bare text')}`,
    `${pre('simia', '1')}<div><p>Note</p>${pre('output', 'in a note')}</div>`,
    `${pre('go', 'go')}${pre('output', 'of go')}`,
  ];
  const page = await open(t, [...pairs, ...others].join('\n'), { kit });
  const outputs = () =>
    page.$$eval(`${RUNNER} >>> [part=output]`, (all) => all.map((one) => one.textContent).join(''));
  await until(
    outputs,
    Object.keys(MARKUPS)
      .map((name) => ` ${name}\n`)
      .join(''),
  );
  await until(() => strayText(page), 'after text,after bare text,in a note,go,of go');
  assert.equal((await run(page, RUNNER)).stdout, '1\n');
});

test('an output block in a runner is what it prints, unless it is the only block', async (t) => {
  const markups = Object.entries(MARKUPS).filter(([name]) => name !== 'an element');
  const runners = markups.flatMap(([name, block]) => [
    `<simia-runner class="both">${block('simia', 'log(1)')}\n${block('output', ` ${name}`)}</simia-runner>`,
    `<simia-runner class="only">${block('output', 'log(2)')}</simia-runner>`,
  ]);
  const page = await open(t, `<table><tr><td>${runners.join('\n')}</table>`);
  await until(
    () =>
      page.$$eval(`${RUNNER} >>> [part=output]`, (all) =>
        all.map((one) => one.textContent).join(''),
      ),
    markups.map(([name]) => ` ${name}\n`).join(''),
  );
  const printed = await page.$$eval(RUNNER, (all) =>
    Promise.all(all.map(async (runner) => (await runner.run()).stdout)),
  );
  assert.equal(printed.join(''), '1\n2\n'.repeat(markups.length));
});

test("with data-enhance, a runner that names no language gets its block's", async (t) => {
  const module = 'export const run = () => {}';
  const runners = [
    ...Object.values(MARKUPS).map(
      (block) => `<simia-runner>${block('calc', '1')}${block('output', '1')}</simia-runner>`,
    ),
    `<simia-runner data-lang="simia">${pre('calc', '1')}</simia-runner>`,
    `<simia-runner>${pre('go', '1')}</simia-runner>`,
    `<simia-runner>${pre('simia', '1')}<div data-file="a">${pre('calc', '1')}</div></simia-runner>`,
  ];
  const page = await open(
    t,
    `<simia-language data-name="calc" data-href="/calc.js"></simia-language>${runners.join('')}`,
    { kit, files: { '/calc.js': module } },
  );
  await until(
    () => page.$$eval(RUNNER, (all) => `${all.map((runner) => runner.dataset.lang)}`),
    `${'calc,'.repeat(Object.keys(MARKUPS).length)}simia,,`,
  );
});

test('the block stays in view if the runner cannot show it', async (t) => {
  const files = { [partPath('tools')]: (_, response) => response.writeHead(503).end() };
  const page = await open(t, pre('simia', '1') + pre('output', 'one'), { kit, files });
  await shows(page, RUNNER, /Could not load/, 'message');
  assert.equal(await strayText(page), 'one');
});

test("beside a framework's blocks, the runner follows what becomes of them", async (t) => {
  const page = await open(
    t,
    `<main>${pre('simia', '1')}${pre('output', 'one')}</main>
    <script>document.querySelector('main').__vue_app__ = {}</script>`,
    { kit },
  );
  const change = (action) => page.$$eval('main > pre', action);
  await shows(page, RUNNER, 'one\n');
  await until(() => strayText(page), '');
  await change(([, output]) => (output.firstChild.textContent = 'two'));
  await shows(page, RUNNER, 'two\n');
  await change(([, output]) => output.before(document.createElement('hr')));
  await shows(page, RUNNER, '');
  assert.equal(await strayText(page), 'two');
  await page.$eval('hr', (rule) => rule.remove());
  await shows(page, RUNNER, 'two\n');
  await change(([code]) => code.remove());
  await until(() => strayText(page), 'two');
});
