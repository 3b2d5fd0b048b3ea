import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { glue, GO, goFiles, needs, OLD_GO, PLAIN, wasm } from '../support/go.js';
import {
  control,
  enter,
  open,
  reaches,
  run,
  serve,
  shows,
  textOf,
  until,
} from '../support/site.js';

const [REPL, TERMINAL, RUNNER] = ['simia-repl', 'simia-terminal', 'simia-runner'];
const go = needs(GO, 'Go');
const oldGo = needs(GO && OLD_GO, 'Go and Go 1.19');
const npm = (path) => readFileSync(`node_modules/${path}`);
const TINYGO = {
  '/tiny/main.wasm': npm('sh-syntax/main.wasm'),
  '/tiny/wasm_exec.js': npm('sh-syntax/vendors/wasm_exec.cjs'),
};
const IN_TERMINAL =
  '<simia-terminal data-name="Ada"><a data-command="mylang" href="main.wasm"></a></simia-terminal>';
const IN_REPL = '<simia-repl data-href="main.wasm"></simia-repl>';
const WIRED = `<input id="in"><p id="out"></p><simia-runner data-href="main.wasm" data-input="#in" data-output="#out" data-args='["x"]'></simia-runner>`;
const ticks = (page) => page.$eval('#out', (out) => out.dataset.ticks);
const out = (page) => page.$eval('#out', (element) => element.textContent);

for (const [version, binary, options] of [
  ['the current Go', GO, go],
  ['Go 1.19', OLD_GO, oldGo],
]) {
  test(`a bufio.Scanner REPL built with ${version} works in the REPL`, options, async (t) => {
    const page = await open(t, IN_REPL, { files: goFiles('repl', binary) });
    await shows(page, REPL, 'go> ');
    await page.click(REPL);
    for (const line of ['héllo', '', 'split', 'spin']) await enter(page, line);
    await shows(page, REPL, 'go> héllo\n1 HÉLLO\ngo> \n2 \ngo> split\né\ngo> spin\nspinning\n');
    await control(page, 'c');
    await until(() => page.workers().length, 0);
    await enter(page, 'fresh');
    await shows(page, REPL, /Stopped. Press Enter to start again.\n[^]*1 FRESH\ngo> $/);
    assert.deepEqual(page.logs, []);
  });

  test(`a bufio.Scanner REPL built with ${version} works in the terminal`, options, async (t) => {
    const page = await open(t, IN_TERMINAL, { files: goFiles('repl', binary) });
    await page.click(TERMINAL);
    for (const line of ['mylang a "b c"', 'who', 'spin']) await enter(page, line);
    await shows(page, TERMINAL, /go> who\n\[mylang a b c\] Ada\ngo> spin\nspinning\n$/);
    await control(page, 'c');
    const result = await run(
      page,
      TERMINAL,
      String.raw`echo $?; echo -e 'a\nwarn\nexit' | mylang; echo $?; echo flood | mylang | head -n 2`,
    );
    assert.deepEqual([result.stdout, result.stderr], ['130\n1 A\n3\ny\ny\n', 'warning\n']);
    assert.equal(page.site.requests.filter((path) => path === '/main.wasm').length, 1);
  });

  test(
    `a program built with ${version} listens to the page until its runner is removed`,
    options,
    async (t) => {
      const page = await open(t, `<div id="fs"></div><div id="process"></div>${WIRED}`, {
        files: goFiles('page', binary),
      });
      await until(() => ticks(page), /^[1-9]/);
      await page.click('#in');
      await enter(page, 'Ada');
      await until(() => out(page), 'Hello, Ada[x]');
      assert.deepEqual(
        await page.evaluate(() => [
          typeof Go,
          window.fs.id,
          document.querySelector('simia-runner').offsetHeight,
        ]),
        ['undefined', 'fs', 0],
      );
      await page.$eval(RUNNER, (runner) => runner.remove());
      const last = await ticks(page);
      await page.keyboard.type(' Lovelace\n', { delay: 10 });
      assert.deepEqual(
        [await out(page), await ticks(page), page.logs],
        ['Hello, Ada[x]', last, []],
      );
    },
  );
}

