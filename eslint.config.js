import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import ts from 'typescript-eslint';

/** What each layer may import from. */
const LAYERS = {
  language: [],
  process: ['language'],
  files: [],
  wasi: ['files'],
  engine: ['language', 'process'],
  exercises: ['language', 'process'],
  modules: ['language', 'process', 'engine'],
  shell: ['language', 'process', 'files', 'engine'],
  wasm: ['language', 'process', 'files', 'wasi'],
  elements: ['language', 'process', 'files', 'engine', 'exercises', 'modules', 'shell', 'wasm'],
  cli: ['language', 'process', 'engine', 'exercises', 'wasm', 'elements'],
};
const WITHOUT_DOM = ['language', 'process', 'files', 'wasi', 'engine', 'exercises', 'shell'];

function forbid(files, folders, more = []) {
  const names =
    [...folders.map((folder) => `^(\\.\\.\\x2f)+${folder}\\x2f`), ...more].join('|') || '^$';
  const selector = `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/${names}/]`;
  const message = 'Imports point one way: see docs/architecture.md.';
  return { files: [files], rules: { 'no-restricted-syntax': ['error', { selector, message }] } };
}

const above = (layer) =>
  Object.keys(LAYERS).filter((other) => other !== layer && !LAYERS[layer].includes(other));

export default ts.config(
  { ignores: ['build', 'dist', 'site'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [ts.configs.recommended],
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**/*.ts'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    // An `import type` is gone at run time, so it closes no cycle. An `import()` does count.
    rules: { 'import-x/no-cycle': ['error', { ignoreExternal: true }] },
  },
  {
    files: ['src/**/*.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        { name: 'lit', importNames: ['css'], message: 'Use the lighter one in base/css.ts.' },
      ],
    },
  },
  {
    // These add to the types of frameworks that a project may or may not have.
    files: ['src/elements/frameworks/*.ts'],
    rules: {
      '@typescript-eslint/ban-ts-comment': ['error', { 'ts-ignore': 'allow-with-description' }],
      '@typescript-eslint/no-empty-object-type': [
        'error',
        { allowInterfaces: 'with-single-extends' },
      ],
      '@typescript-eslint/no-namespace': ['error', { allowDeclarations: true }],
    },
  },
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
  { files: ['test/elements/**'], languageOptions: { globals: globals.mocha } },
  {
    files: ['scripts/kit-tags.js', 'scripts/part-loader.js'],
    languageOptions: { sourceType: 'script', globals: { require: 'off' } },
  },
  Object.keys(LAYERS).map((layer) =>
    forbid(`src/${layer}/**`, above(layer), layer === 'cli' ? [] : ['^node:']),
  ),
  forbid(
    'src/language/syntax/**',
    [...above('language'), 'compiler', 'values', 'vm', 'limits', 'builtins', 'jit'],
    ['^node:'],
  ),
  forbid(
    'src/language/{values,vm,limits}/**',
    [...above('language'), 'compiler', 'builtins', 'jit'],
    ['^node:'],
  ),
  forbid('src/language/compiler/**', [...above('language'), 'builtins'], ['^node:']),
  {
    files: WITHOUT_DOM.map((layer) => `src/${layer}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'document',
        'location',
        'fetch',
        'process',
        'Buffer',
      ],
    },
  },
);
