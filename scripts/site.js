// Writes site/: the demo with the kit and, if Go is installed, its Go program. Any static host can serve it.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { execFileSync } from 'node:child_process';
import { build, glue, hasGo, NO_GO } from '../build/cli/serve/go.js';

rmSync('site', { recursive: true, force: true });
cpSync('demo', 'site', { recursive: true });
execFileSync(process.execPath, ['dist/cli.js', 'init', 'site']);
if (await hasGo()) {
  writeFileSync('site/go/main.wasm', await build('demo/go'));
  writeFileSync('site/go/wasm_exec.js', await glue('demo/go'));
} else console.log(NO_GO);
console.log('Wrote site/');
