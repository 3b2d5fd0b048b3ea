import type { Attributes, Inode, Kind } from './inode.js';
import type { Store, Watcher } from './store.js';

/** Past this many separate ranges of a file, the closest two are joined. */
const MAX_RANGES = 64;

export interface InodeChange {
  id: number;
  /** Given if the inode is new. */
  kind?: Kind;
  attributes: Attributes;
  /** The size to give the file, before the writes. */
  size?: number;
  writes: [offset: number, bytes: Uint8Array][];
  /** An entry with no id was removed. */
  entries: [name: string, id: number | undefined][];
}

/** What one replica tells another. It survives a structured clone. */
export type Changes = readonly InodeChange[];

type Range = [start: number, end: number];

/** Which parts of an inode a replica has not seen. */
interface Dirty {
  isNew: boolean;
  /** Where the content was cut or extended. All from there on is dirty. */
  tail: number;
  /** In order, and apart. */
  ranges: Range[];
  /** Each changed name, with the id that the replica has for it. */
  names: Map<string, number | undefined>;
}

/** Gathers the changes to a file system. It holds what is dirty, so it never outgrows the files. */
export class ChangeFeed implements Watcher {
  readonly #dirty = new Map<Inode, Dirty>();

  constructor(private readonly store: Store) {
    store.watchers.add(this);
  }

  get isDirty(): boolean {
    return this.#dirty.size > 0;
  }

  /** What has changed since the last call. */
  take(): Changes | undefined {
    if (!this.isDirty) return;
    const changes = Array.from(this.#dirty, ([inode, dirty]) => describe(inode, dirty));
    this.#dirty.clear();
    return changes;
  }

  close(): void {
    this.store.watchers.delete(this);
    this.#dirty.clear();
  }

  added(inode: Inode): void {
    Object.assign(this.touched(inode), { isNew: true, tail: 0 });
  }

  removed(inode: Inode): void {
    this.#dirty.delete(inode);
  }

  touched(inode: Inode): Dirty {
    let dirty = this.#dirty.get(inode);
    if (!dirty) {
      dirty = { isNew: false, tail: Infinity, ranges: [], names: new Map() };
      // A file that is open but removed is nobody else's concern.
      if (this.store.has(inode)) this.#dirty.set(inode, dirty);
    }
    return dirty;
  }

  written(inode: Inode, start: number, end: number): void {
    const { ranges, tail } = this.touched(inode);
    if (start < tail) addRange(ranges, start, end);
  }

  resized(inode: Inode, start: number): void {
    const dirty = this.touched(inode);
    dirty.tail = Math.min(dirty.tail, start);
  }

  relinked(directory: Inode, name: string, before: Inode | undefined): void {
    const { names } = this.touched(directory);
    if (!names.has(name)) names.set(name, before?.id);
    else if (names.get(name) === directory.entries.get(name)?.id) names.delete(name);
  }

  /** Notes that the replica has `id` under a name, which is dirty only if this side differs. */
  seen(directory: Inode, name: string, id: number | undefined): void {
    if (directory.entries.get(name)?.id === id) this.#dirty.get(directory)?.names.delete(name);
    else this.touched(directory).names.set(name, id);
  }
}

function addRange(ranges: Range[], start: number, end: number): void {
  let after = ranges.length;
  while (after && ranges[after - 1][0] > end) after--;
  let first = after;
  while (first && ranges[first - 1][1] >= start) {
    first--;
    start = Math.min(start, ranges[first][0]);
    end = Math.max(end, ranges[first][1]);
  }
  ranges.splice(first, after - first, [start, end]);
  if (ranges.length > MAX_RANGES) {
    const gaps = ranges.slice(1).map(([next], index) => next - ranges[index][1]);
    const closest = gaps.indexOf(Math.min(...gaps));
    ranges.splice(closest, 2, [ranges[closest][0], ranges[closest + 1][1]]);
  }
}

function describe(inode: Inode, { isNew, tail, ranges, names }: Dirty): InodeChange {
  const kept = Math.min(tail, inode.size);
  const parts = ranges.map(([start, end]): Range => [start, Math.min(end, kept)]);
  parts.push([kept, inode.size]);
  return {
    id: inode.id,
    kind: isNew ? inode.kind : undefined,
    attributes: inode.attributes,
    size: tail < Infinity ? kept : undefined,
    writes: parts
      .filter(([start, end]) => start < end)
      .map(([start, end]) => [start, inode.bytes.slice(start, end)]),
    entries: Array.from((isNew ? inode.entries : names).keys(), (name) => [
      name,
      inode.entries.get(name)?.id,
    ]),
  };
}
