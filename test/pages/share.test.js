// Making and opening share links. share-safety.test.js has what a link's code may not do.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { needs } from '../support/go.js';
import { gigabyte, linkData } from '../support/link-data.js';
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
import { found, KIT, open, run, shows, textOf, until } from '../support/site.js';
import { WEBKIT, WEBKIT_NAME } from '../support/webkit-driver.js';
import { openWebKit } from '../support/webkit-page.js';

const RUNNER = 'simia-runner';
const A = snippet('1', 'id="a"');
const LONG = Array.from({ length: 10_000 }, (_, i) => `log("🍌 é ${i}")`).join('\n');

const shareLink = (page, selector) => page.$eval(selector, (runner) => runner.shareLink());
const fragmentOf = async (page, selector) => new URL(await shareLink(page, selector)).hash;
const announces = (page, selector, expected) =>
  until(() => page.$eval(`${selector} >>> .announcer`, (node) => node.textContent), expected);
const republish = (page, body, kit = KIT) =>
  (page.site.files['/'] = `<!doctype html><meta charset="utf-8">${kit}${body}`);

async function assertAccessible(page) {
  await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run('simia-runner'));
  assert.deepEqual(
    violations.map(({ id }) => id),
    [],
  );
}

test('Share copies a link, which scrolls to the code and says where it came from', async (t) => {
  const body = `${snippet('1')}<p style="height: 200vh"></p><details><summary>More</summary>${snippet('2', 'class="b"')}</details>`;
  const page = await open(t, body);
  await page
    .browserContext()
    .overridePermissions(page.site.origin, ['clipboard-read', 'clipboard-sanitized-write']);
  await page.click('summary');
  await append(page, '.b', '0');
  await press(page, '.b', 'share');
  await shows(page, '.b', /^Link copied/, 'shared');
  await announces(page, '.b', /^Link copied/);
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, await shareLink(page, '.b'));
  await append(page, '.b', '0');
  await shows(page, '.b', '', 'shared');

  await arrive(page, new URL(link).hash);
  await showsCode(page, RUNNER, '1|20');
  await announces(page, '.b', LINKED);
  const notice = await found(page, '.b >>> [part=notice]');
  await until(() => notice.isIntersectingViewport(), true);
  await assertAccessible(page);
  await press(page, '.b', 'run');
  await shows(page, '.b', '20\n');
});

test('a refused clipboard shows the link, selected', async (t) => {
  const page = await open(t, A);
  await page.browserContext().overridePermissions(page.site.origin, []);
  await press(page, '#a', 'share');
  await announces(page, '#a', /Copy it from here/);
  const selected = ({ shadowRoot: { activeElement: field } }) =>
    field.value?.slice(field.selectionStart, field.selectionEnd);
  await until(() => page.$eval('#a', selected), await shareLink(page, '#a'));
  await assertAccessible(page);
});

test('no link is made of too much code, or by a runner that could not open it', async (t) => {
  const page = await open(
    t,
    `${A}<simia-runner id="plain">1</simia-runner><input>${snippet('1', 'id="hidden" data-input="input"')}`,
  );
  await page.$eval('#a', (runner) => (runner.source = `"${'x'.repeat(263_000)}"`));
  await assert.rejects(shareLink(page, '#a'), /too long for a link, which holds up to 256 KB/);
  await press(page, '#a', 'share');
  await announces(page, '#a', /too long for a link/);
  await assert.rejects(shareLink(page, '#plain'), /needs data-share/);
  await assert.rejects(shareLink(page, '#hidden'), /needs a runner that shows its code/);
});

test('a link of version 1 still opens', async (t) => {
  const page = await open(t, snippet('1') + snippet('log("Hello")') + snippet('3'));
  await arrive(
    page,
    '#simia=1.eJyrVspMUbJSUtJRyk0sylayUjJMLjA0MypX0lFKSk3LL0pVslJKTSvPKzRR0lFKTCtJLQIJVJWVmRgp6SiVlGfmKVkZ0QBjFSlaGOko5qXnpJRlKVoZ0mtVw5Z1ekaSh6HVZ1bk5OsofJjf26OkCQBNPSMr',
  );
  await showsCode(page, RUNNER, '1|log("Héllo, 🍌")|3');
  assert.doesNotMatch(await textOf(page, `${RUNNER}:nth-child(2)`, 'notice'), /changed/);
});

