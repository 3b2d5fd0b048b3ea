import { ChangeFeed, type Changes } from './changes.js';
import { Inode } from './inode.js';
import type { Store } from './store.js';

/** All that a replica starts from. It survives a structured clone. */
export interface Snapshot {
  readonly changes: Changes;
  /** The ids for the inodes that the replica makes. */
  readonly ids: Readonly<Store['ids']>;
}

export function takeSnapshot(store: Store): Snapshot {
  const feed = new ChangeFeed(store);
  for (const inode of store.inodes.values()) feed.added(inode);
  const changes = feed.take()!;
  feed.close();
  // This leaves room for a million snapshots of two billion ids, and for snapshots of those.
  const { next, end } = store.ids;
  store.ids.end -= Math.floor((end - next) ** 0.6);
  return { changes, ids: { next: store.ids.end, end } };
}

/**
 * Makes a replica's changes here. They are taken even past the capacity, since the replica has
 * told its program that they were written.
 *
 * The last change to arrive wins. So if two changes to one name or byte cross on the way, each side
 * ends with the other's.
 */
export function applyChanges(store: Store, changes: Changes, sender?: ChangeFeed): void {
  const isWatching = sender && store.watchers.delete(sender);
  const loose = applyInodes(store, changes);
  const entries = changes.flatMap(({ id, entries }) => {
    const parent = store.inodes.get(id);
    return parent?.isDirectory ? entries.map(([name, id]) => ({ parent, name, id })) : [];
  });

  // Every name goes before any comes, so that moves may arrive in any order.
  const formerPlaces = new Map<Inode, Inode['place']>();
  for (const { parent, name } of entries) {
    const inode = parent.entries.get(name);
    if (!inode) continue;
    formerPlaces.set(inode, inode.place);
    store.unlink(parent, name);
    loose.push(inode);
  }
  const refused: Inode[] = [];
  for (const { parent, name, id } of entries) {
    const inode = id && store.inodes.get(id);
    if (!inode) continue;
    if (inode.contains(parent)) {
      refused.push(inode);
      continue;
    }
    // A directory has one place, so if both sides moved it, this move wins.
    const { place } = inode;
    if (place) store.unlink(place.parent, place.name);
    if (place && isWatching) sender.relinked(place.parent, place.name, inode);
    store.link(parent, name, inode);
  }

  // From here on the sender is told too, since this is where the two sides disagree.
  if (isWatching) {
    store.watchers.add(sender);
    for (const { parent, name, id } of entries) sender.seen(parent, name, id);
  }
  for (const inode of refused) {
    const place = formerPlaces.get(inode);
    if (!place || inode.links || place.parent.entries.has(place.name)) continue;
    if (!inode.contains(place.parent)) store.link(place.parent, place.name, inode);
  }
  for (const inode of loose) store.collect(inode);
}

/** Applies contents and attributes, and gives the inodes that are new. */
function applyInodes(store: Store, changes: Changes): Inode[] {
  const added: Inode[] = [];
  for (const { id, kind, attributes, size, writes } of changes) {
    if (kind && !store.inodes.has(id)) added.push(store.add(new Inode(id, kind, attributes)));
    const inode = store.inodes.get(id);
    if (!inode) continue;
    store.setAttributes(inode, attributes);
    if (size !== undefined) store.resize(inode, size);
    for (const [offset, bytes] of writes) store.write(inode, bytes, offset);
  }
  return added;
}
