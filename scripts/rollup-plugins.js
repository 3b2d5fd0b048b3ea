import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import terser from '@rollup/plugin-terser';
import { rollup } from 'rollup';

/** Ends each part's name, so that a cached simia.js never meets parts from another build. */
export function buildId() {
  const inputs = ['src', 'scripts'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const files = [
    ...inputs.filter((path) => /\.[jt]s$/.test(path)).sort(),
    'rollup.config.mjs',
    'package-lock.json',
  ];
  return files
    .reduce((hash, path) => hash.update(readFileSync(path)), createHash('sha1'))
    .digest('hex')
    .slice(0, 8);
}

/** Loads what tsc wrote along with its maps, so that the final maps lead to the TypeScript. */
export function compiled() {
  return {
    name: 'compiled',
    load(id) {
      if (!id.startsWith(process.cwd()) || id.includes('node_modules', process.cwd().length))
        return null;
      return { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') };
    },
  };
}

/** Bundles the worker, and gives it to wasm/worker-script.js: as text, and as a file if `asFile`. */
export function workerScript({ asFile = false } = {}) {
  return {
    name: 'worker-script',
    async load(id) {
      if (!id.endsWith('worker-script.js')) return null;
      const bundle = await rollup({
        input: id.replace('worker-script', 'worker'),
        plugins: [terser({ format: { ascii_only: true } })],
      });
      const [{ code: source }] = (await bundle.generate({ format: 'iife' })).output;
      const file =
        asFile &&
        this.getFileName(
          this.emitFile({
            type: 'asset',
            fileName: `simia-worker-${buildId()}.js`,
            source,
          }),
        );
      const url = file ? `new URL('${file}', import.meta.url).href` : "''";
      return `export const WORKER_SOURCE = ${JSON.stringify(source)}, WORKER_URL = ${url};`;
    },
  };
}

/** Makes AMD output stand alone: the entry carries the loader, and each part reports to its tag. */
export function classicScripts() {
  const loader = readFileSync(new URL('part-loader.js', import.meta.url), 'utf8');
  return {
    name: 'classic-scripts',
    // Names what a part needs along with it, so that they are fetched side by side.
    renderDynamicImport({ getTargetChunkImports }) {
      const needed = getTargetChunkImports().filter(({ chunk }) => !chunk.isEntry);
      return {
        left: 'require(',
        right: `${needed.map(({ resolvedImportPath }) => `,${resolvedImportPath}`).join('')})`,
      };
    },
    banner: ({ isEntry }) => (isEntry ? `(() => {\n${loader}\n` : 'document.currentScript.'),
    footer: ({ isEntry }) => (isEntry ? '})();' : ''),
  };
}

const bundled = new Set();

/** Writes dist/LICENSES.txt, for the packages in every bundle so far. */
export function licences() {
  return {
    name: 'licences',
    writeBundle(_, bundle) {
      for (const id of Object.values(bundle).flatMap((chunk) => chunk.moduleIds ?? [])) {
        bundled.add(/^[^\0].*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? '.');
      }
      const notices = [...bundled].sort().map((folder) => {
        const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`));
        const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
        return `${name} ${version}\n\n${readFileSync(`${folder}/${file}`, 'utf8').trim()}\n`;
      });
      writeFileSync('dist/LICENSES.txt', notices.join(`\n${'-'.repeat(80)}\n\n`));
    },
  };
}
