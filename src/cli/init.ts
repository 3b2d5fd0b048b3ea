import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { Config } from './config.js';
import { GENERATORS, type Generator } from './generators.js';
import { KIT_FOLDER, starterPage } from './kit.js';
import { isGoPackage } from './serve/go.js';

/** What a site needs: the script, its parts, and the licences of what they bundle. */
const FOR_A_SITE = /^(simia.*\.js|LICENSES\.txt)$/;

function copyKit(folder: string): void {
  const kit = join(folder, 'simia');
  mkdirSync(kit, { recursive: true });
  for (const name of readdirSync(KIT_FOLDER))
    if (FOR_A_SITE.test(name)) copyFileSync(join(KIT_FOLDER, name), join(kit, name));
  console.log(`Copied the kit to ${kit}`);
}

function initPlain(folder: string): void {
  copyKit(folder);
  const page = join(folder, 'index.html');
  if (existsSync(page)) {
    console.log(
      `Left ${page} as it is. A page needs:\n  <script src="simia/simia.js" defer></script>`,
    );
    return;
  }
  writeFileSync(page, starterPage(isGoPackage(folder)), { flag: 'wx' });
  const command = process.argv[1].endsWith('cli.js')
    ? `node ${relative('', process.argv[1])}`
    : 'npx simia';
  console.log(`Wrote ${page}. To see it: ${command} serve ${folder}`);
}

function initSite({ name, staticFolder, baseSetting, steps }: Generator, config: Config): void {
  const { project, file, assumptions } = config;
  console.log(`Found ${name}, by ${join(project, file)}`);
  const folder = resolve(project, staticFolder(config));
  const base = baseSetting ? config.setting(baseSetting, '/') : '/';
  copyKit(isAbsolute(project) ? folder : relative('', folder));
  if (assumptions.length)
    console.log(
      `${assumptions.join('\n')}\nIf that is wrong, move the kit to the folder that the site publishes, or correct the path below.`,
    );

  const kitUrl = `/${base}/simia/simia.js`.replace(/\/(\.?\/)+/g, '/');
  console.log('\nAdd these lines to what you have. Fenced simia blocks then become snippets.');
  for (const { where, lines } of steps) {
    console.log(`\n${where.replace('{config}', file)}:\n`);
    console.log(lines.replace('/simia/simia.js', () => kitUrl));
  }
}

export async function init(folder: string): Promise<void> {
  for (const generator of GENERATORS) {
    for (const file of generator.files) {
      if (!existsSync(join(folder, file))) continue;
      const config = await Config.read(folder, file);
      if (generator.owns?.(config) ?? true) return initSite(generator, config);
    }
  }
  initPlain(folder);
}
