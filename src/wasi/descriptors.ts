import type { Inode, OpenFile } from '../files/index.js';
import { fail } from './errors.js';
import * as Rights from './rights.js';
import type { System } from './system.js';

const MAX_DESCRIPTORS = 4096;

export const FDFLAGS_APPEND = 1;
export const FDFLAGS_NONBLOCK = 4;
/** The other three ask for synchronised writes, which all are. */
export const FDFLAGS_ALL = 31;

export const FILETYPES = { pipe: 0, device: 2, directory: 3, file: 4, symlink: 7 };

/** It has either `file` or `stream`. */
export interface Descriptor {
  readonly filetype: number;
  flags: number;
  rights: number;
  /** The most that a descriptor opened through this one may have. */
  inheriting: number;
  readonly file?: OpenFile;
  /** Which standard stream it is, whatever its number is now. */
  readonly stream?: 0 | 1 | 2;
  /** The name of a preopened directory. */
  readonly preopen?: string;
  /** How far a path may climb from it, if that is above the directory itself. */
  readonly within?: Inode;
  /** A directory's names as they were when its listing began. A cookie is an index of these. */
  names?: string[];
}

export type FileDescriptor = Descriptor & { readonly file: OpenFile };

export function checkRights({ rights }: Descriptor, needed: number): void {
  const missing = needed & ~rights;
  // POSIX has its own error for reading or writing what was not opened for that.
  if (missing) fail(missing & (Rights.FD_READ | Rights.FD_WRITE) ? 'EBADF' : 'ENOTCAPABLE');
}

/** A program's table of descriptors. */
export class Descriptors {
  readonly #table: (Descriptor | undefined)[] = [];

  constructor({ files, preopens, interactive }: System) {
    for (const stream of [0, 1, 2] as const) {
      const filetype = interactive[stream] ? FILETYPES.device : FILETYPES.pipe;
      const rights = Rights.OF_STREAM | (stream ? Rights.FD_WRITE : Rights.FD_READ);
      this.#table.push({ filetype, flags: 0, rights, inheriting: 0, stream });
    }
    for (const { name, path, reachesRoot } of preopens) {
      this.#table.push({
        filetype: FILETYPES.directory,
        flags: 0,
        rights: Rights.OF_DIRECTORY,
        inheriting: Rights.ALL,
        file: files.open(path, { directory: true }),
        preopen: name,
        within: reachesRoot ? files.root : undefined,
      });
    }
  }

  find(fd: number): Descriptor | undefined {
    return this.#table[fd];
  }

  get(fd: number, rights = 0): Descriptor {
    const descriptor = this.#table[fd] ?? fail('EBADF');
    checkRights(descriptor, rights);
    return descriptor;
  }

  /** A regular file, for a call that works at an offset. */
  file(fd: number, rights: number): OpenFile {
    const file = this.get(fd).file ?? fail('ESPIPE');
    if (file.inode.isDirectory) fail('EISDIR');
    this.get(fd, rights);
    return file;
  }

  directory(fd: number, rights: number): FileDescriptor {
    if (!this.get(fd).file?.inode.isDirectory) fail('ENOTDIR');
    return this.get(fd, rights) as FileDescriptor;
  }

  /** Gives the lowest free number to what `open` makes. */
  add(open: () => Descriptor): number {
    const free = this.#table.indexOf(undefined);
    const fd = free < 0 ? this.#table.length : free;
    if (fd >= MAX_DESCRIPTORS) fail('EMFILE');
    this.#table[fd] = open();
    return fd;
  }

  close(fd: number): void {
    this.get(fd).file?.close();
    this.#table[fd] = undefined;
  }

  renumber(from: number, to: number): void {
    const descriptor = this.get(from);
    if (from === to) return;
    this.close(to);
    this.#table[to] = descriptor;
    this.#table[from] = undefined;
  }
}
