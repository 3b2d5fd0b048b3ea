// Declaring a language, and what the elements do with one. test/interpreters has real interpreters in every browser.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { build } from 'esbuild-wasm';
import { GO, goFiles, needs, NEEDS_IMPORT, wasm } from '../support/go.js';
import { PYTHON, PYTHON_FILES } from '../support/python.js';
import { enter, found, open, reaches, run, shows, textOf, until } from '../support/site.js';

const [RUNNER, REPL, TERMINAL] = ['simia-runner', 'simia-repl', 'simia-terminal'];
const go = needs(GO, 'Go');

const snippet = (lang, code, attributes = '', children = '') =>
  `<simia-runner data-lang="${lang}" ${attributes}>${children}<pre>${code}</pre></simia-runner>`;

/** A language whose snippets are the body of a JavaScript function, which is given `io`. */
const declared = (attributes = '', children = '') =>
  `<simia-language data-name="script js" data-href="script.js" ${attributes}>${children}</simia-language>`;
const files = {
  '/script.js': `
    const compile = (code) => new (async () => {}).constructor('io', code);
    export default (io) => compile(io.files.read(io.args[0]))(io);
    export const evaluate = (code, io) => compile(code)(io);
    export const echo = (code) => code;`,
  '/echo.js': `export default async ({ args, env, stdin, stdout }) =>
    stdout.write(JSON.stringify([args, env.COLOUR, stdin.interactive ? null : await stdin.read()]));`,
};
const EVAL = declared('data-eval="evaluate"');
const stdout = async (...args) => (await run(...args)).stdout;
const value = async (...args) => (await run(...args)).value;

test('fifty enhanced blocks download nothing, and then download and compile once', async (t) => {
  const blocks = Array.from(
    { length: 50 },
    (_, i) => `<pre><code class="language-${i % 2 ? 'py' : 'python'}">print(${i} * 2)</code></pre>`,
  );
  const others = `<pre><code class="language-simia">1 + 1</code></pre><pre><code class="language-c">x</code></pre>`;
  const page = await open(
    t,
    `${blocks.join('')}${others}<simia-repl data-lang="py"></simia-repl>${PYTHON}`,
    {
      files: PYTHON_FILES,
      kit: '<script src="/simia/simia.js" data-enhance defer></script>',
      before: (page) =>
        page.evaluateOnNewDocument(() => {
          const { compileStreaming } = WebAssembly;
          window.compiled = 0;
          WebAssembly.compileStreaming = (source) => (window.compiled++, compileStreaming(source));
        }),
    },
  );
  assert.equal(
    await (await found(page, `${RUNNER} >>> .function`)).evaluate((node) => node.textContent),
    'print',
  );
  await page.$eval(REPL, (repl) => repl.scrollIntoView());
  await shows(page, REPL, 'Click here to start py.\n');
  await page.waitForNetworkIdle();
  assert.deepEqual(
    page.site.requests.filter((path) => /wasm|worker/.test(path)),
    [],
  );

  const outputs = await page.$$eval(RUNNER, (runners) =>
    Promise.all(
      [0, 1, 49, 50].map(async (i) =>
        runners[i].run().then(({ stdout, value }) => stdout || value),
      ),
    ).then((all) => [runners.length, ...all]),
  );
  assert.deepEqual(outputs, [51, '0\n', '2\n', '98\n', '2']);
  assert.equal(page.site.requests.filter((path) => path === '/python.wasm').length, 1);
  assert.equal(await page.evaluate(() => window.compiled), 1);
});

test('the download shows its size', async (t) => {
  const binary = PYTHON_FILES['/python.wasm'];
  const half = (_, response) => {
    response.writeHead(200, { 'content-length': binary.length });
    response.write(binary.subarray(0, 2e6));
  };
  const page = await open(t, PYTHON + snippet('python', '1'), { files: { '/python.wasm': half } });
  await (await found(page, `${RUNNER} >>> [part~=run]`)).click();
  await shows(page, RUNNER, /^2\.0 \/ 2\d\.\d MB$/);
  assert.ok(await page.$eval(`${RUNNER} >>> [part=progress]`, ({ value }) => value > 0.05));
  await page.click(`${RUNNER} >>> [part~=stop]`);
  await shows(page, RUNNER, 'Stopped', 'status');
});

