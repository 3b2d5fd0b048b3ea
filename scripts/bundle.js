// Bundles build/ into dist/. `node scripts/bundle.js script cli` writes the bundles that it names.
import minifyTemplates from '@lit-labs/rollup-plugin-minify-html-literals';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { orderFunctions } from './function-order.js';
import { oneFilePerFeature } from './parts.js';
import { plainDynamicImports } from './plain-imports.js';
import {
  buildId,
  classicScripts,
  compiled,
  deferToFirstKit,
  minify,
  workerScripts,
} from './rollup-plugins.js';

/** Keeps a plugin to the two files that a first result waits for, so that the build stays quick. */
function forFirstResult({ name, renderChunk }) {
  return {
    name,
    renderChunk(code, chunk, options) {
      const isNeeded = chunk.isEntry || chunk.name === 'interpreter';
      return isNeeded ? renderChunk.call(this, code, chunk, options) : null;
    },
  };
}

const BUNDLES = {
  script: {
    input: { simia: 'build/elements/script-tag.js' },
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: 'dist',
      format: 'amd',
      chunkFileNames: `simia-[name]-${buildId()}.js`,
      minifyInternalExports: true,
      freeze: false,
      // The second pass names the functions in their new order.
      plugins: [classicScripts(), minify(), ...[orderFunctions(), minify()].map(forFirstResult)],
    },
  },
  all: {
    input: 'build/elements/all.js',
    plugins: [deferToFirstKit()],
    output: {
      file: 'dist/simia.all.js',
      format: 'iife',
      inlineDynamicImports: true,
      plugins: [minify()],
    },
  },
  module: {
    input: {
      index: 'build/elements/index.js',
      repl: 'build/elements/repl/index.js',
      runner: 'build/elements/runner/index.js',
      terminal: 'build/elements/terminal/index.js',
    },
    external: [/^lit($|\/)/],
    plugins: [plainDynamicImports()],
    output: { dir: 'dist/module', chunkFileNames: 'parts/[name]-[hash].js' },
  },
  cli: {
    input: { cli: 'build/cli/main.js' },
    preserveEntrySignatures: 'allow-extension',
    // `simia check` and its parsers are parts, so that a program starts without reading them.
    output: {
      dir: 'dist',
      chunkFileNames: 'cli/[name].js',
      banner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
    },
  },
  engine: {
    input: 'build/engine/index.js',
    output: { file: 'dist/engine.js', inlineDynamicImports: true, plugins: [minify()] },
  },
};

/** The oldest browser that docs/embedding.md names, as Lightning CSS writes a version. */
const CSS_TARGETS = { safari: (16 << 16) | (4 << 8), ios_saf: (16 << 16) | (4 << 8) };

/** Lightning CSS's flag for its stand-in for `light-dark()`, which no style here uses. */
const LIGHT_DARK = 1 << 20;

/** `lit` imports these whether or not they are used, and the elements take only its ReactiveElement. */
const LIT_TEMPLATES = /(lit-html|lit-element|lit[\\/]index)\.js$/;

async function write({ output, plugins = [], ...options }) {
  const hasParts = output.format === 'amd';
  const bundle = await rollup({
    ...options,
    treeshake: { moduleSideEffects: (id) => !LIT_TEMPLATES.test(id) },
    plugins: [
      workerScripts({ asFiles: hasParts }),
      compiled(),
      minifyTemplates({
        include: 'build/elements/**',
        failOnError: true,
        options: { minifyOptions: { minifyCSS: { targets: CSS_TARGETS, exclude: LIGHT_DARK } } },
      }),
      ...plugins,
      nodeResolve(),
    ],
  });
  await bundle.write({
    sourcemap: true,
    generatedCode: { preset: 'es2015', symbols: false },
    ...(hasParts && (await oneFilePerFeature(bundle))),
    ...output,
  });
  await bundle.close();
}

for (const name of process.argv.slice(2)) await write(BUNDLES[name]);
