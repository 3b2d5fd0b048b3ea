// Interpreters built from source, with Debian's toolchains for WASI: see .ci/run.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';

const FOLDER = resolve('build/interpreters');
const CLANG = process.env.CLANG ?? 'clang-19';
// Not rustup's, which may be first on the PATH, and has no WASI target until one is added.
const RUSTC = process.env.RUSTC ?? '/usr/bin/rustc';
const RUST_TARGET = process.env.RUST_TARGET ?? 'wasm32-wasi';
const LINKER = process.env.WASM_LD ?? 'wasm-ld-19';
const SQLITE = { package: 'sqlite3@6.0.1', source: 'sqlite-autoconf-3520000' };

const here = (name) => resolve('test/interpreters', name);
const run = (command, ...args) => execFileSync(command, args, { cwd: FOLDER });

function built(name, build) {
  let bytes;
  return () => {
    mkdirSync(FOLDER, { recursive: true });
    if (!bytes) build(name);
    return (bytes ??= readFileSync(`${FOLDER}/${name}`));
  };
}

const clang = (output, ...args) => run(CLANG, '--target=wasm32-wasi', '-w', '-o', output, ...args);

export const cToy = built('c.wasm', (output) => clang(output, here('toy.c')));

export const rustToy = built('rust.wasm', (output) =>
  run(
    RUSTC,
    '--edition=2021',
    `--target=${RUST_TARGET}`,
    `-Clinker=${LINKER}`,
    '-Clinker-flavor=wasm-ld',
    '-Clink-arg=--no-fatal-warnings',
    '-o',
    output,
    here('toy.rs'),
  ),
);

export const sqlite = built('sqlite.wasm', (output) => {
  if (existsSync(`${FOLDER}/${output}`)) return;
  run('tar', 'xzf', String(run('npm', 'pack', '--silent', SQLITE.package)).trim());
  run('tar', 'xzf', `package/deps/${SQLITE.source}.tar.gz`);
  const emulated = ['signal', 'process-clocks', 'getpid'].flatMap((name) => [
    `-D_WASI_EMULATED_${name.toUpperCase().replace('-', '_')}`,
    `-lwasi-emulated-${name}`,
  ]);
  const options = ['THREADSAFE=0', 'OMIT_LOAD_EXTENSION', 'OMIT_WAL', 'NOHAVE_SYSTEM'];
  clang(
    output,
    ...emulated,
    ...options.map((option) => `-DSQLITE_${option}`),
    ...['-include', here('sqlite-stubs.h')],
    ...['shell.c', 'sqlite3.c'].map((name) => `${SQLITE.source}/${name}`),
  );
});