test('Python has set-up code, files, a time limit, and plain prompts', async (t) => {
  const children =
    '<script type="text/python" data-setup>import lib\ndef half(n):\n  return 1 / n</script><pre data-file="lib.py">answer = 42</pre>';
  const body = `${PYTHON}${snippet('python', 'print(lib.answer)\nhalf(0)', '', children)}
    <simia-repl data-lang="python" data-autorun data-timeout="2">${children}<pre>for n in [2]:\n  half(n)\n\nlib.answer</pre></simia-repl>`;
  const page = await open(t, body, { files: PYTHON_FILES });
  const { stdout, stderr, error } = await run(page, RUNNER);
  assert.equal(stdout, '42\n');
  assert.match(
    stderr,
    /File "main.py", line 2, in <module>\n {4}half\(0\)\n {2}File "setup", line 3/,
  );
  assert.equal(error.line, 2);

  await shows(page, REPL, '>>> for n in [2]:\n...   half(n)\n... \n0.5\n>>> lib.answer\n42\n>>> ');
  assert.equal(await page.$(`${REPL} >>> [part=error]`), null);
  assert.equal((await run(page, REPL, 'import time; time.sleep(2.5)')).ok, true);
  assert.match(
    (await run(page, REPL, 'while True: print(1)\n')).stderr,
    /time limit: computed for more than 2 s/,
  );
});

test('the code goes in a file, an argument or the input', async (t) => {
  const language = (name, args) =>
    `<simia-language data-name="${name}" data-href="echo.js" data-env='{"COLOUR": 1}' ${args}></simia-language>`;
  const code = '$& {file} "a"';
  const body = [
    language('a', ''),
    language('b', `data-args='["-e", "<{code}>"]'`),
    language('c', `data-args='[]'`),
    ...['a', 'B', 'c'].map((name) => snippet(name, code, `id="${name}" data-args='["x"]'`)),
  ];
  const page = await open(t, body.join(''), { files });
  const seen = async (id) => JSON.parse(await stdout(page, id));
  assert.deepEqual(await seen('#a'), [['main.a', 'x'], '1', null]);
  assert.deepEqual(await seen('#B'), [['-e', `<${code}>`, 'x'], '1', null]);
  assert.deepEqual(await seen('#c'), [['x'], '1', `${code}\n`]);
});

test('a module reads lines, prints, and gives a status', async (t) => {
  const code = 'console.log(await io.stdin.readLine({ label: "? " }), [1]); return 3';
  const page = await open(t, declared() + snippet('js', code), { files });
  await (await found(page, `${RUNNER} >>> [part~=run]`)).click();
  await reaches(page, RUNNER, 'waiting');
  await enter(page, 'é');
  await shows(page, RUNNER, '? é\né [1]\n');
  await shows(page, RUNNER, 'Exit status 3', 'status');
  for (const [code, message] of [
    ['(function f() { f() })()', 'The program crashed: stack overflow'],
    ['io.files.read("none")', 'The program crashed: none: No such file or directory'],
  ])
    assert.equal((await run(page, RUNNER, code)).error.message, message);
});

test('a wired runner and a playground run a declared language', async (t) => {
  const code = 'console.log((await io.stdin.read()).trim().toUpperCase())';
  const body = `${declared()}<input id="in" value="a"><p id="out"></p>
    ${snippet('js', code, 'data-input="#in" data-output="#out" data-on="input"')}
    <textarea id="code">console.log(1 + 1)</textarea><simia-runner id="play" data-lang="js" data-input="#code"></simia-runner>`;
  const page = await open(t, body, { files });
  const output = () => page.$eval('#out', ({ textContent }) => textContent.trim());
  await until(output, 'A');
  await page.type('#in', 'bc');
  await until(output, /^(BCA|ABC)$/);
  assert.equal(await stdout(page, '#play'), '2\n');
});

test('a session shares files, and a run that is stopped keeps what it wrote', async (t) => {
  const prelude = '<pre data-file="lib/prelude">kept</pre>';
  const body = `${declared('', prelude)}${['a', 'b'].map((id) => snippet('js', '1', `id="${id}" data-session="s"`)).join('')}${snippet('js', '1', 'id="c"')}`;
  const page = await open(t, body, { files });
  await page.$eval('#a', (runner) => {
    void runner.run('io.files.write("lib/prelude", "changed"); console.log("spinning"); for (;;);');
  });
  await shows(page, '#a', 'spinning\n');
  await page.click('#a >>> [part~=stop]');
  const read = 'io.stdout.write(io.files.read("lib/prelude"))';
  assert.equal(await stdout(page, '#b', read), 'changed');
  assert.equal(await stdout(page, '#c', read), 'kept\n');
  await run(page, '#c', 'io.files.write("lib/prelude", "changed")');
  assert.equal(await stdout(page, '#c', read), 'kept\n');
});

