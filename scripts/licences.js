import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const PACKAGE = /.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** The licences of the kit, and of each package that a source map in `dist` leads to. */
export function licences(dist) {
  const sources = readdirSync(dist, { recursive: true })
    .filter((name) => name.endsWith('.js.map'))
    .map((name) => join(dist, name))
    .flatMap((map) => JSON.parse(readFileSync(map)).sources.map((to) => join(dirname(map), to)));
  const folders = new Set(sources.map((source) => PACKAGE.exec(source)?.[0] ?? '.'));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}
