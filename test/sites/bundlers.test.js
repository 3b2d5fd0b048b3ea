// Production builds by Vite of React and Vue apps, by the recipes of docs/embedding.md.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { serve, shows } from '../support/site.js';
import { APPS, recipe } from './bundlers-apps.js';
import { installFrameworks, projectWithKit } from './bundlers-project.js';
import { checkSite } from './checks.js';
import { command } from './install.js';
import { click, read, sees } from './reader.js';

for (const [name, files] of Object.entries(APPS)) {
  test(name, async (t) => {
    const root = projectWithKit(t, await installFrameworks(), files(recipe(name)));
    await command(root, 'vite', 'build');
    const folder = join(root, 'dist');
    // A host answers each route with the app's one page.
    for (const route of ['one', 'two', 'example'])
      cpSync(join(folder, 'index.html'), join(folder, route, 'index.html'));

    const server = await serve(t, {});
    const darken = (page) => click(page, '#dark');
    await checkSite(t, { name, folder, server, start: '/one/', hasRouter: true, darken });

    await t.test('a component gives the source, and hears the result', async (t) => {
      const page = await read(t, `${server.origin}/example/`);
      for (const output of ['7\n', '14\n']) {
        await click(page, 'simia-runner >>> [part=run]');
        await shows(page, 'simia-runner', output);
        await sees(page, output, () => document.querySelector('output').textContent);
        await click(page, '#next');
        await shows(page, 'simia-runner', '');
      }
    });
  });
}
