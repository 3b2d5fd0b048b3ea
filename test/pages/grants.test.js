import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, run } from '../support/site.js';

const REACH = 'import "js"; js.global.document.title';
const tag = (attributes) => `<script src="/simia/simia.js" ${attributes}></script>`;
const ELEMENTS = (allow) => `
  <textarea id="in">${REACH}</textarea>
  <simia-runner id="readonly" data-readonly ${allow}>${REACH}</simia-runner>
  <simia-runner id="wired" data-input="#in" ${allow}>${REACH}</simia-runner>
  <simia-runner id="editable" ${allow}>${REACH}</simia-runner>
  <simia-runner id="playground" data-input="#in" ${allow}></simia-runner>
  <simia-runner id="module" ${allow}><script type="text/simia" data-file="m.simia">import "js"; pub let title = js.global.document.title</script>import "m.simia"; m.title</simia-runner>
  <simia-repl id="repl" ${allow}>${REACH}</simia-repl>
  <simia-terminal id="terminal" data-run="echo '${REACH.replaceAll('"', '&quot;')} |> log' | simia" ${allow}></simia-terminal>
  <simia-terminal id="command" data-run="c" ${allow}><script type="text/simia" data-command="c">${REACH}</script></simia-terminal>
  <pre ${allow} data-readonly><code class="language-simia">${REACH}</code></pre>`;
const EVERY = 'readonly wired editable playground module repl terminal command enhanced'.split(' ');

for (const [onTag, onElements, granted, advice] of [
  ['', '', [], /add data-allow="js" to the kit's <script> tag/],
  ['', 'data-allow="js"', [], /add data-allow="js" to the kit's <script> tag\n/],
  ['data-allow="js"', '', ['readonly', 'wired'], /add data-allow="js" to this <simia-\w+>/],
  ['data-allow="js"', 'data-allow="js"', EVERY],
]) {
  test(`with [${onTag}] on the tag and [${onElements}] on the elements, ${granted.length} reach the page`, async (t) => {
    const page = await open(t, ELEMENTS(onElements), { kit: tag(`${onTag} data-enhance`) });
    for (const name of EVERY) {
      const { value, stdout, stderr } = await run(
        page,
        name === 'enhanced' ? 'simia-runner[data-enhance]' : `#${name}`,
      );
      if (granted.includes(name)) assert.equal((stderr + value + stdout).trim(), 'Test', name);
      else assert.match(stderr, advice, name);
    }
    assert.equal(
      page.site.requests.some((path) => path.includes('simia-js-')),
      granted.length > 0,
    );
  });
}

test('elements with different grants do not share a session', async (t) => {
  const body =
    '<simia-repl id="a" data-session="s" data-allow="js"></simia-repl><simia-repl id="b" data-session="s"></simia-repl>';
  const page = await open(t, body, { kit: tag('data-allow="js"') });
  await run(page, '#a', 'import "js"; let g = js.global');
  assert.equal((await run(page, '#b', 'g')).error.message, 'g not defined');
  await page.$eval('#a', (repl) => repl.removeAttribute('data-allow'));
  assert.equal((await run(page, '#a', 'g')).error.message, 'g not defined');
});

test("a stored edit does not run with a read-only snippet's grant", async (t) => {
  const stored = JSON.stringify({
    version: 1,
    history: {},
    edits: [{ original: '1', text: REACH }],
  });
  const before = (page) =>
    page.evaluateOnNewDocument((text) => (localStorage['simia:k'] = text), stored);
  const page = await open(t, '<simia-runner data-readonly data-persist="k">1</simia-runner>', {
    kit: tag('data-allow="js"'),
    before,
  });
  assert.equal((await run(page, 'simia-runner')).value, '1');
});

test('no member of any value leads to JavaScript', async (t) => {
  const page = await open(t, '<simia-repl></simia-repl>', { files: { '/m.simia': 'import "js"' } });
  const { value, stderr } = await run(
    page,
    'simia-repl',
    `import "ui"
    let reached = []
    for value in [1, 1.5, "a", [1], {}, 0..1, fn() { }, len, map, ui, ui.el, ui.el("p"), try(fn() { })] {
      for name in ["constructor", "__proto__", "prototype", "globals", "handlers", "run", "slots", "toString"] {
        let read = try(fn() { value[name] })
        if read.ok && read.value != nil { reached += [name] }
      }
    }
    reached`,
  );
  assert.equal(stderr + value, '[]');
  assert.match((await run(page, 'simia-repl', 'import "/m.simia"')).stderr, /needs a grant/);
});

test('a hundred runs leave one listener', async (t) => {
  const code = 'import "js"; js.global.document.body.addEventListener("ping", fn() { })';
  const page = await open(t, `<simia-runner data-readonly>${code}</simia-runner>`, {
    kit: tag('data-allow="js"'),
  });
  await page.$eval('simia-runner', async (runner) => {
    for (let i = 0; i < 100; i++) await runner.run();
  });
  const { objectId } = (await page.$('body')).remoteObject();
  const { listeners } = await page._client().send('DOMDebugger.getEventListeners', { objectId });
  assert.equal(listeners.filter(({ type }) => type === 'ping').length, 1);
});
