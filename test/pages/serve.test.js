import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { test } from 'node:test';
import { folder, startServer } from '../support/cli.js';
import { GO, needs } from '../support/go.js';
import { enter, run, shows, textOf, until, visit } from '../support/site.js';

/** Reads from a page that may be in the middle of reloading. */
const patiently = (read) => () => read().catch(() => '');

test(
  "a page written for gorunwasm works, shows the compiler's error, and comes back",
  needs(GO, 'Go'),
  async (t) => {
    const source = readFileSync('test/go/page/main.go', 'utf8');
    const root = folder(t, {
      'main.go': source,
      'index.html': `<!doctype html><body><input id="who"><div id="output"></div>
      <script src="wasm_exec.js"></script><script src="index.js" data-input="#who" data-output="#output"></script>`,
    });
    const page = await visit(t, await startServer(t, root));
    const greets = async (greeting) => {
      await until(
        patiently(() => page.$eval('#output', (output) => output.dataset.ticks)),
        /\d/,
      );
      await page.click('#who');
      await enter(page, 'Ada');
      await until(() => page.$eval('#output', (output) => output.textContent), greeting);
    };
    await greets('Hello, Ada[]');
    writeFileSync(`${root}/main.go`, source.replace('return nil', ''));
    await until(
      patiently(() => textOf(page, 'simia-runner')),
      /main.go:\d+:\d+: missing return/,
    );
    writeFileSync(`${root}/main.go`, source.replace('Hello', 'Hi'));
    await greets('Hi, Ada[]');
  },
);

for (const [fixture, attributes, change, printed] of [
  ['repl', `data-args="[]"`, ['ToUpper', 'Title'], ['1 HELLO', '1 Hello']],
  ['evaluator', 'data-eval="evaluate"', ['"total', '"sum'], ['total 5', 'sum 5']],
]) {
  test(`a language with ${attributes} is rebuilt after each edit`, needs(GO, 'Go'), async (t) => {
    const source = readFileSync(`test/go/${fixture}/main.go`, 'utf8');
    const root = folder(t, {
      'calc/main.go': source,
      'index.html': `<!doctype html><script src="/simia/simia.js"></script>
      <simia-language data-name="calc" data-href="calc/main.wasm" ${attributes}></simia-language>
      <simia-runner data-lang="calc"><pre>hello</pre></simia-runner>`,
    });
    const page = await visit(t, await startServer(t, root));
    const edit = (text) =>
      Promise.all([page.waitForNavigation(), writeFile(`${root}/calc/main.go`, text)]);
    const shown = async () => {
      await run(page, 'simia-runner');
      return textOf(page, 'simia-runner');
    };
    // The binary has not been asked for yet.
    await edit(`${source}\nvar _ = missing\n`);
    assert.match(await shown(), /main.go:\d+:\d+: undefined: missing/);
    await edit(source);
    assert.equal((await shown()).trim(), printed[0]);
    await edit(source.replace(...change));
    assert.equal((await shown()).trim(), printed[1]);
  });
}

test('a page reloads when it changes', async (t) => {
  const root = folder(t, { 'index.html': '<title>one</title>' });
  const page = await visit(t, await startServer(t, root));
  writeFileSync(`${root}/index.html`, '<title>second</title>');
  await until(
    patiently(() => page.title()),
    'second',
  );
});

test("the demo's Go program is built on demand", needs(GO, 'Go'), async (t) => {
  const page = await visit(t, `${await startServer(t, 'demo')}/go.html`);
  await shows(page, 'simia-repl', /rpn> $/);
  await page.click('simia-repl');
  await enter(page, '3 4 + 2 *');
  await shows(page, 'simia-repl', /\[14\]\nrpn> $/);
});

test("without Go, the demo's Go page explains itself", async (t) => {
  const page = await visit(t, `${await startServer(t, 'demo', { env: { PATH: '' } })}/go.html`);
  await shows(page, 'simia-repl', /Go is not installed/);
});
