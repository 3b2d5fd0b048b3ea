import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GO, goFiles, needs } from '../support/go.js';
import { open, until } from '../support/site.js';

const BUSY = [
  ['simia-repl', '', 'let a = [...0..20000]; log("up"); for { sleep(1) }'],
  ['simia-repl', 'data-session="s"', 'log("up")'],
  [
    'simia-repl',
    'data-allow="js"',
    'import "js"; js.global.setInterval(fn() { }, 5); js.on(js.global, "resize", log); log("up")',
  ],
  ['simia-terminal', '', `simia -e 'log("up"); input()' | cat`],
  [
    'simia-runner',
    'data-input="#in"',
    'import "ui"; ui.show(ui.el("button", {"onclick": log})); log("up")',
  ],
  ['simia-runner', 'data-autorun', 'log("up"); for { }'],
];

/** Counts the timers that are yet to fire. */
function countTimers() {
  const live = (window.timers = new Set());
  for (const [set, clear] of [
    ['setTimeout', 'clearTimeout'],
    ['setInterval', 'clearInterval'],
  ]) {
    const [start, cancel] = [window[set], window[clear]];
    window[set] = (callback, delay) => {
      const id = start(() => (set === 'setTimeout' && live.delete(id), callback()), delay);
      return (live.add(id), id);
    };
    window[clear] = (id) => (live.delete(id), cancel(id));
  }
}

async function churn(kinds, count) {
  for (let done = 0; done < count; done += kinds.length) {
    const holder = document.body.appendChild(document.createElement('div'));
    holder.innerHTML = kinds.map(([tag, attributes]) => `<${tag} ${attributes}></${tag}>`).join('');
    const started = [...holder.children].map((element, i) => {
      (window.removed ??= []).push(new WeakRef(element));
      element.source = element.matches('simia-runner') ? kinds[i][2] : undefined;
      void element.run(kinds[i][2]);
      return new Promise((resolve) => element.addEventListener('simia-output', resolve));
    });
    await Promise.all(started);
    holder.lastChild.shadowRoot.querySelector('[part=editor] textarea')?.click();
    await new Promise(requestAnimationFrame);
    holder.remove();
  }
  await new Promise((resolve) => setTimeout(resolve, 300));
}

async function assertNoLeak(t, kinds, count, files) {
  const kit = '<script src="/simia/simia.js" data-allow="js"></script>';
  const page = await open(t, '<input id="in">', {
    kit,
    files,
    before: (page) => page.evaluateOnNewDocument(countTimers),
  });
  const client = await page.createCDPSession();
  const measure = async (elements) => {
    await page.evaluate(churn, kinds, elements);
    await until(() => page.workers().length, 0);
    await until(() => page.evaluate(() => window.timers.size), 0);
    // Counts alone would miss elements that are kept from the first round on.
    await until(async () => {
      await client.send('HeapProfiler.collectGarbage');
      return page.evaluate(() =>
        window.removed.flatMap((ref) => ref.deref()?.localName ?? []).join(),
      );
    }, '');
    for (let i = 0; i < 3; i++) await client.send('HeapProfiler.collectGarbage');
    return page.metrics();
  };
  // The first round loads the lazy parts and warms the engine.
  const [start, end] = [await measure(4 * kinds.length), await measure(count)];
  t.diagnostic(
    `heap ${start.JSHeapUsedSize} to ${end.JSHeapUsedSize}, nodes ${start.Nodes} to ${end.Nodes}, listeners ${start.JSEventListeners} to ${end.JSEventListeners}`,
  );
  assert.ok(
    end.JSEventListeners <= start.JSEventListeners,
    `listeners: ${start.JSEventListeners} to ${end.JSEventListeners}`,
  );
  assert.ok(end.Nodes <= start.Nodes + 20);
  assert.ok(end.JSHeapUsedSize < start.JSHeapUsedSize + 1_500_000);
}

test('adding and removing 200 running elements leaves nothing behind', (t) =>
  assertNoLeak(t, BUSY, 200));

test('nor do elements that run Go', needs(GO, 'Go'), (t) => {
  const kinds = [
    ['simia-repl', 'data-href="main.wasm"', 'spin'],
    ['simia-runner', 'data-href="main.wasm" data-worker'],
    ['simia-runner', 'data-href="main.wasm"'],
  ];
  return assertNoLeak(t, kinds, 21, goFiles('repl'));
});
