const told = new Set<string>();

/** A reader can neither see hidden code nor mend it, so its warnings go to the developer console, once. */
export function warnAuthor(text: string): void {
  if (!told.has(text)) console.warn(text);
  told.add(text);
}
