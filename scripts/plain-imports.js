/**
 * Keeps each lazy part's `import()` as the source wrote it.
 *
 * When a part shares a file with code that other parts need, rollup writes
 * `import(file).then((n) => n.part)`. Vite 6 moves a destructuring of that in front of the `then`,
 * which then gives undefined. A part whose exports are exactly its own needs no `then`.
 */
export function plainDynamicImports() {
  const parts = new Set();
  return {
    name: 'plain-dynamic-imports',
    moduleParsed({ dynamicallyImportedIds }) {
      for (const id of dynamicallyImportedIds) {
        if (!parts.has(id)) this.emitFile({ type: 'chunk', id, preserveSignature: 'strict' });
        parts.add(id);
      }
    },
    renderDynamicImport({ targetModuleId, targetChunk }) {
      if (targetChunk?.facadeModuleId !== targetModuleId)
        this.error(
          `${targetModuleId} has no file of its own, so Vite 6 may miscompile its import.`,
        );
      return null;
    },
  };
}
