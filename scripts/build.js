// tsc writes build/ and the types; rollup bundles build/ into dist/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { licences } from './licences.js';

async function run(command) {
  const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
  if (status !== 0) process.exitCode = 1;
}

/** Runs the commands side by side. If one fails, the build ends once they all have. */
async function step(...commands) {
  await Promise.all(commands.map(run));
  if (process.exitCode) process.exit();
}

// Rollup makes millions of small objects, and collects far less often in a larger young heap.
const bundle = (names) => `node --max-semi-space-size=64 scripts/bundle.js ${names}`;

for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
await step('tsc', 'cem analyze --quiet');
await step(bundle('script cli engine'), bundle('all module'));
writeFileSync('dist/LICENSES.txt', licences('dist'));
chmodSync('dist/cli.js', 0o755);
