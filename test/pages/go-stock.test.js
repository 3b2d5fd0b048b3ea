// The same Go programs under the kit, and under the stock glue alone.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GO, goFiles, needs, OLD_GO } from '../support/go.js';
import { found, open, until } from '../support/site.js';

/** A case of test/go/cases, what it prints, and its exit status if it ends. */
const CASES = [
  ['promise', 'ready\nthen\n'],
  ['chain', 'waiting\ngot 1\ngot 2\ndone\n', 0],
  ['logger', 'main\ncallback\n'],
  ['timers', 'set\ntimeout\nAfterFunc\nslept\n', 3],
  ['frames', 'asked 0\nframe 0\nasked 1\nframe 1\nasked 2\nframe 2\n', 0],
  ['events', 'click go\ncurrent true\nprevented true\n', 0],
  ['goroutines', '0 0\n0 1\n0 2\n1 0\n1 1\n1 2\n', 0],
  ['nested', 'main\nitem 2\nitem 3\n4,9\n'],
  ['body', 'clicked\n'],
  ['innerHTML', 'clicked\n'],
  ['panic', 'ready\npanic: in a callback\n', 2],
];
const CLICKED = ['events', 'body', 'innerHTML', 'panic'];

function underStockGlue(name) {
  const go = Object.assign(new window.Go(), { argv: ['main.wasm', name] });
  const seen = (window.seen = { output: '' });
  console.log = (line) => (seen.output += `${line}\n`);
  go.exit = (status) => (seen.status = status);
  void WebAssembly.instantiateStreaming(fetch('main.wasm'), go.importObject).then(({ instance }) =>
    go.run(instance),
  );
}

function underKit(name) {
  const runner = document.createElement('simia-runner');
  const seen = (window.seen = { output: '' });
  Object.assign(runner.dataset, { href: 'main.wasm', args: JSON.stringify([name]) });
  runner.addEventListener('simia-output', ({ detail }) => (seen.output += detail.text));
  runner.addEventListener('simia-result', ({ detail }) => (seen.status = detail.exitCode));
  document.body.append(runner);
}

function outcome() {
  const body = document.body.cloneNode(true);
  body.querySelector('simia-runner')?.remove();
  // A panic's trace has addresses in it.
  const output = window.seen.output.replace(/\ngoroutine \d[^]*/, '');
  return { ...window.seen, output, html: body.innerHTML };
}

async function observe(page, host, [name, output, status]) {
  await page.reload();
  await page.evaluate(host, name);
  if (CLICKED.includes(name)) await (await found(page, '#go')).click();
  await until(async () => {
    const seen = await page.evaluate(outcome);
    return `${seen.output}${seen.status}`;
  }, `${output}${status}`);
  return page.evaluate(outcome);
}

for (const [version, binary] of [
  ['the current Go', GO],
  ['Go 1.19', OLD_GO],
]) {
  test(
    `programs built with ${version} do as under the stock glue`,
    needs(binary, version),
    async (t) => {
      const files = goFiles('cases', binary);
      const stock = await open(t, '<h1>Page</h1>', {
        files,
        kit: '<script src="wasm_exec.js"></script>',
      });
      const kit = await open(t, '<h1>Page</h1>', { files });
      for (const each of CASES)
        await t.test(each[0], async () => {
          const expected = await observe(stock, underStockGlue, each);
          assert.deepEqual(await observe(kit, underKit, each), expected);
        });
    },
  );
}
