/** The site generators that `simia init` knows. Their lines are the recipes of docs/sites.md. */
import { join, resolve } from 'node:path';
import type { Config } from './config.js';

export interface Step {
  /** Where the lines go. `{config}` stands for the configuration file. */
  where: string;
  lines: string;
}

export interface Generator {
  name: string;
  /** The paths that its configuration may have in a project, in the order that it tries them. */
  files: string[];
  /** For a file whose name does not prove the generator. */
  owns?(config: Config): boolean;
  /** The folder that is published as it is: absolute, or relative to the project. */
  staticFolder(config: Config): string;
  /** The setting for the path that the site is served under, if the lines must spell that out. */
  baseSetting?: string;
  steps: Step[];
}

/** Each of `stems` with each of `extensions`. */
function named(stems: string[], extensions: string[]): string[] {
  return stems.flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`));
}

const SCRIPTS = ['mjs', 'js', 'ts', 'mts', 'cjs', 'cts'];

const ASTRO = {
  files: named(['astro.config'], SCRIPTS),
  staticFolder: (config: Config) => config.setting('publicDir', 'public'),
  baseSetting: 'base',
};

/** The first that fits is taken. Jekyll is last, since GitHub Pages leaves its file in other projects. */
export const GENERATORS: Generator[] = [
  {
    name: 'Hugo',
    files: named(
      ['hugo', 'config', 'config/_default/hugo', 'config/_default/config'],
      ['toml', 'yaml', 'yml', 'json'],
    ),
    // Many tools have a config.toml or a config.json.
    owns: (config) =>
      !config.file.startsWith('config.') ||
      config.isBeside('archetypes', '.hugo_build.lock', 'layouts/_default') ||
      (typeof config.get('baseURL') === 'string' &&
        config.isBeside('content', 'layouts', 'themes')),
    staticFolder(config) {
      const folder = config.setting('staticDir', 'static');
      // A mount for static files takes the place of staticDir.
      if (/\btarget["']?\s*[:=]\s*["']?static\b/.test(config.text))
        config.assumptions.push(`Assumed that the mounts in ${config.file} publish "${folder}".`);
      return folder;
    },
    steps: [
      {
        where: 'In the <head> of your layout, such as layouts/_default/baseof.html',
        lines: `<script src="{{ "simia/simia.js" | relURL }}" defer data-enhance></script>`,
      },
      {
        where: 'To write the elements in Markdown, set this (shown as TOML) in {config}',
        lines: `[markup.goldmark.renderer]
unsafe = true`,
      },
    ],
  },
  {
    name: 'MkDocs',
    files: named(['mkdocs'], ['yml', 'yaml']),
    staticFolder: (config) => config.setting('docs_dir', 'docs'),
    steps: [
      {
        where: 'In {config}',
        lines: `theme:
  name: material
  custom_dir: overrides
markdown_extensions:
  - pymdownx.superfences:
      custom_fences:
        - name: simia
          class: simia
          format: !!python/name:pymdownx.superfences.fence_code_format`,
      },
      {
        where: 'In overrides/main.html',
        lines: `{% extends "base.html" %}
{% block extrahead %}
<script src="{{ 'simia/simia.js' | url }}" defer data-enhance></script>
{% endblock %}`,
      },
    ],
  },
  {
    name: 'VitePress',
    files: ['', 'docs/'].flatMap((root) =>
      named(
        [`${root}.vitepress/config`, `${root}.vitepress/config/index`],
        ['js', 'ts', 'mjs', 'mts'],
      ),
    ),
    staticFolder: (config) =>
      resolve(
        join(config.project, config.file.split('.vitepress')[0]),
        config.setting('srcDir', '.'),
        config.setting('vite.publicDir', 'public'),
      ),
    baseSetting: 'base',
    steps: [
      {
        where: 'In {config}',
        lines: `export default {
  head: [['script', { src: '/simia/simia.js', defer: '', 'data-enhance': '' }]],
  vue: { template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('simia-') } } },
};`,
      },
    ],
  },
  {
    ...ASTRO,
    name: 'Starlight',
    owns: ({ text }) => /^(?!\s*\/\/).*["']@astrojs\/starlight["']/m.test(text),
    steps: [
      {
        where: "In Starlight's options, in {config}",
        lines: `starlight({
  head: [{ tag: 'script', attrs: { src: '/simia/simia.js', defer: true, 'data-enhance': true } }],
});`,
      },
    ],
  },
  {
    ...ASTRO,
    name: 'Astro',
    steps: [
      {
        where: 'In the <head> of your layout, such as src/layouts/Layout.astro',
        lines: `<script is:inline src="/simia/simia.js" defer data-enhance></script>`,
      },
      {
        where: 'In {config}',
        lines: `export default {
  markdown: { syntaxHighlight: { type: 'shiki', excludeLangs: ['simia'] } },
};`,
      },
    ],
  },
  {
    name: 'Docusaurus',
    files: named(['docusaurus.config'], ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']),
    staticFolder: (config) => config.setting('staticDirectories', 'static'),
    baseSetting: 'baseUrl',
    steps: [
      {
        where: 'In {config}',
        lines: `export default {
  scripts: [{ src: '/simia/simia.js', defer: true, 'data-enhance': 'true' }],
};`,
      },
    ],
  },
  {
    name: 'Eleventy',
    files: ['.eleventy.js', ...named(['eleventy.config'], ['js', 'mjs', 'cjs'])],
    // A passthrough copy starts from the project, whatever the input folder is.
    staticFolder: () => '.',
    steps: [
      {
        where: 'In the <head> of your layout, such as _includes/base.njk',
        lines: `<script src="/simia/simia.js" defer data-enhance></script>`,
      },
      {
        where: 'In {config}',
        lines: `export default function (eleventyConfig) {
  eleventyConfig.addPassthroughCopy('simia');
}`,
      },
    ],
  },
  {
    name: 'Jekyll',
    files: named(['_config'], ['yml', 'yaml', 'toml']),
    // Hexo and Jupyter Book have a _config.yml too.
    owns: (config) =>
      !config.isBeside('scaffolds', 'source/_posts', '_toc.yml') || config.isBeside('Gemfile'),
    staticFolder: (config) => config.setting('source', '.'),
    steps: [
      {
        where: 'In the <head> of your layout, such as _layouts/default.html',
        lines: `<script src="{{ '/simia/simia.js' | relative_url }}" defer data-enhance></script>`,
      },
    ],
  },
];
