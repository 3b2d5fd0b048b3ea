import { FileError } from './errors.js';
import type { Inode } from './inode.js';

const MAX_LINKS = 40;
const MAX_NAME = 255;
const MAX_PATH = 4095;

export interface PathOptions {
  /** The directory where a relative path starts, or its path. The default is the root. */
  from?: Inode | string;
  /** A directory that the path may not leave. With one, an absolute path is refused too. */
  within?: Inode;
  /** Whether to follow a symbolic link at the end, where a call has the choice. True by default. */
  follow?: boolean;
}

/** Where a path leads: an entry of a directory, which may not exist yet. */
export interface Location {
  parent: Inode;
  /** It may be `.` or `..`, and is empty for the path `/`. */
  name: string;
  inode: Inode | undefined;
  endsInSlash: boolean;
}

/** Refuses text that cannot be a path. */
export function checkPath(path: string): void {
  if (!path) throw new FileError('ENOENT');
  if (path.includes('\0')) throw new FileError('EINVAL');
  if (isLonger(path, MAX_PATH)) throw new FileError('ENAMETOOLONG');
}

function isLonger(text: string, bytes: number): boolean {
  return text.length * 3 > bytes && new TextEncoder().encode(text).length > bytes;
}

/**
 * Walks a path as POSIX does. Every directory before the last name must exist. `toCreate` says that
 * it is for a new file, which no path that ends in a slash can name.
 */
export function locate(
  root: Inode,
  path: string,
  options: PathOptions,
  toCreate = false,
): Location {
  const { from = root, within, follow = true } = options;
  checkPath(path);
  if (within && path[0] === '/') throw new FileError('ENOTCAPABLE');
  let parent = path[0] === '/' ? root : typeof from === 'string' ? find(root, from, {}) : from;
  let endsInSlash = path.endsWith('/');
  let links = 0;
  const names = split(path);
  for (;;) {
    if (!parent.isDirectory) throw new FileError('ENOTDIR');
    const name = names.pop() ?? '';
    const isLast = !names.length;
    if (name === '..' && parent === within) throw new FileError('ENOTCAPABLE');
    const inode = step(root, parent, name);
    const goesOn = !isLast || (follow && !(toCreate && endsInSlash));
    if (inode?.kind === 'symlink' && goesOn) {
      if (++links > MAX_LINKS) throw new FileError('ELOOP');
      const { target } = inode;
      if (target[0] === '/') {
        if (within && within !== root) throw new FileError('ENOTCAPABLE');
        parent = root;
      }
      endsInSlash ||= isLast && target.endsWith('/');
      names.push(...split(target));
    } else if (isLast) {
      return { parent, name, inode, endsInSlash };
    } else if (inode) {
      parent = inode;
    } else {
      throw new FileError('ENOENT');
    }
  }
}

/** The inode at a path. A slash at the end asks for a directory, even through a link. */
export function find(root: Inode, path: string, options: PathOptions): Inode {
  if (path.endsWith('/')) options = { ...options, follow: true };
  const { inode, endsInSlash } = locate(root, path, options);
  if (!inode) throw new FileError('ENOENT');
  if (endsInSlash && !inode.isDirectory) throw new FileError('ENOTDIR');
  return inode;
}

/** The names of a path, last first. */
function split(path: string): string[] {
  return path.split('/').filter(Boolean).reverse();
}

function step(root: Inode, directory: Inode, name: string): Inode | undefined {
  if (name === '' || name === '.') return directory;
  if (!directory.links) throw new FileError('ENOENT');
  if (name === '..') return directory.place?.parent ?? root;
  if (isLonger(name, MAX_NAME)) throw new FileError('ENAMETOOLONG');
  return directory.entries.get(name);
}
