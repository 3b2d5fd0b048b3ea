import { readAll } from '../../../process/collect.js';
import { load, type GoClass, type Job } from '../../../wasm/index.js';
import { request } from '../../page/download.js';
import type { BackendConfig, RunIo } from '../backend.js';
import { permittedUrl } from './origins.js';

/** The `Go` class that the page loaded for itself, and the file that it came from. */
export function pageGlue(): { Go?: GoClass; url?: string } {
  const { Go } = globalThis as { Go?: unknown };
  const script = [...document.scripts].find(
    ({ src, onload }) => /wasm_exec[^/]*$/.test(src) && !onload,
  );
  return typeof Go === 'function' ? { Go: Go as GoClass, url: script?.src } : {};
}

/** Downloads the program that `config` names, and gathers what it needs to start. */
export async function prepareJob(config: BackendConfig, io: RunIo): Promise<Job> {
  const { href, exec, argv0, call, command, permissions } = config;
  const { url, init } = permittedUrl('data-href', href!, permissions);
  const glue = exec
    ? permittedUrl('data-exec', exec, permissions).url
    : (pageGlue().url ??
      new URL('wasm_exec.js', /^(blob|data):/.test(url) ? document.baseURI : url).href);
  const binary = await io.loadWithProgress((report) =>
    load(url, (address) => request(address, init), report),
  );
  const name = argv0 ?? command?.name ?? new URL(url).pathname.split('/').pop()!.slice(0, 100);
  const input = call && config.input !== undefined ? await readAll(io.stdin) : '';
  const words = [...io.args, ...(input.match(/[^\s,]+/g) ?? [])];
  return {
    binary,
    glue,
    argv: [name, ...io.args],
    env: io.env,
    call: call ? { name: call, words } : undefined,
  };
}
