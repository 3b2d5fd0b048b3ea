import { ChangeFeed, type Changes } from './changes.js';
import { FileError } from './errors.js';
import type { Attributes, Inode, Kind, Stat } from './inode.js';
import { OpenFile, type OpenFlags } from './open-file.js';
import { checkPath, find, locate, type Location, type PathOptions } from './paths.js';
import { applyChanges, takeSnapshot, type Snapshot } from './replica.js';
import { sizeOfEntry, Store } from './store.js';

export interface FileSystemOptions {
  /** The time in milliseconds. Every file's times come from it. */
  now?: () => number;
}

/** Whether a location is `/`, `.` or `..`, which no directory has an entry for. */
const isSpecial = ({ name }: Location) => /^\.{0,2}$/.test(name);

/** Files in memory. A call fails with a `FileError`, whose code is the one that Linux gives. */
export class FileSystem {
  readonly #store: Store;

  constructor({ now = Date.now }: FileSystemOptions = {}) {
    this.#store = new Store(now);
  }

  /** A replica. Each one made from a snapshot starts the same, and gives out the same ids. */
  static from(snapshot: Snapshot, options?: FileSystemOptions): FileSystem {
    const files = new FileSystem(options);
    files.apply(snapshot.changes);
    files.#store.ids = { ...snapshot.ids };
    return files;
  }

