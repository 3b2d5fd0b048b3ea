/** What kind of program a module is, and what its author must do to host it. */

export interface Identity {
  readonly kind: 'go' | 'tinygo' | 'wasi' | 'plain';
  /** Such as `Go 1.22.1`. */
  readonly compiler: string;
}

export const WASI = 'wasi_snapshot_preview1';
const GO_VERSION = /go(\d+\.[\w.]+)/;

export function identify(module: WebAssembly.Module): Identity {
  const exports = WebAssembly.Module.exports(module).map(({ name }) => name);
  const from = WebAssembly.Module.imports(module).map((entry) => entry.module);
  const [section] = WebAssembly.Module.customSections(module, 'producers');
  const producers = section ? new TextDecoder().decode(section) : '';
  const named = (compiler: string, version: RegExp): string =>
    `${compiler} ${version.exec(producers)?.[1] ?? ''}`.trim();
  if (['run', 'getsp', 'mem'].every((name) => exports.includes(name)))
    return { kind: 'go', compiler: named('Go', GO_VERSION) };
  if (from.includes('gojs') || exports.includes('go_scheduler'))
    return { kind: 'tinygo', compiler: named('TinyGo', /TinyGo.(\d[\w.-]+)/s) };
  // A module that needs more than WASI is given all its imports by the page.
  const kind = from.length && from.every((name) => name === WASI) ? 'wasi' : 'plain';
  const isGo = WebAssembly.Module.customSections(module, 'go:buildid').length > 0;
  return { kind, compiler: isGo ? named('Go', GO_VERSION) : '' };
}

export function needsGlue({ kind }: Identity): boolean {
  return kind === 'go' || kind === 'tinygo';
}

/** An error about `wasm_exec.js`, with the command that copies the right one. */
export function glueError(problem: string, { kind, compiler }: Identity): Error {
  const isOld = Number(/ 1\.(\d+)/.exec(compiler)?.[1]) < 24;
  const folder =
    kind === 'tinygo'
      ? '$(tinygo env TINYGOROOT)/targets'
      : `$(go env GOROOT)/${isOld ? 'misc' : 'lib'}/wasm`;
  return new Error(
    `${problem}\nThe program was built by ${compiler}. With that compiler, run\n  cp "${folder}/wasm_exec.js" .\n` +
      'and put the file beside the .wasm, or name it in data-exec.',
  );
}
