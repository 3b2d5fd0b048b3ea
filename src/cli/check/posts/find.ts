/** Finds the Markdown and HTML files under the paths that were given. */
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { causeOf } from '../../loader.js';
import { Site } from '../browser/site.js';
import { isPost } from './names.js';

const LEFT_OUT = ['node_modules', '.git'];

export interface Found {
  readonly path: string;
  readonly site: Site;
}

/** Throws if `read` fails, with the path and the cause. */
function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    throw new Error(`${path}: ${causeOf(cause)}`, { cause });
  }
}

/** A link that leads nowhere is none, such as the lock that an editor leaves beside a post. */
function kindOf(path: string): 'folder' | 'file' | undefined {
  try {
    const stats = statSync(path);
    return stats.isDirectory() ? 'folder' : stats.isFile() ? 'file' : undefined;
  } catch (error) {
    if (/^(ENOENT|ELOOP)$/.test((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
}

/** In the order of their names. Links are followed, and each file is given once. */
export function findPosts(paths: readonly string[]): Found[] {
  const found: Found[] = [];
  const seen = new Set<string>();

  function add(path: string, site: Site): void {
    const kind = reading(path, () => kindOf(path));
    if (kind !== 'folder' && !(kind === 'file' && isPost(path))) return;
    const real = realpathSync(path);
    if (seen.has(real)) return;
    seen.add(real);
    if (kind === 'file') return void found.push({ path, site });
    for (const name of reading(path, () => readdirSync(path)).sort())
      if (!LEFT_OUT.includes(name)) add(join(path, name), site);
  }

  for (const path of paths) {
    const stats = reading(path, () => statSync(path));
    if (stats.isDirectory()) add(path, Site.inFolder(path));
    else if (stats.isFile() && isPost(path)) add(path, Site.around(path));
    else throw new Error(`${path}: it is not a folder, or a file that ends in .md or .html`);
  }
  return found;
}
