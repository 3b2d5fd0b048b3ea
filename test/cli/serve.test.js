import assert from 'node:assert/strict';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { folder, simia, startServer } from '../support/cli.js';
import { GO, needs } from '../support/go.js';

/** Sends the path as it is, which `fetch` would tidy. */
async function ask(origin, path, headers, method) {
  const [response] = await once(
    get({ host: '127.0.0.1', port: new URL(origin).port, path, headers, method }),
    'response',
  );
  return { status: response.statusCode, ...response.headers, body: await text(response) };
}

test('serves files with their types and no caching, the kit, and a default page', async (t) => {
  const origin = await startServer(
    t,
    folder(t, { 'a.wasm': '', 'a b#%.css': 'p{}', 'm.simia': '1', 'sub/index.html': '<p>hi' }),
  );
  for (const [path, type] of [
    ['/a.wasm', 'application/wasm'],
    ['/a%20b%23%25.css', 'text/css'],
    ['/m.simia', 'text/plain'],
    ['/simia/simia.js', 'text/javascript'],
  ]) {
    const reply = await ask(origin, path);
    assert.deepEqual(
      [reply.status, reply['content-type'], reply['cache-control']],
      [200, type, 'no-store'],
    );
  }
  assert.match((await ask(origin, '/')).body, /<simia-repl>/);
  assert.equal((await ask(origin, '/sub')).location, './sub/');
  assert.match((await ask(origin, '/sub/')).body, /^<p>hi<script src="\/simia\/reload.js/);
});

test('stays inside its folder, hides dotfiles and refuses a foreign Host', async (t) => {
  const root = folder(t, {
    'secret.txt': 'secret',
    'site/.env': 'secret',
    'site/.git/config': 'secret',
    'site/a.txt': 'a',
  });
  symlinkSync(`${root}/secret.txt`, `${root}/site/link.txt`);
  symlinkSync(root, `${root}/site/up`);
  symlinkSync(`${root}/site/.env`, `${root}/site/env.txt`);
  const origin = await startServer(t, `${root}/site`);
  for (const path of [
    '/../secret.txt',
    '/%2e%2e/secret.txt',
    '/..%2fsecret.txt',
    '/%252e%252e/secret.txt',
    '/.env',
    '/.git/config',
    '/link.txt',
    '/up/secret.txt',
    '/env.txt',
    '/simia/../package.json',
    '/a.txt/b',
    '/%00',
  ]) {
    assert.equal((await ask(origin, path)).status, 404, path);
  }
  assert.equal((await ask(origin, '/%E0')).status, 400);
  assert.equal((await ask(origin, '/a.txt', { host: 'example.com' })).status, 403);
  assert.equal((await ask(origin, '/a.txt', { host: 'localhost:1' })).body, 'a');
});

test('says when the port is taken, or the arguments are wrong', async (t) => {
  const { port } = new URL(await startServer(t, folder(t)));
  for (const [args, message] of [
    [['--port', port], /port \d+ is taken/],
    [['--port', 'x'], /--port must be a number/],
    [['nowhere'], /nowhere is not a folder/],
  ]) {
    const { status, stderr } = simia(['serve', ...args]);
    assert.ok(status > 0);
    assert.match(stderr, message);
  }
});

test('keeps the query, ends a HEAD, and serves ranges', async (t) => {
  const origin = await startServer(t, folder(t, { 'dir/a.txt': '0123456789' }));
  assert.equal((await ask(origin, '/dir?x=1&y=%2F')).location, './dir/?x=1&y=%2F');
  assert.equal((await ask(origin, '/simia/changes', {}, 'HEAD')).status, 200);
  for (const [range, ...expected] of [
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=8-', 206, 'bytes 8-9/10', '89'],
    ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
    ['bytes=-3', 206, 'bytes 7-9/10', '789'],
    ['bytes=10-', 416, 'bytes */10', 'The range is past the end of the file.'],
    ['bytes=4-2', 200, undefined, '0123456789'],
    ['lines=1-2', 200, undefined, '0123456789'],
  ]) {
    const reply = await ask(origin, '/dir/a.txt', { range });
    assert.deepEqual([reply.status, reply['content-range'], reply.body], expected, range);
  }
});

test('--no-build serves a binary and glue that lie beside Go files', async (t) => {
  const root = folder(t, { 'main.go': '', 'main.wasm': 'mine', 'wasm_exec.js': 'TinyGo' });
  const origin = await startServer(t, root, { args: ['--no-build'] });
  assert.equal((await ask(origin, '/main.wasm')).body, 'mine');
  assert.equal((await ask(origin, '/wasm_exec.js')).body, 'TinyGo');
});

test(
  'says that a package is not main, and how to serve a built file',
  needs(GO, 'Go'),
  async (t) => {
    const root = folder(t, { 'go.mod': 'module m', 'a.go': 'package lexer', 'main.wasm': '' });
    const { status, body } = await ask(await startServer(t, root), '/main.wasm');
    assert.equal(status, 500);
    assert.match(body, /package lexer, a library[^]*--no-build/);
  },
);

test('reloads for each file that a Go build depends on', needs(GO, 'Go'), async (t) => {
  const root = folder(t, {
    'go.mod': 'module m\ngo 1.19\n',
    'lib/lib.go': 'package lib\nconst N = 1\n',
    'other/other.go': 'package other\n',
    'web/text/a.txt': 'a',
    'web/main.go':
      'package main\nimport (_ "embed"; "m/lib")\n//go:embed text/a.txt\nvar a string\nfunc main() { println(a, lib.N) }\n',
  });
  const origin = await startServer(t, `${root}/web`);
  assert.equal((await ask(origin, '/main.wasm')).status, 200);
  const version = async () => /reload\.js\?(\d+)/.exec((await ask(origin, '/')).body)[1];
  for (const [file, reloads] of [
    ['web/text/a.txt', true],
    ['lib/lib.go', true],
    ['go.mod', true],
    ['other/other.go', false],
  ]) {
    const before = await version();
    appendFileSync(`${root}/${file}`, '\n');
    assert.equal((await version()) !== before, reloads, file);
  }
});

test(
  'reloads for a Go program that a page names and has not fetched',
  needs(GO, 'Go'),
  async (t) => {
    const root = folder(t, {
      'posts/index.html':
        '<simia-language data-href="../calc/main.wasm?v=1"></simia-language> //far.example/other/main.wasm %/main.wasm',
      'calc/main.go': 'package main\nfunc main() {}\n',
      'other/main.go': 'package main\nfunc main() {}\n',
    });
    const origin = await startServer(t, root);
    const version = async () => /reload\.js\?(\d+)/.exec((await ask(origin, '/posts/')).body)[1];
    for (const [file, reloads] of [
      ['other/main.go', false],
      ['calc/main.go', true],
    ]) {
      const before = await version();
      appendFileSync(`${root}/${file}`, '\n');
      assert.equal((await version()) !== before, reloads, file);
    }
  },
);

test('says when Go is missing', async (t) => {
  const origin = await startServer(t, folder(t, { 'main.go': '' }), { env: { PATH: '' } });
  assert.match((await ask(origin, '/main.wasm')).body, /^Go is not installed/);
});

test('init copies the kit and writes a page, but never over one', (t) => {
  const site = `${folder(t)}/new`;
  assert.equal(simia(['init', site]).status, 0);
  assert.match(readFileSync(`${site}/index.html`, 'utf8'), /src="simia\/simia.js"/);
  assert.deepEqual(
    ['simia.js', 'cli.js'].map((name) => existsSync(`${site}/simia/${name}`)),
    [true, false],
  );
  writeFileSync(`${site}/index.html`, 'mine');
  assert.match(simia(['init', site]).stdout, /Left .* as it is/);
  assert.equal(readFileSync(`${site}/index.html`, 'utf8'), 'mine');
});
