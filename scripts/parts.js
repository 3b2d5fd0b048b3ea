// Decides which file each module of simia.js goes in.
//
// Each `import()` in the source starts a part, named after the file that it imports. Rollup would
// also write a small file, a fragment, for each set of parts that share some code. Those that the
// interpreter needs go in simia.js: they are small, nearly every run needs them, and a first result
// then takes one request. Every other keeps its own file, so that no page downloads code for a
// feature that it does not use.
import { basename, dirname, join } from 'node:path';

/** Unminified characters. More shared code than this keeps a file of its own. */
const LARGEST_FRAGMENT = 30_000;

const INTERPRETER = join('backends', 'simia', 'interpreter.js');

/** A part is named after the file that it starts from, and a fragment after its last file. */
function nameOf(chunk, imported) {
  const start = chunk.moduleIds.findLast((id) => imported.has(id));
  const id = start ?? chunk.moduleIds.at(-1);
  const [folder, name] = [basename(dirname(id)), basename(id, '.js')];
  if (name === 'index') return folder;
  return start || chunk.isEntry ? name : `${folder}-${name}`;
}

/** Gives the output options that regroup the chunks which Rollup makes of `bundle` by itself. */
export async function oneFilePerFeature(bundle) {
  const imported = new Set();
  const noteImports = {
    name: 'note-imports',
    renderDynamicImport: ({ targetModuleId }) => void imported.add(targetModuleId),
  };
  const { output } = await bundle.generate({ plugins: [noteImports] });
  const chunks = output.filter(({ type }) => type === 'chunk');

  const entry = chunks.find(({ isEntry }) => isEntry);
  const interpreter = chunks.find(({ moduleIds }) =>
    moduleIds.some((id) => id.endsWith(INTERPRETER)),
  );

  /** The chunk whose file `chunk` goes in. */
  function homeOf(chunk) {
    if (chunk.isEntry || chunk.isDynamicEntry || chunk.code.length > LARGEST_FRAGMENT) return chunk;
    if (!interpreter.imports.includes(chunk.fileName)) return chunk;
    // One that imports a part would bring all of it to every page.
    const needed = chunks.filter(
      ({ fileName, isEntry }) => !isEntry && chunk.imports.includes(fileName),
    );
    return needed.every((other) => homeOf(other) === entry) ? entry : chunk;
  }

  const homes = new Map();
  const names = new Map();
  for (const chunk of chunks.filter(({ moduleIds }) => moduleIds.length)) {
    const home = homeOf(chunk);
    const name = nameOf(home, imported);
    if ((homes.get(name) ?? home) !== home) throw new Error(`Two parts are named ${name}.`);
    homes.set(name, home);
    for (const id of chunk.moduleIds) names.set(id, name);
  }
  return { manualChunks: (id) => names.get(id), onlyExplicitManualChunks: true };
}