test('with data-eval, a session shares its interpreter, and other snippets start afresh', async (t) => {
  const setup = '<pre data-setup>return globalThis.n = (globalThis.n ?? 0) + 10</pre>';
  const body = `${EVAL}${snippet('js', 'return ++n', 'id="a" data-session="s"', setup)}
    ${snippet('js', 'return ++n', 'id="b"', setup)}<simia-repl data-lang="js" data-session="s"></simia-repl>`;
  const page = await open(t, body, { files });
  const values = async (...ids) => {
    const all = [];
    for (const id of ids) all.push(await stdout(page, id));
    return all.join('');
  };
  assert.equal(await values('#a', '#a', '#b', '#b'), '11\n12\n11\n11\n');
  await page.click(REPL);
  for (const line of ['return [', 'n]', 'throw new Error("no")']) await enter(page, line);
  await shows(page, REPL, /\n\[12\]\n>> throw.*\nno\n$/);
  assert.deepEqual(await run(page, '#a'), {
    ok: true,
    value: '13',
    stdout: '13\n',
    stderr: '',
    exitCode: 0,
  });

  await enter(page, 'for (;;);');
  await reaches(page, REPL, 'running');
  await page.click(`${REPL} >>> [part~=stop]`);
  assert.equal(await values('#a'), '11\n');
  await page.$eval('#a', (runner) => (runner.dataset.timeout = 0.2));
  assert.match((await run(page, '#a', 'for (;;);')).error.message, /^time limit/);
  assert.equal((await run(page, '#a', 'await new Promise((go) => setTimeout(go, 600))')).ok, true);
});

test("a language is a terminal's command, with the terminal's files", async (t) => {
  const script =
    '<pre data-file="a.js">io.files.write("b", io.files.read("prelude")); return 7</pre>';
  const language = declared('data-eval="evaluate"', '<pre data-file="prelude">hi</pre>');
  const page = await open(t, `<simia-terminal>${script}</simia-terminal>${language}`, { files });
  assert.equal(await stdout(page, TERMINAL, 'script a.js; cat b; simia -e 1+1'), '7\nhi\n2\n');
  assert.equal(await stdout(page, TERMINAL, 'echo throw 1 | script 2>/dev/null; echo $?'), '1\n');
  assert.match((await run(page, TERMINAL, 'script none')).stderr, /none: No such file/);
  assert.match(await stdout(page, TERMINAL, 'help'), /script +the script language/);
  await page.click(`${TERMINAL} >>> [part=input]`);
  await enter(page, 'script');
  await enter(page, 'return 6 * 7');
  await shows(page, TERMINAL, />> return 6 \* 7\n42\n$/);
});

test('a Go function is given each snippet', go, async (t) => {
  const body = `<simia-language data-name="sum" data-href="main.wasm" data-eval="evaluate"></simia-language>
    ${snippet('sum', 'ab\ncd', 'data-session="s"')}`;
  const page = await open(t, body, { files: goFiles('evaluator') });
  assert.equal(await stdout(page, RUNNER), 'total 5\n');
  assert.equal(await stdout(page, RUNNER), 'total 10\n');
});

test('a WASI program works wherever data-href does', go, async (t) => {
  const body = `<simia-runner data-href="main.wasm"></simia-runner><simia-repl data-href="main.wasm"></simia-repl>
    <simia-terminal><a data-command="shout" href="main.wasm"></a></simia-terminal>
    <simia-runner id="spins" data-href="toy.wasm" data-args='["a"]'><pre data-file="a">say 1\nspin</pre></simia-runner>`;
  const files = {
    '/main.wasm': wasm('repl', GO, 'wasip1'),
    '/toy.wasm': wasm('toy', GO, 'wasip1'),
  };
  const page = await open(t, body, { files });
  for (const element of [RUNNER, REPL]) {
    await shows(page, element, 'go> ');
    await page.click(`${element} >>> [part=input]`);
    await enter(page, 'hé');
    await shows(page, element, 'go> hé\n1 HÉ\ngo> ');
  }
  assert.equal(await stdout(page, TERMINAL, 'echo a | shout'), '1 A\n');
  await shows(page, '#spins', '1\nspinning\n');
  await page.click('#spins >>> [part~=stop]');
  await shows(page, '#spins', 'Stopped', 'status');
});

