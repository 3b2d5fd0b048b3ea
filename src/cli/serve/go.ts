import { execFile } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const NO_GO =
  'Go is not installed, or not on the PATH, so main.wasm cannot be built. It is at https://go.dev/dl/';

export function isGoPackage(folder: string): boolean {
  return (
    !!statSync(folder, { throwIfNoEntry: false })?.isDirectory() &&
    readdirSync(folder).some((name) => name.endsWith('.go'))
  );
}

/** The files that a build of `folder` depends on, as far as they are under it. */
export function goSources(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return /^[._]|^(node_modules|vendor)$/.test(entry.name) ? [] : goSources(path);
    return /\.go$|^go\.(mod|sum)$/.test(entry.name) ? path : [];
  });
}

/** Rejects with what the command printed. */
async function go(folder: string, args: string[], env = {}): Promise<string> {
  try {
    const options = { cwd: folder, env: { ...process.env, GOOS: 'js', GOARCH: 'wasm', ...env } };
    return (await promisify(execFile)('go', args, options)).stdout.trim();
  } catch (cause) {
    const { code, stderr, message } = cause as NodeJS.ErrnoException & { stderr?: string };
    throw new Error(code === 'ENOENT' ? NO_GO : `The build failed.\n${stderr || message}`, {
      cause,
    });
  }
}

export function hasGo(): Promise<boolean> {
  return go(tmpdir(), ['version']).then(
    () => true,
    () => false,
  );
}

/** Builds on every request: Go's own cache makes an unchanged build quick. */
export async function build(folder: string): Promise<Buffer> {
  // Outside a module, a program that needs only the standard library still builds in GOPATH mode.
  const env = (await go(folder, ['env', 'GOMOD'])) === devNull ? { GO111MODULE: 'off' } : {};
  const scratch = await mkdtemp(join(tmpdir(), 'simia-'));
  try {
    await go(folder, ['build', '-buildvcs=false', '-o', join(scratch, 'main.wasm'), '.'], env);
    return await readFile(join(scratch, 'main.wasm'));
  } finally {
    await rm(scratch, { recursive: true });
  }
}

export async function glue(folder: string): Promise<Buffer> {
  const root = await go(folder, ['env', 'GOROOT']);
  const [current, old] = ['lib', 'misc'].map((place) => join(root, place, 'wasm', 'wasm_exec.js'));
  return readFile(existsSync(current) ? current : old);
}

/** Stands in for gorunwasm's `index.js`: the kit's script tag, with this tag's attributes. */
export const GORUNWASM_SCRIPT = `{
  const tag = document.currentScript;
  const kit = document.createElement('script');
  kit.dataset.href = new URL('main.wasm', tag.src);
  for (const { name, value } of tag.attributes) if (name.startsWith('data-')) kit.setAttribute(name, value);
  kit.src = '/simia/simia.js';
  tag.after(kit);
}
`;
