import { readAll } from '../../../process/collect.js';
import { load, type Binary, type BinaryJob, type GoClass } from '../../../wasm/index.js';
import { request } from '../../page/download.js';
import type { BackendConfig, RunIo } from '../backend.js';
import { downloadBar } from './download-bar.js';
import { permittedUrl } from './origins.js';

/** The `Go` class that the page loaded for itself, and the file that it came from. */
export function pageGlue(): { Go?: GoClass; url?: string } {
  const { Go } = globalThis as { Go?: unknown };
  const script = [...document.scripts].find(
    ({ src, onload }) => /wasm_exec[^/]*$/.test(src) && !onload,
  );
  return typeof Go === 'function' ? { Go: Go as GoClass, url: script?.src } : {};
}

/** Downloads the binary that `config` names, and finds its glue. See `load` for `limitsAnyKind`. */
export async function loadBinary(
  { href, exec, permissions, label }: BackendConfig,
  io: RunIo,
  limitsAnyKind = false,
): Promise<Pick<BinaryJob, 'binary' | 'glue'>> {
  const { url, init } = permittedUrl('data-href', href!, permissions);
  const glue = exec
    ? permittedUrl('data-exec', exec, permissions).url
    : (pageGlue().url ??
      new URL('wasm_exec.js', /^(blob|data):/.test(url) ? document.baseURI : url).href);
  const { node, report } = downloadBar(label);
  const loading = load(url, (address) => request(address, init), report, limitsAnyKind);
  return { binary: await io.load(loading, node), glue };
}

/** Throws if the binary has no way to be started. */
export function refuseLibrary({ kind, module }: Binary, href: string): void {
  const starts = WebAssembly.Module.exports(module).some(({ name }) => name === '_start');
  if (starts || kind === 'go') return;
  throw new Error(
    `data-href: ${href} has no _start, so it is a library and not a program. Build it with a main function.`,
  );
}

/** Downloads the program that `config` names, and gathers what it needs to start. */
export async function prepareJob(
  config: BackendConfig,
  io: RunIo,
  cwd: string,
): Promise<BinaryJob> {
  const { href, argv0, call, command } = config;
  const program = await loadBinary(config, io);
  if (program.binary.kind === 'wasi' && !call) refuseLibrary(program.binary, href!);
  const { pathname } = new URL(href!, document.baseURI);
  const name = argv0 ?? command?.name ?? pathname.split('/').pop()!.slice(0, 100);
  const input = call && config.input !== undefined ? await readAll(io.stdin) : '';
  const words = [...io.args, ...(input.match(/[^\s,]+/g) ?? [])];
  return {
    ...program,
    argv: [name, ...io.args],
    env: io.env,
    cwd,
    call: call ? { name: call, words } : undefined,
  };
}