test(
  'an entry gives a Result, and a panic, a stack overflow and an exit each start afresh',
  go,
  async (t) => {
    const page = await open(t, IN_REPL, { files: goFiles('repl') });
    await shows(page, REPL, 'go> ');
    assert.equal((await run(page, REPL, 'a')).stdout, '1 A\ngo> ');
    for (const [entry, status, message] of [
      ['panic', 2, /panic: boom/],
      ['recurse', 1, /stack overflow/],
      ['exit', 3, /^$/],
    ]) {
      const { exitCode, stderr } = await run(page, REPL, entry);
      assert.equal(exitCode, status);
      assert.match(stderr, message);
      assert.match((await run(page, REPL, 'b')).stdout, /1 B/);
    }
    await page.click(REPL);
    await control(page, 'd');
    await shows(page, REPL, /Finished. Press Enter to start again.\n$/);
  },
);

for (const entry of ['flood', 'println']) {
  test(`Stop ends a ${entry} loop`, go, async (t) => {
    const page = await open(t, IN_REPL, { files: goFiles('repl') });
    await page.click(REPL);
    await enter(page, entry);
    await shows(page, REPL, /^Earlier output dropped/);
    await page.click('simia-repl >>> [part=stop]');
    await reaches(page, REPL, 'idle');
  });
}

for (const attributes of ['', 'data-worker']) {
  test(
    `a runner ${attributes} gives its input to the program, and Stop ends a flood`,
    go,
    async (t) => {
      const body = `<input id="in" value="a"><p id="out"></p><simia-runner data-href="main.wasm" data-input="#in" data-output="#out" ${attributes}></simia-runner>`;
      const page = await open(t, body, { files: goFiles('repl') });
      await until(() => out(page), '1 A');
      await page.$eval('#in', (input) =>
        Object.assign(input, { value: 'flood' }).dispatchEvent(new Event('change')),
      );
      await until(() => out(page), /^Earlier output dropped/);
      await page.$eval(RUNNER, (runner) => runner.stop());
      await reaches(page, RUNNER, 'idle');
    },
  );
}

test('a panic in a callback is shown, and the next run works', go, async (t) => {
  const page = await open(t, WIRED, { files: goFiles('page') });
  await until(() => ticks(page), /\d/);
  await page.click('#in');
  await enter(page, 'panic');
  await until(() => out(page), /panic: in a callback/);
  await page.$eval(RUNNER, (runner) => void runner.run());
  await until(async () => (await enter(page, '!'), out(page)), /^Hello, panic!/);
});

test('data-eval calls a global function, in the REPL and the terminal', go, async (t) => {
  const body = `<simia-repl data-href="main.wasm" data-eval="evaluate"></simia-repl>
    <simia-terminal><a data-command="e" data-eval="evaluate" href="main.wasm"></a><a data-command="bad" data-eval="eval" href="main.wasm"></a></simia-terminal>`;
  const page = await open(t, body, { files: goFiles('evaluator') });
  await page.click(REPL);
  await enter(page, 'abc');
  await shows(page, REPL, '>> abc\ntotal 3\n');
  assert.match((await run(page, REPL, 'chatter')).stdout, /^0\n[^]*\n4999\ntotal 10\n$/);
  assert.equal((await run(page, TERMINAL, 'echo ab | e')).stdout, 'total 2\n');
  assert.match(
    (await run(page, TERMINAL, 'echo 1 | bad')).stderr,
    /data-eval="eval": the program set no global function/,
  );
});

test('an app on a UI library runs on the page, until its runner is removed', go, async (t) => {
  const body =
    '<div id="giowindow" style="height: 300px"></div><simia-runner data-href="main.wasm"></simia-runner>';
  const page = await open(t, body, { files: goFiles('app') });
  await until(() => page.title(), 'clicks: 0');
  await page.click('canvas');
  await until(() => page.title(), 'clicks: 1');
  await page.$eval(RUNNER, (runner) => runner.remove());
  await page.click('canvas', { delay: 100 });
  assert.equal(await page.title(), 'clicks: 1');
});

