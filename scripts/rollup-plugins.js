import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { minifySync } from 'oxc-minify';
import { rollup } from 'rollup';

/** Ends each part's name, so that a cached simia.js never meets parts from another build. */
export function buildId() {
  const inputs = ['src', 'scripts'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
  );
  const files = [
    ...inputs.filter((path) => /\.[jt]s$/.test(path)).sort(),
    'tsconfig.json',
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
      if (!id.startsWith(resolve('build'))) return null;
      return { code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') };
    },
  };
}

/** Writes ASCII only, so that the kit's symbols survive a page that declares no charset. */
export function minify() {
  return {
    name: 'minify',
    renderChunk(source, { fileName }, { format, sourcemap }) {
      const { code, map, errors } = minifySync(fileName, source, {
        module: format === 'es',
        compress: { target: 'es2022' },
        codegen: { asciiOnly: true },
        sourcemap: Boolean(sourcemap),
      });
      if (errors.length) this.error(`${fileName}: ${errors[0].message}`);
      // The text of a tagged template cannot be escaped, since its tag may read it raw.
      const [stray] = /\P{ASCII}/u.exec(code) ?? [];
      if (stray) this.error(`${fileName}: write ${stray} as an escape in its template.`);
      return { code, map };
    },
  };
}

const WORKERS = ['worker', 'wasi-worker'];
const workerSources = {};

async function bundleWorker(name) {
  const bundle = await rollup({ input: `build/wasm/worker/${name}.js`, plugins: [minify()] });
  return (await bundle.generate({ format: 'iife' })).output[0].code;
}

/** Bundles the workers, and fills in wasm/bundled/: with their text, and if `asFiles` with their URLs. */
export function workerScripts({ asFiles = false } = {}) {
  const sourceOf = (name) => (workerSources[name] ??= bundleWorker(name));
  return {
    name: 'worker-scripts',
    async load(id) {
      const name = WORKERS.find((name) => basename(id) === `${name}-source.js`);
      if (name) return `export const SOURCE = ${JSON.stringify(await sourceOf(name))};`;
      if (!asFiles || basename(id) !== 'worker-urls.js') return null;
      const urls = WORKERS.map(async (name) => {
        const fileName = `simia-${name}-${buildId()}.js`;
        this.emitFile({ type: 'asset', fileName, source: await sourceOf(name) });
        return `'${name}': new URL('${fileName}', import.meta.url).href`;
      });
      return `export const WORKER_URLS = { ${await Promise.all(urls)} };`;
    },
  };
}

const sourceOf = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

/**
 * Has simia.all.js hand its tag to a copy of the kit that is already on the page. If that copy is
 * simia.js it still runs, for its two globals.
 */
export function deferToFirstKit() {
  return {
    name: 'defer-to-first-kit',
    intro: `${sourceOf('kit-tags.js')}\nif (firstKit && window.simia_version) return firstKit(kitTags);`,
  };
}

/** Makes AMD output stand alone: the entry carries the loader, and each part reports to its tag. */
export function classicScripts() {
  const loader = [
    sourceOf('kit-tags.js'),
    'if (firstKit) return firstKit(kitTags);',
    sourceOf('part-loader.js'),
  ].join('\n');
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