  snapshot(): Snapshot {
    return takeSnapshot(this.#store);
  }

  watch(): ChangeFeed {
    return new ChangeFeed(this.#store);
  }

  /** Makes a replica's changes here. `except` is the feed that goes back to that replica. */
  apply(changes: Changes, except?: ChangeFeed): void {
    applyChanges(this.#store, changes, except);
  }

  get root(): Inode {
    return this.#store.root;
  }

  /** How many bytes count towards the capacity. */
  get used(): number {
    return this.#store.used;
  }

  find(path: string, options: PathOptions = {}): Inode {
    return find(this.root, path, options);
  }

  stat(path: string, options?: PathOptions): Stat {
    return this.find(path, options).stat();
  }

  /** The names in a directory, oldest first. */
  list(path: string, options?: PathOptions): string[] {
    const inode = this.find(path, options);
    if (!inode.isDirectory) throw new FileError('ENOTDIR');
    return [...inode.entries.keys()];
  }

  open(path: string, flags: OpenFlags, options: PathOptions = {}): OpenFile {
    if (flags.create && flags.directory) throw new FileError('EINVAL');
    const inode = flags.create ? this.#findOrMake(path, flags, options) : this.find(path, options);
    if (flags.directory && !inode.isDirectory) throw new FileError('ENOTDIR');
    if (inode.kind === 'symlink') throw new FileError('ELOOP');
    if (inode.isDirectory && (flags.write || flags.create || flags.truncate)) {
      throw new FileError('EISDIR');
    }
    if (flags.truncate) {
      this.#store.markModified(inode);
      this.#store.resize(inode, 0);
    }
    return new OpenFile(this.#store, inode, { ...flags });
  }

  #findOrMake(path: string, { exclusive, mode }: OpenFlags, options: PathOptions): Inode {
    const follow = options.follow !== false && !exclusive;
    const location = locate(this.root, path, { ...options, follow }, true);
    if (location.endsInSlash && !isSpecial(location)) throw new FileError('EISDIR');
    if (location.inode && exclusive) throw new FileError('EEXIST');
    return location.inode ?? this.#make(location, 'file', mode);
  }

  /** A copy of a file's content. */
  readFile(path: string, options?: PathOptions): Uint8Array {
    const file = this.open(path, { read: true }, options);
    try {
      const bytes = new Uint8Array(file.inode.size);
      file.read(bytes);
      return bytes;
    } finally {
      file.close();
    }
  }

  /** Makes or replaces a file, or with `append` adds to it. */
  writeFile(path: string, bytes: Uint8Array, options?: PathOptions & { append?: boolean }): void {
    const append = options?.append;
    const file = this.open(path, { write: true, create: true, append, truncate: !append }, options);
    try {
      file.write(bytes);
    } finally {
      file.close();
    }
  }

  makeDirectory(path: string, options?: PathOptions & { mode?: number }): void {
    const location = this.#entry(path, options);
    if (location.inode) throw new FileError('EEXIST');
    this.#make(location, 'directory', options?.mode);
  }

  /** Makes each directory of a path that is missing, as `mkdir -p` does. */
  makeDirectories(path: string, options?: PathOptions): void {
    checkPath(path);
    for (const { index, 0: name } of path.matchAll(/[^/]+/g)) {
      const location = this.#entry(path.slice(0, index + name.length), options);
      if (!location.inode) this.#make(location, 'directory');
    }
    if (!this.find(path, options).isDirectory) throw new FileError('EEXIST');
  }

  symlink(target: string, path: string, options?: PathOptions): void {
    checkPath(target);
    const location = this.#vacancy(path, options);
    const bytes = new TextEncoder().encode(target);
    this.#store.reserve(sizeOfEntry(location.name) + bytes.length);
    this.#store.write(this.#make(location, 'symlink'), bytes, 0);
  }

  readLink(path: string, options?: PathOptions): string {
    const inode = this.find(path, { ...options, follow: false });
    if (inode.kind !== 'symlink') throw new FileError('EINVAL');
    return inode.target;
  }

  /** Gives a file another name. A symbolic link is itself linked, unless `follow` is true. */
  link(existing: string, path: string, options?: PathOptions, pathOptions = options): void {
    const inode = this.find(existing, { follow: false, ...options });
    const { parent, name } = this.#vacancy(path, pathOptions);
    if (inode.isDirectory) throw new FileError('EPERM');
    this.#store.reserve(sizeOfEntry(name));
    this.#store.link(parent, name, inode);
    this.#markRelinked(parent, inode);
  }

  /** Removes a name of anything but a directory. */
  unlink(path: string, options?: PathOptions): void {
    const location = this.#existingEntry(path, options);
    if (location.inode.isDirectory) throw new FileError('EISDIR');
    if (location.endsInSlash) throw new FileError('ENOTDIR');
    this.#remove(location);
  }

  removeDirectory(path: string, options?: PathOptions): void {
    const location = this.#existingEntry(path, options);
    const { name, inode } = location;
    if (name === '') throw new FileError('EBUSY');
    if (name === '.') throw new FileError('EINVAL');
    if (!inode.isDirectory) throw new FileError('ENOTDIR');
    if (name === '..' || inode.entries.size) throw new FileError('ENOTEMPTY');
    this.#remove(location);
  }

  /** Removes a file or an empty directory, or with `recursive` a directory and all that it holds. */
  remove(path: string, options?: PathOptions & { recursive?: boolean }): void {
    const location = this.#existingEntry(path, options);
    if (!location.inode.isDirectory) this.unlink(path, options);
    else if (options?.recursive && !isSpecial(location)) this.#remove(location);
    else this.removeDirectory(path, options);
  }

  rename(oldPath: string, newPath: string, options?: PathOptions, newOptions = options): void {
    const from = this.#entry(oldPath, options);
    const to = this.#entry(newPath, newOptions);
    const { inode } = from;
    if (isSpecial(from) || isSpecial(to)) throw new FileError('EBUSY');
    if (!inode) throw new FileError('ENOENT');
    if (!inode.isDirectory && (from.endsInSlash || to.endsInSlash)) throw new FileError('ENOTDIR');
    if (inode.contains(to.parent)) throw new FileError('EINVAL');
    if (to.inode === inode) return;
    if (to.inode) {
      if (to.inode.contains(from.parent)) throw new FileError('ENOTEMPTY');
      if (to.inode.isDirectory !== inode.isDirectory) {
        throw new FileError(inode.isDirectory ? 'ENOTDIR' : 'EISDIR');
      }
      if (to.inode.entries.size) throw new FileError('ENOTEMPTY');
      this.#remove(to);
    } else {
      this.#store.reserve(to.name.length - from.name.length);
    }
    this.#store.unlink(from.parent, from.name);
    this.#store.link(to.parent, to.name, inode);
    this.#markRelinked(from.parent, inode);
    this.#markRelinked(to.parent, inode);
  }

  /** Sets the mode or times of what `find` gave, or of an open file's inode. */
  setAttributes(inode: Inode, attributes: Partial<Omit<Attributes, 'changed'>>): void {
    const { mode, accessed, modified } = inode.attributes;
    this.#store.setAttributes(inode, {
      mode: attributes.mode ?? mode,
      accessed: attributes.accessed ?? accessed,
      modified: attributes.modified ?? modified,
      changed: this.#store.time(),
    });
  }

  /** The entry that a path names, even if it is a symbolic link. */
  #entry(path: string, options?: PathOptions): Location {
    return locate(this.root, path, { ...options, follow: false });
  }

  #existingEntry(path: string, options?: PathOptions): Location & { inode: Inode } {
    const { inode, ...location } = this.#entry(path, options);
    if (!inode) throw new FileError('ENOENT');
    return { inode, ...location };
  }

  /** A free name for something that is not a directory. */
  #vacancy(path: string, options?: PathOptions): Location {
    const location = this.#entry(path, options);
    if (location.inode) throw new FileError('EEXIST');
    if (location.endsInSlash) throw new FileError('ENOENT');
    return location;
  }

  #make({ parent, name }: Location, kind: Kind, mode?: number): Inode {
    this.#store.reserve(sizeOfEntry(name));
    const inode = this.#store.create(kind, mode);
    this.#store.link(parent, name, inode);
    this.#store.markModified(parent, inode.attributes.modified);
    return inode;
  }

  #remove({ parent, name }: Location): void {
    const inode = this.#store.unlink(parent, name)!;
    this.#store.collect(inode);
    this.#markRelinked(parent, inode);
  }

  #markRelinked(parent: Inode, inode: Inode): void {
    const changed = this.#store.time();
    this.#store.markModified(parent, changed);
    this.#store.setAttributes(inode, { changed });
  }
}
