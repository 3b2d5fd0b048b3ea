import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { folder, simia, startServer } from '../support/cli.js';

/** Sends the path as it is, which `fetch` would tidy. */
async function ask(origin, path, headers) {
  const [response] = await once(
    get({ host: '127.0.0.1', port: new URL(origin).port, path, headers }),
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
