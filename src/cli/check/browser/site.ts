/** The folder that a post is published from, which answers its requests as a web server would. */
import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** Site generators publish what is in these folders at the root. */
const STATIC_FOLDERS = ['', 'static', 'public'];

const origins = new Map<string, string>();

/** The kit compiles a URL only once, so sites that may differ in what it names must differ in it. */
function originFor(roots: readonly string[]): string {
  const key = roots.join('\0');
  if (!origins.has(key)) origins.set(key, `http://site-${origins.size}.invalid`);
  return origins.get(key)!;
}

function isInside(folder: string, path: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A browser sends a `%` that starts no escape as it is. */
function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

export class Site {
  readonly origin: string;
  /** Where the site's root may be, the likeliest first. The last holds all the others. */
  readonly #roots: readonly string[];

  private constructor(roots: string[]) {
    this.#roots = roots;
    this.origin = originFor(roots);
  }

  static inFolder(folder: string): Site {
    return new Site([resolve(folder)]);
  }

  /** For a file that was named alone, the root may be any folder from its own up to the current one. */
  static around(file: string): Site {
    const roots = [dirname(resolve(file))];
    const top = isInside(process.cwd(), roots[0]) ? process.cwd() : roots[0];
    while (roots.at(-1) !== top) roots.push(dirname(roots.at(-1)!));
    return new Site(roots);
  }

  /** The outermost folder that files are read from, as the user would write it. */
  get folder(): string {
    const folder = this.#roots.at(-1)!;
    return isInside(process.cwd(), folder) ? relative('', folder) || '.' : folder;
  }

  /** The file's URL, relative to the site's root. */
  pathOf(file: string): string {
    const names = relative(this.#roots.at(-1)!, file).split(sep);
    return names.map(encodeURIComponent).join('/');
  }

  has(pathname: string): boolean {
    return this.#find(pathname) !== undefined;
  }

  /** The file at a URL's path from the site's root, if there is one. */
  read(pathname: string): Uint8Array<ArrayBuffer> | undefined {
    const path = this.#find(pathname);
    return path === undefined ? undefined : readFileSync(path);
  }

  #find(pathname: string): string | undefined {
    return this.#roots
      .flatMap((root) => STATIC_FOLDERS.map((folder) => join(root, folder, decodePath(pathname))))
      .find((path) => isInside(this.#roots.at(-1)!, path) && isFile(path));
  }
}
