import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { found, open, partPath, reaches, run, serve, shows, visit } from '../support/site.js';

const RUNNER = 'simia-runner';
const TAG = '<script src="/simia/simia.js" defer data-step data-enhance></script>';
const step = (page, selector = RUNNER) =>
  page.$eval(selector, (runner) =>
    runner.step().then(
      ({ line }) => line,
      ({ message }) => message,
    ),
  );

test('a page fetches nothing for stepping until it has data-step, and most of it at the first step', async (t) => {
  const page = await open(t, '<simia-runner>1</simia-runner>');
  const parts = () =>
    ['tools', 'walkthrough', 'stepper'].filter((name) =>
      page.site.requests.includes(partPath(name)),
    );
  await run(page, RUNNER);
  assert.deepEqual(parts(), []);
  await page.$eval(RUNNER, (runner) => runner.toggleAttribute('data-step'));
  await found(page, `${RUNNER} >>> [part=step]`);
  await run(page, RUNNER);
  assert.deepEqual(parts(), ['tools']);
  assert.equal(await step(page), 1);
  assert.deepEqual(parts(), ['tools', 'walkthrough', 'stepper']);
});

test("data-step on the script tag reaches the page's simia snippets, and no others", async (t) => {
  const page = await open(
    t,
    `<simia-language data-name="toy" data-href="/toy.wasm"></simia-language>
    <simia-runner id="toy" data-lang="toy" data-step>say hi</simia-runner>
    <simia-runner id="off" data-step="off">1</simia-runner>
    <simia-runner id="plain">1</simia-runner>
    <pre><code class="language-simia">1</code></pre>`,
    { kit: TAG },
  );
  await found(page, '#plain >>> [part=step]');
  await found(page, `${RUNNER}[data-enhance] >>> [part=step]`);
  assert.equal(
    await step(page, '#toy'),
    'step() works only on simia code, and this runner runs toy.',
  );
  for (const id of ['#toy', '#off']) assert.equal(await page.$(`${id} >>> [part=step]`), null);
});

test('a failed download is shown, and the next step tries again', async (t) => {
  let isDown = true;
  const page = await open(t, '<simia-runner data-step>1</simia-runner>', {
    async before(page) {
      await page.setRequestInterception(true);
      page.on('request', (request) =>
        isDown && request.url().includes('stepper') ? request.abort() : request.continue(),
      );
    },
  });
  await found(page, `${RUNNER} >>> [part=step]`);
  assert.match(await step(page), /simia-stepper/);
  await shows(page, RUNNER, /simia-stepper/);
  await reaches(page, RUNNER, 'idle');
  isDown = false;
  assert.equal(await step(page), 1);
});

test('the demo is stepped through by touch at 360 px, under a strict policy', async (t) => {
  const files = ['stepping.html', 'site.css', 'icon.svg'];
  const site = await serve(
    t,
    Object.fromEntries(files.map((name) => [`/${name}`, readFileSync(`demo/${name}`)])),
    { 'Content-Security-Policy': "default-src 'self'" },
  );
  const page = await visit(t, `${site.origin}/stepping.html`, (page) =>
    page.setViewport({ width: 360, height: 740, hasTouch: true, isMobile: true }),
  );
  const tap = async (selector) => (await found(page, selector)).tap();

  await tap('#sort >>> [part=step]');
  await tap('#sort >>> [aria-label="Pause at line 6"]');
  await tap('#sort >>> [part=run]');
  await shows(page, '#sort', /\[2, 5, 8, 1, 9, 3\] changed/, 'variables');
  await tap('#sort >>> [aria-label="Pause at line 6"]');
  await tap('#sort >>> [part=run]');
  await shows(page, '#sort', '[1, 2, 3, 5, 8, 9]\n');

  for (let i = 0; i < 11; i++) await step(page, '#recursion');
  await shows(page, '#recursion', /n4.*n3.*n2.*n1returns1$/, 'variables');
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.deepEqual(page.logs, []);
});
