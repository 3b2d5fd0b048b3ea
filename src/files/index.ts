/**
 * A file system of bytes, in memory, for the shell and for the programs that it runs.
 *
 * A `FileSystem` turns paths into inodes, which a `Store` holds and changes. A program in a worker
 * has a replica, made from a `Snapshot`, and each side sends the other what its `ChangeFeed` gives.
 */
export type { ChangeFeed, Changes } from './changes.js';
export { CAPACITY, FileError, type FileErrorCode } from './errors.js';
export { FileSystem, type FileSystemOptions } from './file-system.js';
export { toMilliseconds, toNanoseconds } from './inode.js';
export type { Attributes, Inode, Kind, Stat } from './inode.js';
export type { OpenFile, OpenFlags } from './open-file.js';
export type { PathOptions } from './paths.js';
export type { Snapshot } from './replica.js';
