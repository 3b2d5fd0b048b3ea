import { Store, type Edit } from '../base/store.js';

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

/**
 * An enhanced block's edits are stored under `prefix` and the block's number. If the author has
 * since added or removed a block, this moves each edit to the number that its code has now.
 */
export function followMovedBlocks(prefix: string, codes: readonly string[]): void {
  const storeAt = (index: number): Store => new Store(() => `simia:${prefix}${index}`);
  const has = (store: Store, { original }: Edit): boolean =>
    store.read().edits.some((edit) => edit.original === original);
  for (const key of storedKeys()) {
    const index = Number(key.replace(`simia:${prefix}`, ''));
    if (!Number.isInteger(index)) continue;
    const from = storeAt(index);
    for (const edit of from.read().edits) {
      if (codes[index] === edit.original || !codes.includes(edit.original)) continue;
      const to = storeAt(codes.indexOf(edit.original));
      if (has(to, edit)) continue;
      to.update(({ edits }) => edits.push(edit));
      // Storage may be full.
      if (!has(to, edit)) continue;
      from.update((stored) => {
        stored.edits = stored.edits.filter(({ original }) => original !== edit.original);
      });
    }
  }
}
