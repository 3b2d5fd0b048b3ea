import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, simia } from './cli.js';

export const fence = (text, language = 'simia') => `\`\`\`${language}\n${text}\n\`\`\`\n\n`;

/** A fenced snippet, and its output block if it has one. */
export const example = (code, output) =>
  fence(code) + (output === undefined ? '' : fence(output, 'output'));

/** A runner on one line. `prints` is HTML. */
export const runner = (code, prints, attributes = '', children = '') =>
  `<simia-runner ${attributes}>${children}<pre>${code}</pre>${
    prints === undefined ? '' : `<pre data-prints>${prints}</pre>`
  }</simia-runner>\n`;

/** Runs `simia check` in a new folder of `files`. */
export function check(t, files, args = ['.']) {
  const root = folder(t, files);
  const again = (...args) => {
    const result = simia(['check', ...args], { cwd: root, timeout: 120_000 });
    const lines = result.stdout.trimEnd().split('\n');
    return { ...result, summary: lines.pop(), lines };
  };
  return { ...again(...args), root, again, read: (name) => readFileSync(join(root, name)) };
}
