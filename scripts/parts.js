// Decides which file each module of simia.js goes in.
//
// Each `import()` in the source starts a part, named after the file that it imports. Rollup would
// also write a small file for each set of parts that share some code, and each would be a request.
// Those fragments make up one file, `shared`, but for any that would bring a whole part with it.
import { basename, dirname } from 'node:path';

const SHARED = 'shared';

/** Unminified characters. More shared code than this keeps a file of its own. */
const LARGEST_FRAGMENT = 30_000;

/** The name of the file that the part starts from, or of its folder if that file is an index. */
function nameOf(chunk, imported) {
  const id = chunk.moduleIds.findLast((id) => imported.has(id)) ?? chunk.moduleIds.at(-1);
  const name = basename(id, '.js');
  return name === 'index' ? basename(dirname(id)) : name;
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

  /** The chunk whose file `chunk` goes in, or SHARED. */
  function homeOf(chunk) {
    if (chunk.isEntry || chunk.isDynamicEntry || chunk.code.length > LARGEST_FRAGMENT) return chunk;
    const needed = chunks.filter(
      ({ fileName, isEntry }) => !isEntry && chunk.imports.includes(fileName),
    );
    return needed.every((other) => homeOf(other) === SHARED) ? SHARED : chunk;
  }

  const homes = new Map();
  const names = new Map();
  for (const chunk of chunks.filter(({ moduleIds }) => moduleIds.length)) {
    const home = homeOf(chunk);
    const name = home === SHARED ? SHARED : nameOf(home, imported);
    if ((homes.get(name) ?? home) !== home) throw new Error(`Two parts are named ${name}.`);
    homes.set(name, home);
    for (const id of chunk.moduleIds) names.set(id, name);
  }
  return { manualChunks: (id) => names.get(id), onlyExplicitManualChunks: true };
}