test('data-lang means simia on a page that declares none, and is checked on one that does', async (t) => {
  const page = await open(t, snippet('js', 'len([1])') + snippet('lisp', '1', 'id="other"'), {
    files,
  });
  assert.equal(await value(page, RUNNER), '1');
  await page.evaluate(
    (html) => document.body.insertAdjacentHTML('beforeend', html),
    declared('data-eval="echo"'),
  );
  assert.equal(await stdout(page, RUNNER), 'len([1])\n');
  const unknown = 'data-lang="lisp" is not a language of this page. It has: simia, script, js.';
  await shows(page, '#other', unknown, 'message');
  assert.equal((await run(page, '#other')).error.message, unknown);
  assert.equal(await page.$eval('simia-language', (element) => element.offsetHeight), 0);
  await page.$eval('simia-language', (element) => element.remove());
  await shows(page, '#other', '', 'message');
  assert.equal(await value(page, RUNNER), '1');
});

test('a bundled page declares its languages with configure', async (t) => {
  const contents = `import { configure, enhance } from './dist/module/index.js';
    configure({ languages: [{ name: ['script', 'js'], href: '/script.js', env: { A: 'b' }, files: { c: 'd' } }] });
    enhance();`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    format: 'esm',
    write: false,
  });
  const code = 'io.stdout.write(io.env.A + io.files.read("c"))';
  const page = await open(t, `<pre><code class="language-js">${code}</code></pre>`, {
    kit: '<script type="module" src="app.js"></script>',
    files: { ...files, '/app.js': outputFiles[0].text },
  });
  assert.equal(await stdout(page, RUNNER), 'bd\n');
});

test('a wrong declaration says so, in itself and where it is used', async (t) => {
  const faults = {
    'data-name="a"': /for a: it needs data-href/,
    'data-href="a.js"': /needs data-name/,
    'data-name="b" data-href="a.js" data-env="A=1"': /data-env="A=1" must be a JSON object/,
    'data-name="c" data-href="a.js" data-args="-c"': /data-args="-c" must be a JSON array/,
    'data-name="d" data-href="a.js" data-syntax="cobol"': /must be one of .*python/,
    'data-name="../e" data-href="a.js"': /must be words/,
    'data-name="simia" data-href="a.js"': /the kit's own language/,
  };
  const body = Object.keys(faults).map(
    (each, i) => `<simia-language id="l${i}" ${each}></simia-language>`,
  );
  const page = await open(t, body.join('') + snippet('b', '1') + snippet('simia', '1', 'id="own"'));
  for (const [i, message] of Object.values(faults).entries())
    await shows(page, `#l${i}`, message, 'message');
  assert.match((await run(page, RUNNER)).error.message, /must be a JSON object/);
  assert.equal(await value(page, '#own'), '1');
});

test('a wrong or missing interpreter is named, and the next run tries again', async (t) => {
  const page = await open(t, declared() + snippet('js', 'console.log(1)'), { files });
  const library = Buffer.from('\0asm\x01\0\0\0');
  const faults = [
    ['none.wasm', undefined, /none.wasm gave HTTP 404/],
    ['none.js', undefined, /none.js gave HTTP 404/],
    ['page.js', '<!doctype html>', /gave a web page/],
    ['broken.js', 'export default (', /broken.js could not be loaded: SyntaxError/],
    [
      'other.js',
      'export function run() {}',
      /exports no default function. For data-eval, it has: run/,
    ],
    ['library.wasm', library, /has no _start/],
    ['imports.wasm', NEEDS_IMPORT, /The program imports env.missing/],
    ['http://127.0.0.1:1/a.js', undefined, /is not of the page's origin/],
  ];
  for (const [href, content, message] of faults) {
    page.site.files[`/${href}`] = content;
    await page.$eval('simia-language', (element, href) => (element.dataset.href = href), href);
    assert.match((await run(page, RUNNER)).error.message, message);
    assert.match(await textOf(page, RUNNER), message);
  }
  page.site.files['/none.js'] = files['/script.js'];
  await page.$eval('simia-language', (element) => (element.dataset.href = 'none.js'));
  assert.equal(await stdout(page, RUNNER), '1\n');
});
