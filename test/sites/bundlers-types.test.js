// The package's types, by real runs of tsc and vue-tsc. An unused @ts-expect-error fails a run.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { installFrameworks, LIT, projectWithKit } from './bundlers-project.js';
import { command, npmInstall } from './install.js';

const TSC = resolve('node_modules/.bin/tsc');

async function check(t, installed, files, options = {}, checker = TSC) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    target: 'es2022',
    module: 'esnext',
    moduleResolution: 'bundler',
    types: [],
    ...options,
  };
  const config = {
    compilerOptions,
    vueCompilerOptions: { strictTemplates: true },
    files: Object.keys(files),
  };
  const root = projectWithKit(t, await installed, {
    ...files,
    'tsconfig.json': JSON.stringify(config),
  });
  assert.equal(await command(root, checker), '');
}

const jsx = (framework) => `import { createRef } from '${framework}';
  import type { SimiaRunner, SimiaTerminal } from 'simia';
  const runner = createRef<SimiaRunner>();
  const terminal = createRef<SimiaTerminal>();
  <simia-runner ref={runner} key="a" id="a" className="b" source="1" labels={{ run: 'Go' }}
    data-autorun data-timeout={5} data-theme="dark" data-my-variable="x"
    onsimia-result={({ detail }) => detail.exitCode.toFixed()}><pre>1</pre></simia-runner>;
  <simia-repl data-prompt="> " onsimia-run={({ detail }) => detail.source.length} />;
  <simia-terminal ref={(element) => element?.addCommand('x', { run: async () => 0 })} data-fill />;
  ${[
    '<simia-runner source={1} />',
    '<simia-runner sorce="1" />',
    '<simia-repl labels={{ rnu: "Go" }} />',
    '<simia-repl data-theme="blue" />',
    '<simia-runner data-timeout="soon" />',
    '<simia-terminal data-fill={1} />',
    '<simia-runner ref={terminal} />',
    '<simia-repl onsimia-output={({ detail }) => detail.exitCode} />',
  ]
    .map((wrong) => `// @ts-expect-error\n${wrong};`)
    .join('\n')}`;

const older = () => npmInstall(LIT, 'preact@10.26.4', '@types/react@18.3.18');

for (const [versions, install] of Object.entries({ current: installFrameworks, older })) {
  for (const framework of ['react', 'preact']) {
    test(`JSX, with the ${versions} ${framework}`, (t) =>
      check(
        t,
        install(),
        { 'app.tsx': jsx(framework) },
        { jsx: 'react-jsx', jsxImportSource: framework },
      ));
  }
}

test('only the elements that are imported are known', (t) => {
  const app = `import 'simia/repl';
    <simia-repl source="1" />;
    // @ts-expect-error
    <simia-runner />;`;
  return check(t, installFrameworks(), { 'app.tsx': app }, { jsx: 'react-jsx' });
});

test("Vue's templates", (t) => {
  const app = `<script setup lang="ts">
    import 'simia';
    import { useTemplateRef } from 'vue';
    const runner = useTemplateRef('runner');
    runner.value?.run('1');
    // @ts-expect-error
    runner.value?.run(1);
    </script>
    <template>
      <simia-runner ref="runner" id="a" class="b" source="1" :labels="{ run: 'Go' }"
        data-autorun :data-timeout="5" data-theme="dark" data-my-variable="x"
        @simia-result="$event.detail.exitCode.toFixed()"><pre>1</pre></simia-runner>
      <simia-repl :source.prop="'1'" data-prompt="> " @simia-run="({ detail }) => detail.source" />
      <simia-terminal data-fill />
      ${[
        '<simia-runner :source="1" />',
        '<simia-runner sorce="1" />',
        `<simia-repl :labels="{ rnu: 'Go' }" />`,
        '<simia-repl data-theme="blue" />',
        '<simia-terminal :data-fill="1" />',
        '<simia-repl @simia-output="$event.detail.exitCode.toFixed()" />',
      ]
        .map((wrong) => `<!-- @vue-expect-error -->\n${wrong}`)
        .join('\n')}
    </template>`;
  return check(t, installFrameworks(), { 'App.vue': app }, {}, 'vue-tsc');
});

for (const [name, packages] of Object.entries({
  'no framework': [],
  'React but not its types': ['react@19.3.1'],
})) {
  test(`a project with ${name}`, (t) => {
    const app = `import 'simia';
      // @ts-expect-error
      document.createElement('simia-runner').source = 1;`;
    const options = { module: 'nodenext', moduleResolution: 'nodenext' };
    return check(t, npmInstall(LIT, ...packages), { 'app.ts': app }, options);
  });
}
