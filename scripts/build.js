// tsc writes build/ and the types; rollup bundles build/ into dist/.
import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';

for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
for (const command of ['tsc', 'rollup --config --silent', 'cem analyze --quiet'])
  execSync(command, { stdio: 'inherit' });
chmodSync('dist/cli.js', 0o755);
