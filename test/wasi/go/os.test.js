import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { GO, needs } from '../../support/go.js';

/** Copies a folder, writable even where Go's own is not. */
function copy(from, to) {
  fs.mkdirSync(to, { recursive: true });
  for (const name of fs.readdirSync(from)) {
    if (fs.statSync(join(from, name)).isDirectory()) copy(join(from, name), join(to, name));
    else fs.writeFileSync(join(to, name), fs.readFileSync(join(from, name)));
  }
}

/** The names of the tests and subtests that pass, fail and are skipped on a host. */
function outcomes(host, binary, root) {
  const log = join(root, '..', `${host}.log`);
  const fd = fs.openSync(log, 'w');
  const args = ['test/wasi/go/host.js', host, binary, root, '-test.v'];
  spawnSync(process.execPath, args, { stdio: ['ignore', fd, fd] });
  fs.closeSync(fd);
  const text = fs.readFileSync(log, 'utf8');
  assert.ok(/^(PASS|FAIL)$/m.test(text), `The run on ${host} ended early:\n${text.slice(-2000)}`);
  const names = { PASS: [], FAIL: [], SKIP: [] };
  for (const [, outcome, name] of text.matchAll(/--- (PASS|FAIL|SKIP): (\S+)/g)) {
    names[outcome].push(name);
  }
  return names;
}

test("Go's os tests pass wherever they pass under node:wasi", needs(GO, 'Go'), (t) => {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'simia-')));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  const binary = join(folder, 'os.wasm');
  const root = join(folder, 'root');
  const env = { ...process.env, GOROOT: undefined, GOOS: 'wasip1', GOARCH: 'wasm' };
  const go = (...args) => execFileSync(GO, args, { env, encoding: 'utf8' }).trim();
  go('test', '-c', '-o', binary, 'os');
  copy(join(go('env', 'GOROOT'), 'src/os'), join(root, 'go/src/os'));
  fs.mkdirSync(join(root, 'tmp'));
  // The tests list and read these, whatever they hold. Not every package of Go has them.
  for (const name of ['go.env', 'LICENSE', 'CONTRIBUTING.md']) {
    fs.writeFileSync(join(root, 'go', name), `# ${name}\n`);
  }

  const [here, node] = ['simia', 'node'].map((host) => {
    const names = outcomes(host, binary, root);
    const { PASS, FAIL, SKIP } = names;
    t.diagnostic(`${host}: ${PASS.length} pass, ${FAIL.length} fail, ${SKIP.length} skipped`);
    return names;
  });
  t.diagnostic(`failing here: ${here.FAIL.join(' ') || 'none'}`);
  assert.ok(node.PASS.length > 100, 'node:wasi passes too few to compare with');
  const passed = new Set(here.PASS);
  assert.deepEqual(
    node.PASS.filter((name) => !passed.has(name)),
    [],
  );
});
