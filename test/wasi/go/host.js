// Runs Go's `os` tests on one host: node host.js simia|node <binary> <root> [flags].
// The program sees the folder <root> as `/`. simia's host works on a copy of it, in memory.
import { readdirSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { WASI } from 'node:wasi';
import { FileSystem } from '../../../build/files/index.js';
import { run } from '../system.js';

const [host, binary, root, ...flags] = process.argv.slice(2);
const module = new WebAssembly.Module(readFileSync(binary));
const args = ['os.test', ...flags];
// The temporary folder has its real path, so that node:wasi can follow absolute links in it.
const temporary = join(root, 'tmp');
const env = { PWD: '/go/src/os', GOROOT: '/go', TMPDIR: temporary, HOME: temporary };

function copy(files, folder) {
  files.makeDirectories(folder);
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) copy(files, path);
    else files.writeFile(path, readFileSync(join(root, path)));
  }
}

if (host === 'node') {
  const preopens = { '/': root, [temporary]: temporary };
  const wasi = new WASI({ version: 'preview1', args, env, preopens, returnOnExit: true });
  process.exitCode = wasi.start(new WebAssembly.Instance(module, wasi.getImportObject()));
} else {
  const files = new FileSystem();
  copy(files, '/go');
  files.makeDirectories(temporary);
  const write = (fd, bytes) => void writeSync(fd, bytes);
  process.exitCode = run(module, { args, env, files, write }).status;
}
