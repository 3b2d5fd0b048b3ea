import { execFile } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { devNull, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

export const NO_GO =
  'Go is not installed, or not on the PATH, so main.wasm cannot be built. It is at https://go.dev/dl/';

export function isGoPackage(folder: string): boolean {
  return (
    !!statSync(folder, { throwIfNoEntry: false })?.isDirectory() &&
    readdirSync(folder).some((name) => name.endsWith('.go'))
  );
}

/** Rejects with what the command printed. */
async function go(folder: string, args: string[], env = {}): Promise<string> {
  try {
    const target = { GOOS: 'js', GOARCH: 'wasm' };
    const options = {
      cwd: folder,
      env: { ...process.env, ...target, ...env },
      maxBuffer: Infinity,
    };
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

/** What `go list -json` says of a package. */
interface Package {
  readonly Dir?: string;
  readonly Name?: string;
  readonly Standard?: boolean;
  readonly EmbedFiles?: string[];
  readonly Module?: { Version?: string; GoMod?: string; Replace?: { Version?: string } };
}

/** The package in `folder` and all that it imports, with its own last. Broken ones are listed too. */
async function listPackages(folder: string, env: object): Promise<Package[]> {
  const objects = await go(folder, ['list', '-e', '-buildvcs=false', '-deps', '-json', '.'], env);
  return JSON.parse(`[${objects.replace(/^}\r?\n{/gm, '},{')}]`) as Package[];
}

/** The files of a package that its author can edit, and their folders, where new ones would appear. */
function sourcesOf({ Dir, Standard, EmbedFiles = [], Module }: Package): string[] {
  if (!Dir || Standard || (Module?.Replace ?? Module)?.Version || !existsSync(Dir)) return [];
  const code = readdirSync(Dir).filter((name) => /\.(go|s)$/.test(name));
  const files = [...code, ...EmbedFiles].map((name) => join(Dir, name));
  return [Dir, ...files, ...files.map(dirname), ...moduleFiles(Module?.GoMod)];
}

function moduleFiles(goMod: string | undefined): string[] {
  return goMod?.endsWith('go.mod') ? [goMod, join(dirname(goMod), 'go.sum')] : [];
}

/**
 * Gives `watch` each file that a build depends on, starting at once with the folder's own. The
 * result is the package's name, and the environment to build it in.
 */
export async function survey(
  folder: string,
  watch: (path: string) => void,
): Promise<{ name?: string; env: object }> {
  sourcesOf({ Dir: folder }).forEach((path) => watch(path));
  const [goMod, goWork = ''] = (await go(folder, ['env', 'GOMOD', 'GOWORK'])).split(/\r?\n/);
  for (const path of [...moduleFiles(goMod), goWork]) watch(path);
  // Outside a module, a program that needs only the standard library still builds in GOPATH mode.
  const env = goMod === devNull ? { GO111MODULE: 'off' } : {};
  const packages = await listPackages(folder, env);
  for (const path of packages.flatMap(sourcesOf)) watch(path);
  return { name: packages.at(-1)?.Name, env };
}

/**
 * Builds on every request: Go's own cache makes an unchanged build quick. `watch` is first given
 * each file that the outcome depends on, even if the build then fails.
 */
export async function build(folder: string, watch = (_path: string): void => {}): Promise<Buffer> {
  const { name, env } = await survey(folder, watch);
  if (name && name !== 'main')
    throw new Error(`This is package ${name}, a library. Only a package main builds to a program.`);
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
