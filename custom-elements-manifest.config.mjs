/** Keeps what a page can use, and points each element at the module that registers it. */
const publicSurface = {
  name: 'public-surface',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const classes = manifest.modules.flatMap((module) => module.declarations);
    const base = classes.find(({ name }) => name === 'SimiaElement');
    manifest.modules = classes
      .filter(({ tagName }) => tagName)
      .map((element) => {
        const path = `dist/module/${element.tagName.replace('simia-', '')}.js`;
        for (const list of ['attributes', 'events', 'cssParts', 'cssProperties', 'members']) {
          const inherited = base[list].map((item) => ({
            ...item,
            inheritedFrom: { name: base.name },
          }));
          const merged = new Map(inherited.map((item) => [item.name, item]));
          for (const item of element[list] ?? [])
            if (item.description || !merged.has(item.name)) merged.set(item.name, item);
          element[list] = [...merged.values()].filter(
            ({ name, description, privacy = 'public' }) =>
              description && privacy === 'public' && name[0] !== '#',
          );
        }
        const declaration = { name: element.name, module: path };
        const exports = [
          { kind: 'js', name: element.name, declaration },
          { kind: 'custom-element-definition', name: element.tagName, declaration },
        ];
        return {
          kind: 'javascript-module',
          path,
          declarations: [{ ...element, superclass: { name: 'LitElement', package: 'lit' } }],
          exports,
        };
      });
  },
};

export default {
  globs: [
    'src/elements/shared/element.ts',
    'src/elements/{repl/repl,runner/runner,terminal/terminal}.ts',
  ],
  outdir: 'dist',
  packagejson: false,
  plugins: [publicSurface],
};
