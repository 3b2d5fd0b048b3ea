import commonjs from '@rollup/plugin-commonjs';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import {
  buildId,
  classicScripts,
  compiled,
  licences,
  workerScript,
} from './scripts/rollup-plugins.js';

const COMMON = /build.(process.(capture|input|pace|signals)|language.(limits|nearest))\.js$/;

// ASCII only, so that the kit's symbols survive a page that declares no charset.
const minify = () =>
  terser({
    ecma: 2022,
    // Reducing functions would put a new closure in the VM's hot paths, at each use of one.
    compress: { passes: 3, lhs_constants: false, reduce_funcs: false, inline: 1 },
    format: { ascii_only: true, comments: false },
  });

function bundle(input, output, more = {}) {
  return {
    input,
    plugins: [
      workerScript({ asFile: output.format === 'amd' }),
      compiled(),
      nodeResolve(),
      commonjs({ include: /node_modules/ }),
      licences(),
    ],
    output: { sourcemap: true, generatedCode: { preset: 'es2015', symbols: false }, ...output },
    onwarn(warning, warn) {
      // The compiler's files call each other as the grammar's rules do.
      if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
    },
    ...more,
  };
}

export default [
  bundle(
    { simia: 'build/elements/script-tag.js' },
    {
      dir: 'dist',
      format: 'amd',
      chunkFileNames: `simia-[name]-${buildId()}.js`,
      minifyInternalExports: true,
      // What the interpreter shares with other parts would otherwise be a request for each file.
      manualChunks: (id) => (COMMON.test(id) ? 'common' : undefined),
      onlyExplicitManualChunks: true,
      plugins: [classicScripts(), minify()],
    },
    { preserveEntrySignatures: 'allow-extension' },
  ),
  bundle('build/elements/all.js', {
    file: 'dist/simia.all.js',
    format: 'iife',
    inlineDynamicImports: true,
    plugins: [minify()],
  }),
  bundle(
    Object.fromEntries(
      ['', 'repl', 'runner', 'terminal'].map((name) => [
        name || 'index',
        `build/elements/${name}/index.js`,
      ]),
    ),
    { dir: 'dist/module', chunkFileNames: 'parts/[name]-[hash].js' },
    { external: ['lit'] },
  ),
  bundle('build/cli/main.js', {
    file: 'dist/cli.js',
    inlineDynamicImports: true,
    banner: '#!/usr/bin/env node',
  }),
  bundle('build/engine/index.js', {
    file: 'dist/engine.js',
    inlineDynamicImports: true,
    plugins: [minify()],
  }),
];
