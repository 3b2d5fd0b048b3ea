// The package as a user installs it, outside the checkout. It needs the npm registry, and tests what is committed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { folder, startServer } from '../support/cli.js';
import { run, visit } from '../support/site.js';

const exec = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

const APP = {
  'package.json': '{ "type": "module", "private": true }',
  'post.md': '```simia\n6 * 7\n```\n\n```output\n42\n```\n',
  'app.js': 'import "simia/repl";',
  'app/index.html':
    '<!doctype html><script type="module" src="app.js"></script><simia-repl></simia-repl>',
  'types.ts': `import { configure, type Result } from 'simia';
    import 'simia/repl';
    import { Session } from 'simia/engine';
    configure({ allow: ['js'] });
    const result: Result = await document.querySelector('simia-repl')!.run('1');
    document.createElement('simia-terminal').addCommand('x', { run: async ({ args }) => args.length });
    document.body.addEventListener('simia-result', ({ detail }) => detail.exitCode + 1);
    // @ts-expect-error A value is text.
    const wrong: number = (await new Session().run(result.value)).value;`,
};

for (const [name, spec] of Object.entries({
  'npm pack': (t) => {
    const destination = folder(t);
    return `${destination}/${exec('.', 'npm', 'pack', '--pack-destination', destination).trim().split('\n').pop()}`;
  },
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
})) {
  test(`installed from ${name}`, async (t) => {
    const root = folder(t, APP);
    exec(root, 'npm', 'install', '--no-audit', '--no-fund', spec(t));
    const dist = `${root}/node_modules/simia/dist`;
    const works = async (site) => {
      const page = await visit(
        t,
        await startServer(t, `${root}/${site}`, { cli: `${dist}/cli.js` }),
      );
      assert.equal((await run(page, 'simia-repl', 'sort([2, 1])')).value, '[1, 2]');
    };

    exec(root, 'npx', '--no', 'simia', 'init', 'site');
    await works('site');
    assert.match(exec(root, 'npx', '--no', 'simia', 'check', 'post.md'), /1 passed/);

    const bundle = await rollup({ input: `${root}/app.js`, plugins: [nodeResolve()], onwarn() {} });
    await bundle.write({ dir: `${root}/app` });
    await works('app');

    exec(
      root,
      resolve('node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'types.ts',
    );
    const script =
      'for (const path of ["", "/repl", "/runner", "/terminal", "/engine"]) await import("simia" + path)';
    exec(root, process.execPath, '--input-type=module', '-e', script);

    assert.ok(existsSync(`${dist}/simia.js.map`));
    assert.match(
      readFileSync(`${root}/site/simia/LICENSES.txt`, 'utf8'),
      /^@lit\/reactive-element \d[^]*^preact \d/m,
    );
    assert.equal(JSON.parse(readFileSync(`${dist}/custom-elements.json`)).modules.length, 4);
  });
}