test(
  '10,000 lines with emoji go from Chromium to WebKit, and back',
  needs(WEBKIT, WEBKIT_NAME),
  async (t) => {
    const page = await open(t, snippet('1') + snippet('2', 'class="b"'));
    await page.$eval(
      '.b >>> textarea',
      (field, code) => {
        field.value = code;
        field.dispatchEvent(new Event('input'));
      },
      LONG,
    );
    const webkit = await openWebKit();
    t.after(webkit.close);
    await webkit.goto(await shareLink(page, '.b'));
    const code = () => document.querySelector('.b').shadowRoot?.querySelector('textarea')?.value;
    await until(async () => (await webkit.evaluate(code)) === LONG, true);

    const back = await webkit.evaluate(() => document.querySelector('.b').shareLink());
    await arrive(page, new URL(back).hash);
    await shows(page, '.b', LINKED, 'notice');
    assert.ok((await page.evaluate(code)) === LONG);

    const notice = () =>
      document.querySelector('simia-runner').shadowRoot.querySelector('[part=notice]')?.textContent;
    for (const [link, expected] of [
      [back.slice(0, -9), /damaged/],
      [`${page.site.origin}/#simia=${gigabyte()}`, /more than 256 KB/],
    ]) {
      await webkit.goto(link);
      await until(() => webkit.evaluate(notice), expected);
    }
  },
);