test('Go and TinyGo run on one page, with separate output', go, async (t) => {
  const body =
    '<simia-runner id="go" data-href="main.wasm"></simia-runner><simia-runner id="tiny" data-href="tiny/main.wasm"></simia-runner>';
  const page = await open(t, body, { files: { ...goFiles('repl'), ...TINYGO } });
  await until(() => page.$eval('#tiny', ({ exports }) => exports.wasmAlloc?.(8) > 0), true);
  await assert.rejects(page.$eval('#tiny', ({ exports }) => exports.wasmAlloc(-1)));
  await shows(page, '#tiny', /^panic: runtime error/);
  await page.click('#go >>> [part=input]');
  await enter(page, 'a');
  await shows(page, '#go', 'go> a\n1 A\ngo> ');
  assert.deepEqual(page.logs, []);
});

test('esbuild-wasm transforms text that is piped to it', async (t) => {
  const files = {
    '/main.wasm': npm('esbuild-wasm/esbuild.wasm'),
    '/wasm_exec.js': npm('esbuild-wasm/wasm_exec.js'),
  };
  const page = await open(t, IN_TERMINAL, { files });
  const { stdout, stderr } = await run(
    page,
    TERMINAL,
    'echo "let x: number = 1" | mylang --loader=ts',
  );
  assert.equal(stderr + stdout, 'let x = 1;\n');
});

