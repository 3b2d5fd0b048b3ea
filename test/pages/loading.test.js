// How the kit and its files arrive: moved, twice, in frames, redirected, encoded and packed.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { FOREIGN, joined, LFS_POINTER } from '../support/encodings.js';
import { GO, goFiles, needs } from '../support/go.js';
import { KIT, open, run, serve, shows, until } from '../support/site.js';

const [REPL, TERMINAL, RUNNER] = ['simia-repl', 'simia-terminal', 'simia-runner'];
const go = needs(GO, 'Go');
const SOURCE = readFileSync('dist/simia.js', 'utf8');
const CORS = { 'access-control-allow-origin': '*' };
/** A module that exports add(i32, i32). */
const ADD = Buffer.from(
  '0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b',
  'hex',
);

const adder = (id, href, more = '') =>
  `<simia-runner id="${id}" data-href="${href}" data-call="add" data-args="[40, 2]" ${more}></simia-runner>`;
const redirect = (location) => (_, response) =>
  response.writeHead(302, { location, ...CORS }).end();
const typed = (type, body) => (_, response) =>
  response.writeHead(200, { 'content-type': type }).end(body);
const printed = async (...args) => {
  const { stdout, stderr } = await run(...args);
  return stderr + stdout;
};

for (const [how, kit] of Object.entries({
  moved: '<script src="/cache/a.js" defer data-base="/simia/"></script>',
  'moved, as a module': '<script type="module" src="/cache/a.js" data-base="simia/"></script>',
  concatenated: '<script src="/cache/joined.js" data-base="/simia"></script>',
  inlined: `<script data-base="/simia/">${SOURCE}</script>`,
  'inlined as a module': `<script type="module" data-base="/simia/">${SOURCE}</script>`,
})) {
  test(`data-base finds the parts and the worker of a kit that is ${how}`, async (t) => {
    const page = await open(
      t,
      `<simia-repl></simia-repl>${adder('w', '/add.wasm', 'data-worker')}`,
      {
        kit,
        files: {
          '/cache/a.js': SOURCE,
          '/cache/joined.js': `var a = 1;\n${SOURCE}\nvar b = 2;`,
          '/add.wasm': ADD,
        },
      },
    );
    assert.equal(await printed(page, REPL, 'log(1 + 1)'), '2\n');
    await shows(page, '#w', '42\n');
    assert.ok(page.site.requests.some((path) => path.startsWith('/simia/simia-worker-')));
  });
}

test('the message for a missing part names data-base', async (t) => {
  const page = await open(t, '<simia-repl></simia-repl>', {
    kit: '<script src="/cache/a.js"></script>',
    files: { '/cache/a.js': SOURCE },
  });
  await run(page, REPL, '1');
  await shows(page, REPL, /Could not load \S+\/cache\/simia-.*data-base/);
});

test('a data-base that is no folder is left to the program', async (t) => {
  const page = await open(t, '<simia-repl></simia-repl>', {
    kit: KIT.replace('defer', 'data-base="16"'),
  });
  assert.equal(await printed(page, REPL, 'log(1)'), '1\n');
});

const FRAMED = `${KIT}${adder('p', '/add.wasm')}${adder('w', '/add.wasm', 'data-worker')}<simia-runner id="s" data-src="/m.simia"></simia-runner>`;
const FILES = {
  '/add.wasm': ADD,
  '/m.simia': 'import "./lib.simia"; log(lib.x)',
  '/lib.simia': 'pub let x = 7',
};
const srcdoc = (html, more = '') => `<iframe ${more} srcdoc='${html}'></iframe>`;

async function frameOf(page) {
  const frame = await (await page.$('iframe')).contentFrame();
  await until(() => frame.evaluate(() => !!customElements.get('simia-runner')), true);
  return frame;
}

