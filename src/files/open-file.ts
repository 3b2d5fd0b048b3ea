import { FileError } from './errors.js';
import type { Inode, Stat } from './inode.js';
import type { Store } from './store.js';

export interface OpenFlags {
  read?: boolean;
  write?: boolean;
  /** `write` goes to the end, wherever the position is. */
  append?: boolean;
  create?: boolean;
  /** With `create`, the file must not exist. */
  exclusive?: boolean;
  truncate?: boolean;
  /** It must be a directory. */
  directory?: boolean;
  /** The permission bits of a new file. */
  mode?: number;
}

function checkOffset(offset: number): void {
  if (!Number.isInteger(offset) || offset < 0) throw new FileError('EINVAL');
}

/** An open file or directory. It stays usable after its last name is removed. */
export class OpenFile {
  position = 0;
  #isOpen = true;

  constructor(
    private readonly store: Store,
    readonly inode: Inode,
    readonly flags: OpenFlags,
  ) {
    inode.opened++;
  }

  stat(): Stat {
    return this.inode.stat();
  }

  /** Fills `into` from the position, and gives how many bytes there were. */
  read(into: Uint8Array): number {
    const count = this.pread(into, this.position);
    this.position += count;
    return count;
  }

  pread(into: Uint8Array, offset: number): number {
    checkOffset(offset);
    if (!this.#isOpen || !this.flags.read) throw new FileError('EBADF');
    if (this.inode.isDirectory) throw new FileError('EISDIR');
    const bytes = this.inode.view(offset, offset + into.length);
    into.set(bytes);
    return bytes.length;
  }

  /** Writes all of `bytes`, or fails and writes none. */
  write(bytes: Uint8Array): number {
    const offset = this.flags.append && bytes.length ? this.inode.size : this.position;
    this.position = offset + this.pwrite(bytes, offset);
    return bytes.length;
  }

  /** Writes at `offset` even with `append`, as POSIX says. */
  pwrite(bytes: Uint8Array, offset: number): number {
    checkOffset(offset);
    if (!this.#isOpen || !this.flags.write) throw new FileError('EBADF');
    if (!bytes.length) return 0;
    this.store.reserve(offset + bytes.length - this.inode.size);
    this.store.markModified(this.inode);
    this.store.write(this.inode, bytes, offset);
    return bytes.length;
  }

  truncate(size: number): void {
    checkOffset(size);
    if (!this.#isOpen) throw new FileError('EBADF');
    if (!this.flags.write) throw new FileError('EINVAL');
    this.store.reserve(size - this.inode.size);
    this.store.markModified(this.inode);
    this.store.resize(this.inode, size);
  }

  close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    this.inode.opened--;
    this.store.collect(this.inode);
  }
}
