// Records what bash with GNU coreutils gives for each line, for shell.test.js to compare with.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { folder } from '../support/cli.js';
import { FILES, LINES } from './lines.js';

process.setMaxListeners(LINES.length);
const recorded = LINES.map((line) => {
  const cwd = folder({ after: (remove) => process.on('exit', remove) }, FILES);
  const env = { PATH: process.env.PATH, HOME: cwd, LC_ALL: 'C.UTF-8' };
  const { stdout, status } = spawnSync('bash', ['--norc', '-c', line], {
    cwd,
    env,
    input: '',
    encoding: 'utf8',
  });
  return [line, { stdout, status }];
});
writeFileSync('test/shell/bash.json', JSON.stringify(Object.fromEntries(recorded), null, 2) + '\n');