for (const kind of ['srcdoc', 'blank']) {
  test(`a ${kind} frame has its parent's origin`, async (t) => {
    const page = await open(t, kind === 'srcdoc' ? srcdoc(FRAMED) : '<iframe></iframe>', {
      kit: '',
      files: FILES,
    });
    if (kind === 'blank') {
      await page.$eval(
        'iframe',
        ({ contentDocument: inner }, html) =>
          inner.body.append(inner.createRange().createContextualFragment(html)),
        FRAMED,
      );
    }
    const frame = await frameOf(page);
    for (const id of ['#p', '#w']) assert.equal(await printed(frame, id), '42\n');
    assert.equal(await printed(frame, '#s'), '7\n');
    assert.ok(page.site.requests.some((path) => path.startsWith('/simia/simia-worker-')));
  });
}

test('Go and its glue load in a srcdoc frame', go, async (t) => {
  const html = `${KIT}<simia-repl data-href="/main.wasm" data-exec="/wasm_exec.js"></simia-repl>`;
  const page = await open(t, srcdoc(html), { kit: '', files: goFiles('repl') });
  await shows(await frameOf(page), REPL, 'go> ');
});

test("a sandboxed frame's origin is nobody's", async (t) => {
  const page = await open(t, srcdoc(FRAMED, 'sandbox="allow-scripts"'), {
    kit: '',
    files: FILES,
    headers: CORS,
  });
  await shows(await frameOf(page), '#p', /not of the page's origin/);
  assert.ok(!page.site.requests.includes('/add.wasm'));
});

const TAGS = {
  classic: 'src="/simia/simia.js" defer',
  module: 'src="/simia/simia.js" type="module"',
  all: 'src="/simia/simia.all.js" defer',
  'all as a module': 'src="/simia/simia.all.js" type="module"',
};
for (const [first, second] of [
  ['classic', 'classic'],
  ['classic', 'module'],
  ['module', 'module'],
  ['classic', 'all'],
  ['all', 'classic'],
  ['all', 'all as a module'],
]) {
  test(`two tags work under a trusted-types list: ${first}, then ${second}`, async (t) => {
    const page = await open(
      t,
      `<simia-runner id="own" data-readonly><pre>import "js"; log(1)</pre></simia-runner>
      <pre><code class="language-simia">log(2)</code></pre>
      <p><script ${TAGS[second]} data-enhance data-allow="js" data-label-run="Los" data-src="/m.simia"></script></p>`,
      {
        kit: `<script ${TAGS[first]}></script>`,
        files: FILES,
        headers: {
          'content-security-policy':
            "require-trusted-types-for 'script'; trusted-types simia simia-wasm",
        },
      },
    );
    await until(() => page.$$eval(RUNNER, (all) => all.length), 3);
    await until(() => page.$eval('#own', (own) => own.shadowRoot.textContent), /Los/);
    assert.equal(await printed(page, '#own'), '1\n');
    assert.equal(await printed(page, 'body > simia-runner:not(#own)'), '2\n');
    assert.equal(await printed(page, 'p > simia-runner'), '7\n');
    assert.equal(
      await page.evaluate(() => window.simia?.('1 + 1')),
      /all/.test(first + second) ? '2' : undefined,
    );
    const parts = page.site.requests.filter((path) => path.startsWith('/simia/simia-'));
    assert.deepEqual(parts, [...new Set(parts)]);
  });
}

test("under a policy with only a nonce, Go's glue gets it", go, async (t) => {
  const page = await open(t, '<simia-runner data-href="main.wasm"></simia-runner>', {
    kit: KIT.replace('defer', 'defer nonce="abc"'),
    files: goFiles('repl'),
    headers: { 'content-security-policy': "script-src 'nonce-abc' 'wasm-unsafe-eval'" },
  });
  await shows(page, RUNNER, /^go> /);
});

const VERSIONED = {
  '/latest/m.simia': redirect('/v2/m.simia'),
  '/v2/m.simia': 'import "./lib.simia"; log(lib.x)',
  '/v2/lib.simia': 'pub let x = "v2"',
};

test('imports are relative to where a redirect led', async (t) => {
  const page = await open(
    t,
    '<simia-runner data-src="/latest/m.simia"></simia-runner><simia-repl id="setup" data-src="/latest/m.simia"></simia-repl><simia-repl id="plain"></simia-repl>',
    { files: VERSIONED },
  );
  assert.equal(await printed(page, RUNNER), 'v2\n');
  assert.equal((await run(page, '#setup', 'lib.x == "v2"')).value, 'true');
  const twice = 'import "/latest/m.simia" as a; import "/v2/m.simia" as b; log(a == b)';
  assert.equal(await printed(page, '#plain', twice), 'v2\ntrue\n');
});

test("another origin's module may not redirect, and the target is not fetched", async (t) => {
  let fetched = 0;
  const third = await serve(t, { '/x.simia': (_, response) => response.end(`${++fetched}`) }, CORS);
  const other = await serve(
    t,
    {
      ...VERSIONED,
      '/near.simia': 'import "./v2/m.simia"',
      '/far.simia': 'import "./away.simia"',
      '/away.simia': redirect(`${third.origin}/x.simia`),
    },
    CORS,
  );
  const page = await open(
    t,
    ['near', 'far']
      .map(
        (id) => `<simia-runner id="${id}" data-src="${other.origin}/${id}.simia"></simia-runner>`,
      )
      .join(''),
  );
  assert.equal(await printed(page, '#near'), 'v2\n');
  assert.match((await run(page, '#far')).error.message, /away.simia redirects, which a module/);
  assert.equal(fetched, 0);
});

test('a charset is believed, and an undeclared encoding is named', async (t) => {
  const { label, text, bytes } = FOREIGN[0];
  const program = joined('\nlog("', bytes, '")');
  const page = await open(
    t,
    `<simia-runner id="said" data-src="said.simia"></simia-runner><simia-runner id="not" data-src="not.simia"></simia-runner>
    <simia-repl></simia-repl>
    <simia-terminal><a data-file="a.simia" href="not.simia"></a><a data-file="a.txt" href="not.txt"></a></simia-terminal>`,
    {
      files: {
        '/said.simia': typed(`text/plain; Charset="${label}"`, program),
        '/not.simia': program,
        '/not.txt': program,
      },
    },
  );
  const message = /line 2 is not UTF-8.*Windows-1251/;
  assert.equal(await printed(page, '#said'), `${text}\n`);
  assert.match(await printed(page, '#not'), message);
  assert.match((await run(page, REPL, 'import "./not.simia" as m')).error.message, message);
  for (const [line, ok] of [
    ['simia a.simia', false],
    ['cat a.txt', true],
  ]) {
    const result = await run(page, TERMINAL, line);
    assert.equal(result.ok, ok);
    assert.match(result.stderr, message);
  }
});

test('a gzipped .wasm loads, whatever its name or type', async (t) => {
  const packed = gzipSync(ADD);
  const files = {
    '/a.wasm': packed,
    '/b.wasm.gz': typed('application/gzip', packed),
    '/c': packed,
    '/cut.wasm': packed.subarray(0, 30),
  };
  const page = await open(
    t,
    Object.keys(files)
      .map((path, i) => adder(`r${i}`, path))
      .join(''),
    { files },
  );
  for (const id of ['#r0', '#r1', '#r2']) await shows(page, id, '42\n');
  await shows(page, '#r3', /gzipped, but is damaged/);
});

test('a Git LFS pointer is called one', async (t) => {
  const page = await open(
    t,
    `${adder('a', '/a.wasm')}${adder('b', '/b')}<simia-runner id="c" data-src="/b"></simia-runner>
    <simia-terminal><a data-file="a.csv" href="/b"></a></simia-terminal>`,
    { files: { '/a.wasm': LFS_POINTER, '/b': LFS_POINTER } },
  );
  for (const id of ['#a', '#b', '#c'])
    assert.match(await printed(page, id), /is a Git LFS pointer/);
  assert.match(await printed(page, TERMINAL, 'cat a.csv'), /is a Git LFS pointer/);
});

test('glue that is a Git LFS pointer is called one', go, async (t) => {
  const page = await open(
    t,
    '<simia-repl data-href="main.wasm"></simia-repl><simia-runner data-href="main.wasm"></simia-runner>',
    {
      files: { ...goFiles('repl'), '/wasm_exec.js': LFS_POINTER },
    },
  );
  for (const tag of [REPL, RUNNER]) await shows(page, tag, /wasm_exec.js is a Git LFS pointer/);
  // The browser tried to run the pointer.
  assert.match(page.errors.splice(0).join(), /Unexpected identifier/);
});
