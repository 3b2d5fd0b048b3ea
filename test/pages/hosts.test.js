// What real pages do to an embed. Each situation is tried on all three elements.
import assert from 'node:assert/strict';
import { copyFileSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { folder } from '../support/cli.js';
import { PRINTED, SAVED } from '../support/encodings.js';
import {
  enter,
  found,
  KIT,
  open,
  partPath,
  reaches,
  run,
  serve,
  shows,
  textOf,
  until,
  visit,
} from '../support/site.js';

const TAGS = ['simia-repl', 'simia-terminal', 'simia-runner'];
const SETUP = '<script type="text/simia" data-setup>let x = 42</script>';
const all = (attributes = '', children = SETUP) =>
  TAGS.map((tag) => `<${tag} ${attributes}>${children}</${tag}>`).join('');
const command = (tag, source) => (tag === 'simia-terminal' ? `simia -e '${source}'` : source);
const simia = (page, tag, source) => run(page, tag, command(tag, source));
const style = (page, selector, name) =>
  page.$eval(selector, (element, name) => getComputedStyle(element)[name], name);

async function allWork(page) {
  for (const tag of TAGS) {
    const { stdout, stderr } = await simia(page, tag, 'log(x)');
    assert.equal(stderr + stdout, '42\n', tag);
    assert.equal(await style(page, `${tag} >>> [part=frame]`, 'borderTopLeftRadius'), '10px');
  }
}

test('the script is in the head, not deferred, and the HTML arrives slowly', async (t) => {
  const html = `<!doctype html><script src="/simia/simia.js"></script><body>${all()}
    <simia-runner data-input="#in" data-output="#out"><script type="text/simia">read() + "!"</script></simia-runner><input id="in" value="late"><p id="out">`;
  const drip = async (_, response) => {
    response.writeHead(200, { 'content-type': 'text/html' });
    for (const piece of html.split(/(?=<)/))
      await new Promise((resolve) => response.write(piece, () => setTimeout(resolve, 25)));
    response.end();
  };
  const page = await visit(t, (await serve(t, { '/': drip })).origin);
  await allWork(page);
  await until(() => page.$eval('#out', (out) => out.textContent), 'late!');
});

test('the script is injected after load, and again', async (t) => {
  const page = await open(t, all(), { kit: '' });
  for (const type of ['', 'module', '']) await page.addScriptTag({ url: '/simia/simia.js', type });
  await allWork(page);
});

test('the script is a module', async (t) => {
  await allWork(
    await open(t, all(), { kit: '<script type="module" src="/simia/simia.js"></script>' }),
  );
});

test('the kit is on another origin, which sets no headers', async (t) => {
  const page = await open(t, all(), {
    kit: `<script src="${(await serve(t)).origin}/simia/simia.js"></script>`,
  });
  await allWork(page);
  await page.click('simia-runner >>> [part=editor]');
  await page.keyboard.type('1');
  await found(page, 'simia-runner >>> .cm-editor');
});

test('a page opened from a file runs all three with simia.all.js, which has the two globals', async (t) => {
  const root = folder(t);
  copyFileSync('dist/simia.all.js', `${root}/kit.js`);
  writeFileSync(`${root}/index.html`, `<!doctype html><script src="kit.js"></script>${all()}`);
  const page = await visit(t, pathToFileURL(`${root}/index.html`).href);
  await allWork(page);
  assert.match(
    await page.evaluate(() => window.simia('1 + 1') + ' ' + window.simia_version),
    /^2 \d/,
  );
});

test('a lazy part fails to download once', async (t) => {
  const page = await open(t, all(), {
    files: { [partPath('interpreter')]: (_, response) => response.writeHead(503).end() },
  });
  for (const tag of TAGS) {
    assert.equal((await simia(page, tag, '1')).ok, false);
    await shows(page, tag, /Could not load http/);
  }
  delete page.site.files[partPath('interpreter')];
  await allWork(page);
});

for (const policy of [
  "default-src 'self'",
  "require-trusted-types-for 'script'; trusted-types simia",
  "script-src 'nonce-abc'",
]) {
  test(`under ${policy} they run, are styled, and cause no report`, async (t) => {
    const before = (page) =>
      page.evaluateOnNewDocument(() => {
        window.reports = [];
        addEventListener('securitypolicyviolation', (event) =>
          window.reports.push(event.violatedDirective),
        );
      });
    const page = await open(t, all('data-jit="off"'), {
      kit: KIT.replace('defer', 'nonce="abc"'),
      headers: { 'content-security-policy': policy },
      before,
    });
    await allWork(page);
    assert.equal(
      (
        await simia(
          page,
          'simia-repl',
          String.raw`import "ui"; ui.show(ui.plot([1], {"title": "T"})); log("\e[31mred")`,
        )
      ).stderr,
      '',
    );
    await page.click('simia-runner >>> [part=editor]');
    await page.keyboard.type('len(');
    await found(page, 'simia-runner >>> .cm-editor');
    assert.deepEqual(await page.evaluate(() => window.reports), []);
  });
}

test('moving an element keeps its edits and its run, and repeats nothing; removing it stops it', async (t) => {
  const page = await open(
    t,
    `<simia-repl>log("once")</simia-repl><simia-terminal data-run="echo once"></simia-terminal>
    <simia-runner data-autorun>log("once")</simia-runner>`,
    { before: (page) => page.setViewport({ width: 800, height: 1200 }) },
  );
  for (const tag of TAGS) await shows(page, tag, /^once\n/m);
  for (const tag of TAGS) {
    await page.click(`${tag} >>> textarea`);
    await page.keyboard.type(' // mine');
    await page.$eval(
      tag,
      (element, line) => void (window.result = element.run(line)),
      command(tag, 'sleep(60000)'),
    );
    await reaches(page, tag, 'running');
    const element = await page.$(tag);
    await element.evaluate(async (element) => {
      window.runs = 0;
      element.addEventListener('simia-run', () => window.runs++);
      document.body.append(element);
      await new Promise((resolve) => setTimeout(resolve, 100));
    });
    const text = await element.evaluate(
      ({ shadowRoot }) =>
        shadowRoot.querySelector('.cm-content')?.textContent ??
        shadowRoot.querySelector('textarea').value,
    );
    assert.match(text, /\/\/ mine$/);
    assert.deepEqual(await element.evaluate((element) => [element.state, window.runs]), [
      'running',
      0,
    ]);
    assert.equal(
      await element.evaluate(async (element) => (element.remove(), (await window.result).exitCode)),
      130,
    );
  }
});

for (const [name, spoil] of Object.entries({
  throws: () => Object.defineProperty(window, 'localStorage', { get: () => JSON.parse('{') }),
  'is full': () => (Storage.prototype.setItem = () => JSON.parse('{')),
  'holds rubbish': () =>
    (localStorage['simia:k'] = '{"version":1,"history":{"simia":7},"edits":[null,{"text":1}]}'),
})) {
  test(`localStorage ${name}`, async (t) => {
    const page = await open(t, all('data-persist="k"'), {
      before: (page) => page.evaluateOnNewDocument(spoil),
    });
    for (const tag of TAGS) {
      await page.$eval(tag, (element) => element.focus());
      await enter(page, '1');
    }
    await allWork(page);
  });
}

test("a later version's stored data is left as it is", async (t) => {
  const page = await open(t, '<simia-repl data-persist="k"></simia-repl>');
  await page.evaluate(() => (localStorage['simia:k'] = '{"version":99}'));
  await page.click('simia-repl');
  await enter(page, '1');
  await shows(page, 'simia-repl', /1\n1\n/);
  assert.equal(await page.evaluate(() => localStorage['simia:k']), '{"version":99}');
});

test('a page that centres text, resets all styles and is right-to-left changes nothing inside', async (t) => {
  const boxes = (page) =>
    page.$$eval(TAGS.join(), (elements) =>
      elements.flatMap(({ shadowRoot }) => {
        const frame = shadowRoot.querySelector('[part=frame]').getBoundingClientRect();
        return [...shadowRoot.querySelectorAll('button, .mirror, .line span')].map((node) => {
          const { x, y, width, height } = node.getBoundingClientRect();
          return width ? [x - frame.x, y - frame.y, width, height].map(Math.round) : [];
        });
      }),
    );
  const hostile = `<style>* { all: unset } head, style, script { display: none } html, body { display: block }
    body { margin: 8px; direction: rtl; text-align: center; text-transform: uppercase; letter-spacing: 3px; font: italic 30px/3 serif; white-space: nowrap }</style>`;
  const plain = await boxes(await open(t, all()));
  assert.deepEqual(await boxes(await open(t, hostile + all())), plain);
});

test('with or without a doctype, an element is as tall as its content, or as the page says', async (t) => {
  const heights = async (head) => {
    const { origin } = await serve(t, { '/': `${head}${KIT}<body>${all()}` });
    const page = await visit(t, origin);
    return page.$$eval(TAGS.join(), (elements) =>
      elements.map(({ shadowRoot }) => shadowRoot.querySelector('[part=frame]').offsetHeight),
    );
  };
  assert.deepEqual(await heights(''), await heights('<!doctype html>'));
  for (const doctype of ['', '<!doctype html>'])
    assert.deepEqual(
      await heights(`${doctype}<style>${TAGS} { height: 450px }</style>`),
      [450, 450, 450],
    );
});

test('without JavaScript, a <pre> child is readable', async (t) => {
  const page = await open(t, all('', '<pre>log(1)</pre>'), {
    before: (page) => page.setJavaScriptEnabled(false),
  });
  assert.equal((await page.evaluate(() => document.body.innerText)).match(/log\(1\)/g).length, 3);
});

test('running out of sight moves neither the focus nor the page', async (t) => {
  const page = await open(
    t,
    `<input id="mine" autofocus><div style="height: 200vh"></div>${all()}`,
  );
  await page.focus('#mine');
  for (const tag of TAGS) {
    await page.$eval(
      tag,
      (element, line) => void element.run(line),
      command(tag, 'each(0..50, log); input()'),
    );
    await reaches(page, tag, 'waiting');
  }
  assert.deepEqual(await page.evaluate(() => [document.activeElement.id, scrollY]), ['mine', 0]);
});

test('on a phone, text is 16 px, nothing overflows at 320 px, and buttons stand in for Ctrl', async (t) => {
  const before = (page) =>
    page.setViewport({ width: 320, height: 640, isMobile: true, hasTouch: true });
  const page = await open(t, `<meta name="viewport" content="width=device-width">${all()}`, {
    before,
  });
  for (const tag of TAGS) {
    await page.$eval(
      tag,
      (element, line) => void element.run(line),
      command(tag, 'log(repeat("w", 300)); input()'),
    );
    await reaches(page, tag, 'waiting');
    const fields = await page.$$eval(`${tag} >>> textarea`, (all) =>
      all.map((field) =>
        [
          getComputedStyle(field).fontSize,
          ...['autocorrect', 'autocapitalize'].map((name) => field.getAttribute(name)),
        ].join(),
      ),
    );
    assert.deepEqual(new Set(fields), new Set(['16px,off,off']));
    const overflows = await page.$$eval(
      `${tag} >>> *`,
      (all) => all.filter((node) => node.getBoundingClientRect().right > 320).length,
    );
    assert.equal(overflows, 0);
    await page.tap(`${tag} >>> [part=stop]`);
    await reaches(page, tag, 'idle');
    if (tag === 'simia-runner') continue;
    await page.tap(`${tag} >>> [part=previous]`);
    assert.match(await page.$eval(`${tag} >>> textarea`, (field) => field.value), /repeat/);
  }
});

test('a flood is cut, and Stop ends it', async (t) => {
  const page = await open(t, all());
  for (const tag of TAGS) {
    await page.$eval(
      tag,
      (element, line) => void element.run(line),
      command(tag, 'log(repeat("x", 10_000_000)); for { log(1) }'),
    );
    await shows(page, tag, /^Earlier output dropped[^]*\n1\n/);
    await page.click(`${tag} >>> [part=stop]`);
    await reaches(page, tag, 'idle');
    assert.ok((await textOf(page, tag)).length < 70_000);
  }
});

test('set-up code and data-src survive what publishing does to them', async (t) => {
  const files = { '/a.simia': SAVED['UTF-16LE'], '/page.simia': '<!doctype html>' };
  const page = await open(
    t,
    all(
      'data-src="a.simia"',
      '<script type="text/simia" data-setup>log(1<2, “<b>”, "&amp;")</script>',
    ),
    { files },
  );
  for (const tag of TAGS) {
    const { stdout } = await run(
      page,
      tag,
      tag === 'simia-runner' ? undefined : command(tag, 'nil'),
    );
    assert.ok(stdout.includes(PRINTED) || (await textOf(page, tag)).includes(PRINTED), tag);
    await shows(page, tag, /true\n<b>\n&amp;\n/);
  }
  const wrong = await open(t, all('data-src="page.simia"'), { files });
  for (const tag of TAGS)
    assert.match((await simia(wrong, tag, '1')).stderr, /page.simia gave a web page/);
});
