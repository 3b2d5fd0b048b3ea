// A two-page site for each generator: the manual's recipe, and the least that a project needs.
import { tmpdir } from 'node:os';
import { markdown } from './content.js';
import { npmInstall, pipInstall } from './install.js';
import { click } from './reader.js';
import { readmeExamples } from './recipes.js';

const ASTRO = ['astro@5.18.2', '@astrojs/starlight@0.37.7'];
const ELEVENTY = ['@11ty/eleventy@3.1.8', '@11ty/eleventy-plugin-syntaxhighlight@5.0.2'];
const DOCUSAURUS = [
  '@docusaurus/core@3.10.2',
  '@docusaurus/preset-classic@3.10.2',
  'react@19.3.1',
  'react-dom@19.3.1',
];
/** pip cannot pin by date, so this names the dependencies too. */
const MKDOCS = `babel==2.19.0 backrefs==8.3.2 certifi==2026.10.19.post1 charset-normalizer==3.5.3
  click==8.5.1 colorama==0.4.6 ghp-import==2.1.0 idna==3.22 Jinja2==3.1.6
  Markdown==3.11.4 MarkupSafe==3.0.4 mergedeep==1.3.4 mkdocs==1.6.1
  mkdocs-get-deps==0.2.2 mkdocs-material==9.8.3 mkdocs-material-extensions==1.3.1
  packaging==26.4 paginate==0.5.7 pathspec==1.1.1 platformdirs==4.16.0
  Pygments==2.21.0 pymdown-extensions==14.0 python-dateutil==4.0.0 PyYAML==6.0.5
  pyyaml_env_tag==1.1 requests==2.34.2 tzdata==2026.6 urllib3==2.8.1 watchdog==7.1.1`.split(/\s+/);

const MODULE = '{ "type": "module" }';

/** The Markdown files in `folder`. `link` gives the address of a page by its name. */
function pages(folder, link, { front = '', open } = {}) {
  const page = (name, text) => [
    `${folder}${name}.md`,
    `---\ntitle: Post ${name}\n${front}---\n\n${text}`,
  ];
  return Object.fromEntries([
    page('one', markdown('one', link('two'), open)),
    page('two', markdown('two', link('one'), open)),
    page('pasted', readmeExamples()),
  ]);
}

const asFolder = (name) => `/${name}/`;
const asSource = (name) => `./${name}.md`;

/** A theme with a dark switch, for the generators that come with none. */
const layout = (head, content, script = '<script>') => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>Blog</title>
${head}
<style>
  body { max-width: 44em; margin: auto; font-family: sans-serif }
  .dark { background: #181818; color: #eee; color-scheme: dark }
</style>
</head>
<body>
<button id="dark" onclick="document.body.className = localStorage.theme = 'dark'">Dark</button>
${script}document.body.className = localStorage.theme ?? ''</script>
<main>${content}</main>
</body>
</html>`;

const switchAt = (selector) => (page) => click(page, selector);

/** By the heading of each recipe. `files` is given the recipe's code blocks. */
export const GENERATORS = {
  Hugo: {
    install: tmpdir,
    files: ([tag, config]) => ({
      'hugo.toml': config,
      'layouts/_default/single.html': layout(tag, '{{ .Content }}'),
      ...pages('content/', asFolder),
    }),
    build: ['hugo'],
    output: 'public',
    darken: switchAt('#dark'),
  },

  Jekyll: {
    install: tmpdir,
    files: ([tag]) => ({
      '_config.yml': 'permalink: pretty',
      '_layouts/default.html': layout(tag, '{{ content }}'),
      ...pages('', asFolder, { front: 'layout: default\n', open: ' markdown="block"' }),
    }),
    build: ['jekyll', 'build'],
    output: '_site',
    darken: switchAt('#dark'),
  },

  'MkDocs Material': {
    install: () => pipInstall(...MKDOCS),
    files: ([config, template], origin) => ({
      // Instant navigation follows only the links that the sitemap has, so it needs `site_url`.
      'mkdocs.yml': `site_name: Docs\nsite_url: ${origin}/\n${config}`.replace(
        'theme:\n',
        `theme:
  font: false
  features: [navigation.instant, content.code.copy]
  palette:
    - { scheme: default, toggle: { icon: material/brightness-7, name: Dark } }
    - { scheme: slate, toggle: { icon: material/brightness-4, name: Light } }\n`,
      ),
      'overrides/main.html': template,
      ...pages('docs/', asSource),
    }),
    build: ['python', '-m', 'mkdocs', 'build'],
    output: 'site',
    hasRouter: true,
    keepsOldPages: true,
    darken: switchAt('label[title=Dark]'),
  },

  VitePress: {
    install: () => npmInstall('vitepress@1.6.4'),
    files: ([config]) => ({
      'package.json': MODULE,
      '.vitepress/config.mjs': config,
      ...pages('', asSource),
    }),
    build: ['vitepress', 'build'],
    output: '.vitepress/dist',
    start: '/one.html',
    hasRouter: true,
    darken: switchAt('.VPNavBarAppearance button'),
  },

  Astro: {
    install: () => npmInstall(...ASTRO),
    files: ([tag, config]) => ({
      'package.json': MODULE,
      'astro.config.mjs': config,
      'src/Layout.astro': `---\nimport { ClientRouter } from 'astro:transitions';\n---\n${layout(`${tag}<ClientRouter />`, '<slot />', '<script is:inline data-astro-rerun>')}`,
      ...pages('src/pages/', asFolder, { front: 'layout: ../Layout.astro\n' }),
    }),
    build: ['astro', 'build'],
    output: 'dist',
    hasRouter: true,
    darken: switchAt('#dark'),
  },

  Starlight: {
    install: () => npmInstall(...ASTRO),
    files: ([call]) => ({
      'package.json': MODULE,
      'astro.config.mjs': `import integration from '@astrojs/starlight';
        const starlight = (options) => integration({ title: 'Docs', ...options });
        const docs = ${call}
        export default { integrations: [docs] };`,
      'src/content.config.js': `import { docsLoader } from '@astrojs/starlight/loaders';
        import { docsSchema } from '@astrojs/starlight/schema';
        import { defineCollection } from 'astro:content';
        export const collections = {
          docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }),
        };`,
      'public/favicon.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
      ...pages('src/content/docs/', asFolder),
    }),
    build: ['astro', 'build'],
    output: 'dist',
    lastToLoad: '.pagefind-ui__search-input',
    darken: (page) => page.select('header starlight-theme-select select', 'dark'),
  },

  Docusaurus: {
    install: () => npmInstall(...DOCUSAURUS),
    files: ([config], origin) => ({
      'package.json': '{}',
      'docusaurus.config.js': config.replace(
        'export default {',
        `$& title: 'Docs', url: '${origin}', baseUrl: '/', trailingSlash: true,
          presets: [['classic', { docs: { routeBasePath: '/' }, blog: false }]],`,
      ),
      'docs/index.md': '# Home',
      ...pages('docs/', asSource),
    }),
    build: ['docusaurus', 'build'],
    output: 'build',
    hasRouter: true,
    darken: switchAt('[class*=colorModeToggle] button:enabled'),
  },

  Eleventy: {
    install: () => npmInstall(...ELEVENTY),
    files: ([tag, config]) => ({
      'package.json': MODULE,
      'eleventy.config.js': config,
      '_includes/layout.liquid': layout(tag, '{{ content }}'),
      ...pages('', asFolder, { front: 'layout: layout.liquid\n' }),
    }),
    build: ['eleventy'],
    output: '_site',
    darken: switchAt('#dark'),
  },
};
