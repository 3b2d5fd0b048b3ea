import { copyFileSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { KIT_FOLDER, starterPage } from './kit.js';
import { isGoPackage } from './serve/go.js';

/** What a site needs: the script, its parts, and the licences of what they bundle. */
const FOR_A_SITE = /^(simia.*\.js|LICENSES\.txt)$/;

export function init(folder: string): void {
  const kit = join(folder, 'simia');
  mkdirSync(kit, { recursive: true });
  for (const name of readdirSync(KIT_FOLDER))
    if (FOR_A_SITE.test(name)) copyFileSync(join(KIT_FOLDER, name), join(kit, name));
  console.log(`Copied the kit to ${kit}`);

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
