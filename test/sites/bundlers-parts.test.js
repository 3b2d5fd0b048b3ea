// Vite rewrites each import() in a production build, so every lazy part is used through one.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { GO, wasm } from '../support/go.js';
import { found, run, serve, until } from '../support/site.js';
import { page as html } from './bundlers-apps.js';
import { installFrameworks, projectWithKit } from './bundlers-project.js';
import { command } from './install.js';
import { click, publish, read, sees } from './reader.js';

const BODY = `<simia-terminal><pre data-file="a.txt">one\ntwo</pre></simia-terminal>
  <simia-repl data-allow="js"></simia-repl>
  <simia-runner id="snippet" data-src="/main.simia"></simia-runner>
  <simia-runner id="exercise"><pre>let a = 1</pre><pre data-check>assert_eq(a, 1)</pre></simia-runner>
  <simia-runner id="shared" data-share><pre>1</pre></simia-runner>
  <input value="in"><output></output>
  <simia-runner id="wired" data-input="input" data-output="output"><pre>log(read() + "!")</pre></simia-runner>
  <simia-runner id="wasm" data-href="/add.wasm" data-call="add" data-args="[2, 3]" data-worker></simia-runner>`;

/** A WebAssembly module that exports add(i32, i32), and imports nothing. */
const ADD = Buffer.from(
  '0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b',
  'hex',
);

/** The names of the files that the package loads by `import()`, without their hashes. */
function lazyParts() {
  const names = readdirSync('dist/module', { recursive: true })
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) => [
      ...readFileSync(join('dist/module', name), 'utf8').matchAll(
        /import\('\.\/(?:parts\/)?([\w-]+)-[\w-]{8}\.js'\)/g,
      ),
    ]);
  return [...new Set(names.map(([, name]) => name))];
}

test('every lazy part works in a production build by Vite 6', async (t) => {
  const root = projectWithKit(t, await installFrameworks(), {
    'index.html': html('main.js', BODY),
    'main.js': `import { configure } from "simia";
      configure({ allow: ["js"], languages: [{ name: "toy", href: "/toy.wasm" }] });`,
    'public/main.simia': 'log("fetched")',
    'public/lib.simia': 'pub let answer = 42',
    'public/add.wasm': ADD,
    'public/toy.wasm': wasm('toy', GO, 'wasip1'),
  });
  await command(root, 'vite', 'build');
  const server = await serve(t, {});
  publish(join(root, 'dist'), server);
  const page = await read(t, server.origin);
  await found(page, 'simia-terminal >>> [part=input]');
  const gives = async (element, text, expected) => {
    const { stdout, stderr, value } = await run(page, element, text);
    assert.deepEqual([stderr, stdout || value], ['', expected]);
  };

  await gives('simia-terminal', 'cat a.txt | grep "t.o"', 'two\n');
  await gives('simia-terminal', 'simia -e "6 * 7"', '42\n');
  await gives('simia-repl', 'import "js"; js.global.document.title', 'App');
  await gives('simia-repl', 'import "./lib.simia"; lib.answer', '42');
  await gives('simia-repl', 'let n = 0; for i in 0..3_000_000 { n += 1 }; n', '3000000');
  await run(page, 'simia-repl', 'import "ui"; ui.show(ui.el("b", "drawn"))');
  await found(page, 'simia-repl >>> ::-p-text(drawn)');
  await run(page, 'simia-terminal', `simia -e 'log("\\e[31mred")'`);
  await found(page, 'simia-terminal >>> [part=output] [style*=red]');

  await gives('simia-repl', 'import "math"; let [a, b] = [4, 6]; math.gcd(a, b)', '2');
  await gives('simia-terminal', 'echo say hi > a.toy; toy a.toy', 'hi\n');
  await click(page, 'simia-repl >>> [part=input]');
  await page.keyboard.type('rever');
  await page.keyboard.press('Tab');
  await until(() => page.$eval('simia-repl >>> [part=input]', ({ value }) => value), /^reverse/);

  await gives('#snippet', undefined, 'fetched\n');
  await click(page, '#snippet >>> [part=editor]');
  await found(page, '#snippet >>> .cm-content');
  await sees(page, 'in!', () => document.querySelector('output').textContent);
  assert.equal((await page.$eval('#exercise', (runner) => runner.runChecks())).ok, true);
  assert.equal((await page.$eval('#exercise', (runner) => runner.step())).line, 1);
  await gives('#wasm', undefined, '5\n');
  await page.$eval('#shared', async (runner) => void (location.href = await runner.shareLink()));
  await found(page, '#shared >>> [part=notice]');

  const parts = lazyParts();
  assert.ok(parts.includes('editor'), parts.join());
  const isUnused = (name) => !server.requests.some((path) => path.startsWith(`/assets/${name}-`));
  await until(() => parts.filter(isUnused).join(), '');
});
