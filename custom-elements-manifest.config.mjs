/** Reads each table named like `REPL_ATTRIBUTES`: its commented entries are `data-*` attributes. */
const tables = {};
const attributeTables = {
  name: 'attribute-tables',
  analyzePhase({ ts, node }) {
    const owner = ts.isVariableDeclaration(node) && /^(\w+)_ATTRIBUTES$/.exec(node.name.getText());
    if (!owner) return;
    tables[owner[1].toLowerCase()] = node.initializer.properties
      .filter(({ jsDoc }) => jsDoc)
      .map(({ name, jsDoc }) => ({
        name: `data-${name.text}`,
        description: jsDoc[0].comment,
      }));
  },
};

/** Keeps what a page can use, and points each element at the module that registers it. */
const publicSurface = {
  name: 'public-surface',
  packageLinkPhase({ customElementsManifest: manifest }) {
    const classes = manifest.modules.flatMap((module) => module.declarations);
    const ancestorsOf = ({ superclass }) => {
      const parent = classes.find(({ name }) => name === superclass?.name);
      return parent ? [...ancestorsOf(parent), parent] : [];
    };
    manifest.modules = classes
      .filter(({ tagName }) => tagName)
      .map((element) => {
        const kind = element.tagName.replace('simia-', '');
        // A language has no module of its own, and runs nothing itself.
        const isLanguage = kind === 'language';
        const path = `dist/module/${isLanguage ? 'index' : kind}.js`;
        for (const list of ['attributes', 'events', 'cssParts', 'cssProperties', 'members']) {
          const inherited = ancestorsOf(element).flatMap(({ name, [list]: items = [] }) =>
            items.map((item) => ({ inheritedFrom: { name }, ...item })),
          );
          const merged = new Map();
          for (const item of [...inherited, ...(element[list] ?? [])])
            if (item.description || !merged.has(item.name)) merged.set(item.name, item);
          element[list] = [...merged.values()].filter(
            ({ name, description, privacy = 'public' }) =>
              description && privacy === 'public' && name[0] !== '#',
          );
        }
        const common = isLanguage ? [] : tables.common;
        element.attributes = [...common, ...element.attributes, ...tables[kind]];
        if (isLanguage && !element.cssParts.length)
          element.cssParts = [{ name: 'message', description: 'Says what is wrong with it.' }];
        const declaration = { name: element.name, module: path };
        const exports = [
          { kind: 'js', name: element.name, declaration },
          { kind: 'custom-element-definition', name: element.tagName, declaration },
        ];
        return {
          kind: 'javascript-module',
          path,
          declarations: [{ ...element, superclass: { name: 'ReactiveElement', package: 'lit' } }],
          exports,
        };
      });
  },
};

export default {
  globs: [
    'src/elements/base/{attributes,element,prompt-element}.ts',
    'src/elements/{repl/repl,runner/attributes,runner/runner,terminal/terminal}.ts',
    'src/elements/languages/{attributes,element}.ts',
  ],
  outdir: 'dist',
  packagejson: false,
  plugins: [attributeTables, publicSurface],
};