test('a cut, later or huge link gets a message, and other fragments are left alone', async (t) => {
  // Counts the bytes that the browser unpacks.
  const before = (page) =>
    page.evaluateOnNewDocument(() => {
      const Real = DecompressionStream;
      window.unpacked = 0;
      window.DecompressionStream = function (format) {
        const { readable, writable } = new Real(format);
        const transform = (chunk, out) => ((window.unpacked += chunk.length), out.enqueue(chunk));
        return { writable, readable: readable.pipeThrough(new TransformStream({ transform })) };
      };
    });
  const page = await open(t, `${A}<h2 id="simia">Simia</h2>`, { before });
  for (const [data, expected] of [
    [linkData('2').slice(0, -3), /damaged or cut short/],
    ['2.abc', /later version/],
    [gigabyte(), /more than 256 KB/],
  ]) {
    await arrive(page, `#simia=${data}`);
    await announces(page, '#a', expected);
    await showsCode(page, '#a', '1');
  }
  assert.ok((await page.evaluate(() => window.unpacked)) < 2 ** 20);
  await page.evaluate(() => (location.hash = 'simia'));
  await shows(page, '#a', '', 'notice');
  assert.match(await fragmentOf(page, '#a'), /^#simia=1\.\w+$/);
  assert.equal(new URL(page.url()).hash, '#simia');
});

test("an enhanced block's link follows the author's changes, and lands in no other", async (t) => {
  const kit = '<script src="/simia/simia.js" defer data-enhance data-share></script>';
  const blocks = (...codes) =>
    codes.map((code) => `<pre><code class="language-simia">${code}</code></pre>`).join('');
  const page = await open(t, blocks('1', 'max(6, 7)', '3'), { kit });
  await append(page, `${RUNNER}:nth-child(2)`, ' + 1');
  const fragment = await fragmentOf(page, `${RUNNER}:nth-child(2)`);
  for (const [codes, shown, index, notice] of [
    [['0', '1', 'max(6, 7)', '3'], '0|1|max(6, 7) + 1|3', 3, /run it\.$/],
    [['1', '0', 'min(6, 7)', '3'], '1|0|max(6, 7) + 1|3', 3, /The page has changed/],
    [['1', '3'], '1|3', 1, /is not on the page/],
  ]) {
    republish(page, blocks(...codes), kit);
    await arrive(page, fragment);
    await showsCode(page, RUNNER, shown);
    await shows(page, `${RUNNER}:nth-child(${index})`, notice, 'notice');
  }
  await press(page, RUNNER, 'reopen');
  await showsCode(page, RUNNER, 'max(6, 7) + 1|3');
  await shows(page, RUNNER, LINKED, 'notice');
});

test('a link opens where the router lives in the fragment, and brings the snippets late', async (t) => {
  const pages = {
    '/': snippet('1'),
    '/two': snippet('2') + snippet('', 'class="b" data-src="/b.simia"'),
  };
  const router = `<main></main><script>
    const show = () => setTimeout(() => {
      document.querySelector('main').innerHTML = ${JSON.stringify(pages)}[location.hash.slice(1).split('?')[0] || '/'];
    }, 50);
    addEventListener('hashchange', show);
    show();
  </script>`;
  const page = await open(t, router, { files: { '/b.simia': '3' } });
  await arrive(page, '#/two');
  await showsCode(page, RUNNER, '2|3');
  await append(page, '.b', '0');
  const fragment = await fragmentOf(page, '.b');
  assert.match(fragment, /^#\/two\?simia=1\.\w+$/);
  await arrive(page, fragment);
  await showsCode(page, RUNNER, '2|30');
  await page.evaluate(() => (location.hash = '/'));
  await showsCode(page, RUNNER, '1');
  await page.goBack();
  await showsCode(page, RUNNER, '2|30');
  await press(page, '.b', 'reset');
  await until(() => page.evaluate(() => location.hash), '#/two');
});

test('a link opens where a router changes the address after the content', async (t) => {
  const page = await open(t, '<main></main>', {
    before: (page) => page.evaluateOnNewDocument(() => (window.navigation = undefined)),
  });
  await page.evaluate(
    async (html, data) => {
      document.querySelector('main').innerHTML = html;
      await Promise.resolve();
      history.pushState(null, '', `/post#simia=${data}`);
    },
    snippet('1', 'id="a" data-persist'),
    linkData('2'),
  );
  await showsCode(page, '#a', '2');
});

test('links within a page follow its history, and keep what the reader made of each', async (t) => {
  const page = await openLink(t, A, '2');
  await append(page, '#a', '0');
  await page.evaluate((data) => history.pushState(null, '', `#simia=${data}`), linkData('3'));
  await showsCode(page, '#a', '3');
  await page.goBack();
  await showsCode(page, '#a', '20');
  await page.evaluate(() => (location.hash = 'heading'));
  assert.equal((await run(page, '#a')).value, '20');
});

test("the reader's kept edit outlasts a link, an edit of it, and Reset", async (t) => {
  const page = await open(
    t,
    snippet('1', 'id="a" data-persist="k" data-label-kept="Deins bleibt."'),
  );
  await append(page, '#a', '1');
  const kept = () => page.evaluate(() => localStorage['simia:k']);
  const before = await kept();
  await follow(page, '2');
  await shows(page, '#a', /Deins bleibt\.$/, 'notice');
  await append(page, '#a', '2');
  await press(page, '#a', 'reset');
  await showsCode(page, '#a', '1');
  await shows(page, '#a', '', 'notice');
  assert.equal(await kept(), before);
  await press(page, '#a', 'reopen');
  await showsCode(page, '#a', '22');
  await press(page, '#a', 'restore');
  await showsCode(page, '#a', '11');
  await page.reload();
  await showsCode(page, '#a', '11');
});

test("a playground's link is shown in the runner, and leaves the page's field alone", async (t) => {
  const page = await open(
    t,
    '<textarea>1</textarea><simia-runner data-share data-input="textarea"></simia-runner>',
  );
  await page.type('textarea', '2');
  await arrive(page, await fragmentOf(page, RUNNER));
  await showsCode(page, RUNNER, '21');
  assert.equal((await run(page, RUNNER)).value, '21');
  await press(page, RUNNER, 'reset');
  await showsCode(page, RUNNER, '');
  assert.equal(await textOf(page, RUNNER, 'message'), '');
  assert.equal((await run(page, RUNNER)).value, '1');
});
