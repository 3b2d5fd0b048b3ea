import { CAPACITY, FileError } from './errors.js';
import { Inode, toNanoseconds, type Attributes, type Kind } from './inode.js';

/** What an entry costs beside its name: about the memory that it and an inode take. */
const ENTRY_SIZE = 512;
const MODES = { file: 0o644, directory: 0o755, symlink: 0o777 };

export const sizeOfEntry = (name: string) => ENTRY_SIZE + name.length;

/** Is told of each change to a store. */
export interface Watcher {
  added(inode: Inode): void;
  removed(inode: Inode): void;
  touched(inode: Inode): void;
  written(inode: Inode, start: number, end: number): void;
  /** Whatever was after `start` is gone, or is zeros. */
  resized(inode: Inode, start: number): void;
  relinked(directory: Inode, name: string, before: Inode | undefined): void;
}

/**
 * The inodes of a file system, and the few steps that every change is made of.
 * A step checks nothing, so callers `reserve` its space first.
 */
export class Store {
  /** All that have a name, by id. */
  readonly inodes = new Map<number, Inode>();
  readonly watchers = new Set<Watcher>();
  readonly root: Inode;
  /** The ids that are this store's to give. Its replicas have other ranges. */
  ids = { next: 1, end: 2 ** 52 };
  used = 0;

  constructor(private readonly now: () => number) {
    this.root = this.create('directory');
    this.root.links = 1;
  }

  /** False once it is removed, even if a replayed program has made another with its id. */
  has(inode: Inode): boolean {
    return this.inodes.get(inode.id) === inode;
  }

  reserve(size: number): void {
    if (size > 0 && this.used + size > CAPACITY) throw new FileError('ENOSPC');
  }

  time(): bigint {
    return toNanoseconds(this.now());
  }

  create(kind: Kind, mode = MODES[kind]): Inode {
    const time = this.time();
    const attributes = { mode, accessed: time, modified: time, changed: time };
    return this.add(new Inode(this.ids.next++, kind, attributes));
  }

  add(inode: Inode): Inode {
    this.inodes.set(inode.id, inode);
    for (const watcher of this.watchers) watcher.added(inode);
    return inode;
  }

  setAttributes(inode: Inode, attributes: Partial<Attributes>): void {
    inode.attributes = { ...inode.attributes, ...attributes };
    for (const watcher of this.watchers) watcher.touched(inode);
  }

  markModified(inode: Inode, time = this.time()): void {
    this.setAttributes(inode, { modified: time, changed: time });
  }

  write(inode: Inode, bytes: Uint8Array, start: number): void {
    const end = start + bytes.length;
    if (end > inode.size) this.#setSize(inode, end);
    inode.bytes.set(bytes, start);
    for (const watcher of this.watchers) watcher.written(inode, start, end);
  }

  resize(inode: Inode, size: number): void {
    const start = Math.min(size, inode.size);
    this.#setSize(inode, size);
    for (const watcher of this.watchers) watcher.resized(inode, start);
  }

  #setSize(inode: Inode, size: number): void {
    const room = inode.bytes.length;
    if (size > room || size < Math.min(inode.size, room / 2)) {
      // Growing by a factor keeps a run of appends linear.
      const bytes = new Uint8Array(size > room ? Math.max(size, Math.ceil(room * 1.5)) : size);
      bytes.set(inode.view(0, size));
      inode.bytes = bytes;
    } else {
      inode.bytes.fill(0, size, inode.size);
    }
    this.used += size - inode.size;
    inode.size = size;
  }

  /** Gives `inode` a name that is free. */
  link(parent: Inode, name: string, inode: Inode): void {
    parent.entries.set(name, inode);
    inode.links++;
    if (inode.isDirectory) inode.place = { parent, name };
    this.used += sizeOfEntry(name);
    for (const watcher of this.watchers) watcher.relinked(parent, name, undefined);
  }

  /** Takes a name away, if it is there. The caller links the inode again, or collects it. */
  unlink(parent: Inode, name: string): Inode | undefined {
    const inode = parent.entries.get(name);
    if (!inode) return;
    parent.entries.delete(name);
    inode.links--;
    inode.place = undefined;
    this.used -= sizeOfEntry(name);
    for (const watcher of this.watchers) watcher.relinked(parent, name, inode);
    return inode;
  }

  /** Forgets an inode that has no name, and all below it. Its content stays while it is open. */
  collect(first: Inode): void {
    const pending = [first];
    for (const inode of pending) {
      if (inode.links) continue;
      for (const name of inode.entries.keys()) pending.push(this.unlink(inode, name)!);
      if (!inode.opened) this.#setSize(inode, 0);
      if (!this.has(inode)) continue;
      this.inodes.delete(inode.id);
      for (const watcher of this.watchers) watcher.removed(inode);
    }
  }
}
