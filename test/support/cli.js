import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';

export const CLI = resolve('dist/cli.js');

export function simia(args, options) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    ...options,
  });
  return { status, stdout, stderr };
}

/** A temporary folder that holds `files`. */
export function folder(t, files = {}) {
  const root = mkdtempSync(join(tmpdir(), 'simia-'));
  t.after(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

/** Starts `simia serve`, and gives its address. */
export async function startServer(t, root, { cli = CLI, env, args = [] } = {}) {
  const child = spawn(process.execPath, [cli, 'serve', root, '--port', '0', ...args], { env });
  t.after(() => child.kill());
  const [line] = await once(child.stdout, 'data', { signal: AbortSignal.timeout(30_000) });
  return /http:\/\/127\.0\.0\.1:\d+/.exec(line)[0];
}