test('data-call calls an export of a plain module, which takes imports', async (t) => {
  const body = `<input id="in" value="40, 2"><p id="out"></p>
    <simia-runner data-href="m.wasm" data-call="add" data-input="#in" data-output="#out"></simia-runner>`;
  const page = await open(t, body, { files: { '/m.wasm': PLAIN } });
  await shows(page, RUNNER, /imports env.twice. Supply it in the `imports` property/);
  const call = (name, value) =>
    page.$eval(
      RUNNER,
      async (runner, call, value) => {
        Object.assign(runner.dataset, { call });
        runner.imports = { env: { twice: (n) => 2 * n } };
        document.querySelector('#in').value = value;
        const { stdout, stderr } = await runner.run();
        return stdout + stderr;
      },
      name,
      value,
    );
  assert.equal(await call('add', '40, 2'), '42\n');
  assert.equal(await out(page), '42');
  assert.equal(await call('next', '9007199254740992'), '9007199254740993\n');
  assert.equal(await call('viaHost', '4'), '8\n');
  assert.match(await call('add', '1 x'), /takes numbers, not "x"/);
  assert.match(await call('sub', ''), /not one of the program's exports: add, next, viaHost/);
});

test('a wrong MIME type loads with one download, and shows its progress', async (t) => {
  const bytes = TINYGO['/tiny/main.wasm'];
  let finish;
  const slowly = (_, response) => {
    response
      .writeHead(200, {
        'content-type': 'application/octet-stream',
        'content-length': bytes.length,
      })
      .write(bytes.subarray(0, bytes.length / 2));
    finish = () => response.end(bytes.subarray(bytes.length / 2));
  };
  const page = await open(t, '<simia-runner data-href="tiny/main.wasm"></simia-runner>'.repeat(2), {
    files: { ...TINYGO, '/tiny/main.wasm': slowly },
  });
  await until(
    () =>
      page.$eval(RUNNER, ({ shadowRoot }) =>
        shadowRoot.querySelector('progress')?.value.toFixed(1),
      ),
    '0.5',
  );
  finish();
  await shows(page, RUNNER, 'Finished', 'status');
  assert.equal(page.site.requests.filter((path) => path.endsWith('.wasm')).length, 1);
});

const answer = (status, type, body) => (_, response) =>
  response.writeHead(status, { 'content-type': type }).end(body);

for (const [name, files, message, options = go, headers] of [
  ['a missing program', () => ({}), /data-href: http\S+main.wasm gave HTTP 404/, {}],
  [
    'a fallback page',
    () => ({ '/main.wasm': answer(200, 'text/html', '<!doctype html>') }),
    /main.wasm is not WebAssembly, but a web page/,
    {},
  ],
  [
    'a build log',
    () => ({ '/main.wasm': answer(500, 'text/plain', 'main.go:3: <oops>') }),
    /answered with text:\nmain.go:3: <oops>/,
    {},
  ],
  ['a cut-off file', () => ({ '/main.wasm': PLAIN.subarray(0, 30) }), /cannot be compiled/, {}],
  [
    'missing glue',
    () => ({ '/main.wasm': wasm('repl') }),
    /wasm_exec.js could not be loaded[^]*Go 1\.\d+[^]*cp "\$\(go env GOROOT\)\/lib\/wasm\/wasm_exec.js" \./,
  ],
  [
    'newer glue',
    () => ({ '/main.wasm': wasm('repl', OLD_GO), '/wasm_exec.js': glue() }),
    /does not match[^]*Go 1\.19[^]*misc\/wasm/,
    oldGo,
  ],
  [
    "Go's glue for TinyGo",
    () => ({ '/main.wasm': TINYGO['/tiny/main.wasm'], '/wasm_exec.js': glue() }),
    /does not match[^]*TinyGo 0.42.0[^]*TINYGOROOT/,
  ],
  [
    'a policy against compiling',
    () => ({ '/main.wasm': PLAIN }),
    /needs 'wasm-unsafe-eval'/,
    {},
    { 'content-security-policy': "default-src 'self'" },
  ],
]) {
  test(`${name} is named, on the page and in a worker`, options, async (t) => {
    const page = await open(t, `<simia-runner data-href="main.wasm"></simia-runner>${IN_REPL}`, {
      files: files(),
      headers,
    });
    await shows(page, RUNNER, message);
    await shows(page, REPL, message);
  });
}

test('Run tries a failed download again', async (t) => {
  const page = await open(t, '<simia-runner data-href="tiny/main.wasm"></simia-runner>');
  await shows(page, RUNNER, /404/);
  Object.assign(page.site.files, TINYGO);
  await page.click('simia-runner >>> [part=run]');
  await until(() => page.$eval(RUNNER, ({ exports }) => 'wasmAlloc' in exports), true);
  assert.equal(await textOf(page, RUNNER), '');
});

test('too large an environment is named', go, async (t) => {
  const page = await open(
    t,
    `<simia-repl data-href="main.wasm" data-big="${'x'.repeat(9000)}"></simia-repl>`,
    { files: goFiles('repl') },
  );
  await shows(page, REPL, /environment are too large/);
});

test('a strict policy that allows compiling is enough', go, async (t) => {
  const headers = {
    'content-security-policy':
      "default-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'",
  };
  const page = await open(t, IN_REPL + WIRED.replace('main.wasm', 'page.wasm'), {
    files: { ...goFiles('repl'), '/page.wasm': wasm('page') },
    headers,
  });
  await shows(page, REPL, 'go> ');
  await until(() => ticks(page), /\d/);
});

test(
  'the kit works from another origin that sets no headers, and names a policy against its worker',
  go,
  async (t) => {
    const { origin } = await serve(t);
    const kit = `<script src="${origin}/simia/simia.js"></script>`;
    await shows(await open(t, IN_REPL, { kit, files: goFiles('repl') }), REPL, 'go> ');
    const headers = { 'content-security-policy': `script-src 'self' ${origin} 'wasm-unsafe-eval'` };
    await shows(
      await open(t, IN_REPL, { kit, files: goFiles('repl'), headers }),
      REPL,
      /needs worker-src blob:/,
    );
  },
);

test("another origin's program or glue needs the grant on the script tag", async (t) => {
  const other = await serve(t, TINYGO, { 'access-control-allow-origin': '*' });
  const body = `<simia-runner id="a" data-allow="js" data-href="${other.origin}/tiny/main.wasm"></simia-runner>
    <simia-runner id="b" data-href="tiny/main.wasm" data-exec="${other.origin}/tiny/wasm_exec.js"></simia-runner>`;
  const refused = await open(t, body, { files: TINYGO });
  await shows(
    refused,
    '#a',
    /data-href=.* is not of the page's origin. To allow that, add data-allow="js" to the kit's <script> tag/,
  );
  await shows(refused, '#b', /data-exec=.* is not of the page's origin/);
  assert.deepEqual(other.requests, []);
  const granted = await open(t, body, {
    files: TINYGO,
    kit: '<script src="/simia/simia.js" data-allow="js"></script>',
  });
  await until(
    () => granted.$$eval(RUNNER, (all) => all.every(({ exports }) => exports.wasmAlloc)),
    true,
  );
});
