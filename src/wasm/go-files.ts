/** Node's file calls, as Go's `syscall` package makes them, over a file system in memory. */
import { FileError, toMilliseconds, toNanoseconds } from '../files/index.js';
import type { FileSystem, Inode, OpenFile, PathOptions } from '../files/index.js';
import { USER_ID } from './user.js';

/** Linux's values. */
const CONSTANTS = {
  O_WRONLY: 0o1,
  O_RDWR: 0o2,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_DIRECTORY: 0o200000,
};
const TYPES = { file: 0o100000, directory: 0o40000, symlink: 0o120000 };
const PERMISSIONS = 0o7777;
/** Those below it are the standard streams. */
export const FIRST_FILE = 3;
/** The -1 that leaves an owner as it is, which Go passes unsigned. */
const SAME_OWNER = 2 ** 32 - 1;

function statOf(inode: Inode) {
  const { id, kind, size, links, mode, accessed, modified, changed } = inode.stat();
  return {
    dev: 1,
    ino: id,
    mode: TYPES[kind] | mode,
    nlink: links,
    uid: USER_ID,
    gid: USER_ID,
    rdev: 0,
    size,
    blksize: 4096,
    blocks: Math.ceil(size / 512),
    atimeMs: toMilliseconds(accessed),
    mtimeMs: toMilliseconds(modified),
    ctimeMs: toMilliseconds(changed),
    isDirectory: () => inode.isDirectory,
  };
}

/** There is one user, who can give nothing away. */
function chown(_file: Inode, ...ids: number[]): void {
  if (ids.some((id) => id !== USER_ID && id !== SAME_OWNER)) throw new FileError('EPERM');
}

/**
 * One program's open files and working directory. Each of `calls` takes Go's arguments without the
 * callback, and gives the result or throws an error with a `code`.
 */
export function goFiles(files: FileSystem, start: string) {
  const opened = new Map<number, OpenFile>();
  /** Where relative paths start. A directory is held as itself, since it may be renamed. */
  const here: PathOptions & { from: Inode | string } = { from: start };
  try {
    here.from = files.find(start);
  } catch {
    // A shell may be in a directory that is gone. Each relative path then says so.
  }
  let mask = 0o022;

  const find = (path: string, follow = true): Inode => files.find(path, { ...here, follow });
  const masked = (mode: number): number => mode & PERMISSIONS & ~mask;
  const chmod = (inode: Inode, mode: number): void =>
    files.setAttributes(inode, { mode: mode & PERMISSIONS });

  function fileAt(fd: number): OpenFile {
    const file = opened.get(fd);
    if (!file) throw new FileError('EBADF');
    return file;
  }

  function cwd(): string {
    let path = '';
    for (let inode = find('.'); inode !== files.root; inode = inode.place.parent) {
      if (!inode.place) throw new FileError('ENOENT');
      path = `/${inode.place.name}${path}`;
    }
    return path || '/';
  }

  const calls = {
    open(path: string, flags: number, mode: number): number {
      const has = (name: keyof typeof CONSTANTS): boolean => !!(flags & CONSTANTS[name]);
      const file = files.open(
        path,
        {
          read: !has('O_WRONLY'),
          write: has('O_WRONLY') || has('O_RDWR'),
          create: has('O_CREAT'),
          exclusive: has('O_EXCL'),
          truncate: has('O_TRUNC'),
          append: has('O_APPEND'),
          directory: has('O_DIRECTORY'),
          mode: masked(mode),
        },
        here,
      );
      let fd = FIRST_FILE;
      while (opened.has(fd)) fd++;
      opened.set(fd, file);
      return fd;
    },
    close(fd: number): void {
      fileAt(fd).close();
      opened.delete(fd);
    },
    read(fd: number, into: Uint8Array, offset: number, length: number, at: number | null): number {
      const part = into.subarray(offset, offset + length);
      return at === null ? fileAt(fd).read(part) : fileAt(fd).pread(part, at);
    },
    write(fd: number, from: Uint8Array, offset: number, length: number, at: number | null): number {
      const [file, part] = [fileAt(fd), from.subarray(offset, offset + length)];
      // After a seek Go gives a position with every write, and counts on appending to ignore it.
      return at === null || file.flags.append ? file.write(part) : file.pwrite(part, at);
    },
    fsync: (fd: number) => void fileAt(fd),
    fstat: (fd: number) => statOf(fileAt(fd).inode),
    stat: (path: string) => statOf(find(path)),
    lstat: (path: string) => statOf(find(path, false)),
    readdir: (path: string) => files.list(path, here),
    mkdir: (path: string, mode: number) =>
      files.makeDirectory(path, { ...here, mode: masked(mode) }),
    unlink: (path: string) => files.unlink(path, here),
    rmdir: (path: string) => files.removeDirectory(path, here),
    rename: (from: string, to: string) => files.rename(from, to, here),
    link: (existing: string, path: string) => files.link(existing, path, here),
    symlink: (target: string, path: string) => files.symlink(target, path, here),
    readlink: (path: string) => files.readLink(path, here),
    ftruncate: (fd: number, size: number) => fileAt(fd).truncate(size),
    truncate(path: string, size: number): void {
      const file = files.open(path, { write: true }, here);
      try {
        file.truncate(size);
      } finally {
        file.close();
      }
    },
    /** The times are in seconds. */
    utimes: (path: string, accessed: number, modified: number) =>
      files.setAttributes(find(path), {
        accessed: toNanoseconds(accessed * 1000),
        modified: toNanoseconds(modified * 1000),
      }),
    chmod: (path: string, mode: number) => chmod(find(path), mode),
    fchmod: (fd: number, mode: number) => chmod(fileAt(fd).inode, mode),
    chown: (path: string, uid: number, gid: number) => chown(find(path), uid, gid),
    lchown: (path: string, uid: number, gid: number) => chown(find(path, false), uid, gid),
    fchown: (fd: number, uid: number, gid: number) => chown(fileAt(fd).inode, uid, gid),
  };

  return {
    calls,
    constants: CONSTANTS,
    cwd,
    chdir(path: string): void {
      const inode = find(path);
      if (!inode.isDirectory) throw new FileError('ENOTDIR');
      here.from = inode;
    },
    umask(next: number): number {
      const before = mask;
      mask = next & 0o777;
      return before;
    },
    /** An absolute path. Go only hands it back to `chdir`, so it needs no tidying. */
    resolve(...parts: string[]): string {
      const path = parts.reduce((path, part) => (part[0] === '/' ? part : `${path}/${part}`), '.');
      try {
        return path[0] === '/' ? path : cwd() + path.slice(1);
      } catch {
        // The working directory is gone, and Go would panic at an error from here.
        return path;
      }
    },
  };
}
