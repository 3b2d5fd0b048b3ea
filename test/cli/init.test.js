import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { folder, simia } from '../support/cli.js';

/** Runs `init` in a project, checks that it only added the kit, and says where that went. */
function init(t, files) {
  const root = folder(t, files);
  const { status, stdout, stderr } = simia(['init'], { cwd: root });
  assert.deepEqual([status, stderr], [0, '']);
  for (const [name, content] of Object.entries(files))
    assert.deepEqual(readFileSync(join(root, name)), Buffer.from(content));
  const added = readdirSync(root, { recursive: true }).filter(
    (name) => !(name in files) && statSync(join(root, name)).isFile(),
  );
  const kit = added.find((name) => name.endsWith('simia/simia.js')).replace('/simia.js', '');
  assert.ok(stdout.includes(`Copied the kit to ${kit}\n`), stdout);
  const others = added.filter((name) => !name.startsWith(`${kit}/`));
  return { stdout, kit, others, generator: /^Found (\w+)/.exec(stdout)?.[1] };
}

const STARLIGHT = 'import starlight from "@astrojs/starlight";\nexport default {}';
const exporting = (body) => `export default defineConfig({ ${body} });`;

for (const [heading, file, content, kit] of [
  ['Hugo', 'hugo.toml', '', 'static/simia'],
  ['Jekyll', '_config.yml', '', 'simia'],
  ['MkDocs Material', 'mkdocs.yml', 'site_name: A', 'docs/simia'],
  ['VitePress', '.vitepress/config.mjs', exporting(''), 'public/simia'],
  ['Astro', 'astro.config.mjs', exporting(''), 'public/simia'],
  ['Starlight', 'astro.config.mjs', STARLIGHT, 'public/simia'],
  ['Docusaurus', 'docusaurus.config.js', exporting(''), 'static/simia'],
  ['Eleventy', 'eleventy.config.js', '', 'simia'],
]) {
  test(`init prints the manual's recipe for ${heading}`, (t) => {
    const section = readFileSync('docs/sites.md', 'utf8')
      .split(/^## /m)
      .find((text) => text.startsWith(`${heading}\n`));
    const recipe = [...section.matchAll(/^```\w+\n([^]*?)\n```$/gm)].map(([, lines]) => lines);
    const result = init(t, { [file]: content });
    const printed = [...result.stdout.matchAll(/:\n\n([^]*?)\n(?=\n|$)/g)];
    assert.ok(recipe.length);
    assert.deepEqual(
      printed.map(([, lines]) => lines),
      recipe,
    );
    assert.deepEqual(
      [result.generator, result.kit, result.others],
      [heading.split(' ')[0], kit, []],
    );
    assert.doesNotMatch(result.stdout, /assumed/i);
  });
}

test('init knows the other names and places of a configuration', (t) => {
  for (const [generator, kit, files] of [
    ['Hugo', 'static/simia', { 'hugo.json': '{}' }],
    ['Hugo', 'static/simia', { 'config/_default/config.yaml': '' }],
    ['Hugo', 'static/simia', { 'config.toml': '', 'archetypes/default.md': '' }],
    ['Hugo', 'static/simia', { 'config.yaml': 'baseurl: /', 'content/a.md': '' }],
    ['Jekyll', 'simia', { '_config.toml': '' }],
    ['MkDocs', 'docs/simia', { 'mkdocs.yaml': '', '_config.yml': '' }],
    ['VitePress', 'docs/public/simia', { 'docs/.vitepress/config.mts': exporting('') }],
    ['VitePress', 'public/simia', { '.vitepress/config/index.ts': exporting('') }],
    ['Astro', 'public/simia', { 'astro.config.ts': `// ${STARLIGHT}` }],
    ['Docusaurus', 'static/simia', { 'docusaurus.config.ts': exporting('') }],
    ['Eleventy', 'simia', { '.eleventy.js': '', 'config.json': '{}' }],
  ]) {
    const result = init(t, files);
    assert.deepEqual([result.generator, result.kit, result.others], [generator, kit, []]);
  }
});

test("init takes no other tool's file for a generator's", (t) => {
  for (const files of [
    { 'config.toml': 'title = "A"' },
    { 'config.json': '{ "baseUrl": "/api" }' },
    { 'config.toml': 'base_url = "/"', 'content/a.md': '', 'themes/a/theme.toml': '' },
    { '_config.yml': '', 'scaffolds/post.md': '' },
    { '_config.yml': '', '_toc.yml': '' },
  ]) {
    const { generator, kit, others } = init(t, files);
    assert.deepEqual([generator, kit, others], [undefined, 'simia', ['index.html']]);
  }
});

test('init honours a configured folder', (t) => {
  for (const [file, content, expected] of [
    ['hugo.toml', "# staticDir = 'a'\nstaticdir = [\n  'my files', 'b',\n]", 'my files'],
    ['hugo.toml', '[params]\nstaticDir = "a"', 'static'],
    ['hugo.yaml', 'staticDir:\n- a\n- b\ntitle: A', 'a'],
    ['hugo.yaml', 'staticDir: [a, b]', 'a'],
    ['hugo.json', '{ "params": { "staticDir": "b" }, "staticDir": ["a"] }', 'a'],
    ['_config.yml', 'sass:\n  source: b\nsource: ./a # pages', 'a'],
    ['mkdocs.yml', '\ufeffdocs_dir: "a #1"\r\nsite_name: A\r\n', 'a #1'],
    ['mkdocs.yml', Buffer.from('\ufeff---\n  docs_dir:\n    é\n', 'utf16le'), 'é'],
    ['mkdocs.yml', 'docs_dir:\nsite_name: A', 'docs'],
    ['.vitepress/config.js', exporting('srcDir: "a"'), 'a/public'],
    ['docs/.vitepress/config.js', exporting('vite: { publicDir: `../a` }'), 'a'],
    ['astro.config.mjs', exporting(`x: /['{]/, site: 'http://a', 'publicDir': './a'`), 'a'],
    ['astro.config.mjs', exporting('/* publicDir: "a", */ x: { publicDir: "b" }'), 'public'],
    [
      'docusaurus.config.ts',
      'const c: Config = { staticDirectories: ["a", b] }; export default c',
      'a',
    ],
    ['docusaurus.config.cjs', 'module.exports = { staticDirectories: ["a"] }', 'a'],
  ]) {
    const { kit, stdout } = init(t, { [file]: content });
    assert.equal(kit, `${expected}/simia`, String(content));
    assert.doesNotMatch(stdout, /assumed/i);
  }
});

test('init runs no configuration, and says what it assumed', (t) => {
  for (const [file, content, expected] of [
    ['astro.config.mjs', `process.exit(3); ${exporting('publicDir: "a" + b')}`, 'public'],
    ['astro.config.mjs', exporting('publicDir: `${a}/b`'), 'public'],
    ['astro.config.mjs', exporting('publicDir'), 'public'],
    ['astro.config.mjs', exporting('...shared'), 'public'],
    ['docusaurus.config.js', 'export default async function () { return make(); }', 'static'],
    ['mkdocs.yml', 'docs_dir: !ENV [DOCS, a]', 'docs'],
    ['mkdocs.yml', 'INHERIT: base.yml', 'docs'],
    ['hugo.json', '{ broken', 'static'],
    ['hugo.toml', '[[module.mounts]]\nsource = "a"\ntarget = "static"', 'static'],
  ]) {
    const { kit, stdout } = init(t, { [file]: content });
    assert.equal(kit, `${expected}/simia`, content);
    assert.match(stdout, new RegExp(`assumed .*"${expected}"`, 'i'));
  }
});

test("init starts the script's path with the site's base", (t) => {
  const sidebar = 'const bar = { base: "/a/" };';
  for (const [file, content, path] of [
    ['astro.config.mjs', exporting('base: "blog"'), '/blog'],
    ['docusaurus.config.js', exporting('baseUrl: "/blog/"'), '/blog'],
    ['.vitepress/config.js', sidebar + exporting('themeConfig: { base: "/b/" }'), ''],
  ])
    assert.match(init(t, { [file]: content }).stdout, new RegExp(`["']${path}/simia/simia.js`));
});

test('init finds the project in the folder that it is given', (t) => {
  const root = folder(t, { 'site/mkdocs.yml': 'docs_dir: ../pages' });
  assert.match(simia(['init', 'site'], { cwd: root }).stdout, /^Copied the kit to pages\/simia$/m);
  assert.ok(statSync(`${root}/pages/simia/simia.js`).isFile());
});
