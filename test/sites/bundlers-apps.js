// A routed app for each framework: the manual's recipe, and the least that a project needs.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { markdown } from './content.js';

/** The code blocks under a heading of docs/embedding.md, made to keep a reader's edits. */
export function recipe(heading) {
  const sections = readFileSync('docs/embedding.md', 'utf8').split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  assert.ok(section, `docs/embedding.md has no recipe for ${heading}`);
  return [...section.matchAll(/^```\w+\n(.*?)^```$/gms)].map(([, code]) =>
    code.replace('enhance()', "enhance(document, { persist: '' })"),
  );
}

const html = (name, other) => new MarkdownIt({ html: true }).render(markdown(name, `/${other}/`));

export const page = (entry, body = '<main></main>') => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>App</title>
<style>
  body { max-width: 44em; margin: auto; font-family: sans-serif }
  .dark { background: #181818; color: #eee; color-scheme: dark }
</style>
<body>
<button id="dark" onclick="document.body.className = 'dark'">Dark</button>
${body}
<script type="module" src="/${entry}"></script>`;

/** Each has the routes /one/ and /two/, and /example/ for the recipe's component. */
export const APPS = {
  React: ([example, hook]) => ({
    'vite.config.js': 'export default { esbuild: { jsx: "automatic" } }',
    'index.html': page('main.jsx'),
    'example.jsx': example,
    'hook.js': hook,
    'main.jsx': `import { StrictMode, useState } from 'react';
      import { createRoot } from 'react-dom/client';
      import { BrowserRouter, Route, Routes, useNavigate } from 'react-router';
      import { Example } from './example.jsx';
      import { useSnippets } from './hook.js';

      const posts = ${JSON.stringify({ one: { __html: html('one', 'two') }, two: { __html: html('two', 'one') } })};

      function Post({ name }) {
        const navigate = useNavigate();
        const follow = (event) => {
          if (!event.target.matches('a')) return;
          event.preventDefault();
          navigate(event.target.pathname);
        };
        return <article onClick={follow} dangerouslySetInnerHTML={posts[name]} />;
      }

      function Counter() {
        const [n, setN] = useState(1);
        const [result, setResult] = useState();
        return <>
          <Example code={'log(' + n + ' * 7)'} onResult={setResult} />
          <button id="next" onClick={() => setN(n + 1)}>Next</button>
          <output>{result?.stdout}</output>
        </>;
      }

      function App() {
        useSnippets();
        return <Routes>
          <Route path="/one/" element={<Post name="one" />} />
          <Route path="/two/" element={<Post name="two" />} />
          <Route path="/example/" element={<Counter />} />
        </Routes>;
      }

      createRoot(document.querySelector('main')).render(
        <StrictMode><BrowserRouter><App /></BrowserRouter></StrictMode>,
      );`,
  }),

  Vue([config, example, hook]) {
    // Compiled as templates, so that Vue owns the blocks.
    const post = (...names) =>
      `<template><article>${html(...names).replace(/<a href(.*?)<\/a>/, '<RouterLink to$1</RouterLink>')}</article></template>`;
    return {
      'vite.config.js': config,
      'index.html': page('main.js'),
      'Example.vue': example,
      'One.vue': post('one', 'two'),
      'Two.vue': post('two', 'one'),
      'Counter.vue': `<script setup>
        import { ref } from 'vue';
        import Example from './Example.vue';
        const n = ref(1);
        const result = ref();
        </script>
        <template>
          <Example :code="'log(' + n + ' * 7)'" @result="result = $event" />
          <button id="next" @click="n++">Next</button>
          <output>{{ result?.stdout }}</output>
        </template>`,
      'main.js': `import { createApp } from 'vue';
        import { createRouter, createWebHistory, RouterView } from 'vue-router';
        const routes = [
          { path: '/one/', component: () => import('./One.vue') },
          { path: '/two/', component: () => import('./Two.vue') },
          { path: '/example/', component: () => import('./Counter.vue') },
        ];
        const router = createRouter({ history: createWebHistory(), routes });
        ${hook}
        createApp(RouterView).use(router).mount('main');`,
    };
  },
};
