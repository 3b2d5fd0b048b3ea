// Real builds of each generator, by the recipes of docs/sites.md.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { CLI } from '../support/cli.js';
import { serve, shows } from '../support/site.js';
import { answers, checkSite, everythingRuns } from './checks.js';
import { GENERATORS } from './generators.js';
import { command, project } from './install.js';
import { arrive } from './moves.js';
import { click, publish, read, sees } from './reader.js';
import { recipe } from './recipes.js';

/** Copies the kit into a project of `files`, builds it, and gives the folder to publish. */
async function build(t, generator, files) {
  const root = project(t, await generator.install(), files);
  await command(root, process.execPath, CLI, 'init');
  await command(root, ...generator.build);
  const folder = join(root, generator.output);
  assert.ok(existsSync(join(folder, 'simia/simia.js')), 'the build left the kit out');
  return folder;
}

async function readmeExamplesRun(page) {
  await sees(page, 'Hello, world', () => document.querySelector('#out').textContent);
  await click(page, 'simia-runner >>> [part=run]');
  await shows(page, 'simia-runner', '1\n2\n3\n');
  const { checks } = await page.$eval('simia-runner:has([data-check])', (r) => r.runChecks());
  assert.deepEqual(checks, [{ name: 'the total', ok: false, message: 'got 0, expected 6' }]);
  await answers(page, 'simia-terminal', 'cat about.md', 'About me\n');
  const shown = (all) => all.filter((pre) => pre.offsetHeight).map((pre) => pre.textContent);
  assert.deepEqual(await page.$$eval('pre', shown), []);
}

for (const [name, generator] of Object.entries(GENERATORS)) {
  test(name, async (t) => {
    // Some builds need to know their address.
    const server = await serve(t, {});
    const folder = await build(t, generator, generator.files(recipe(name), server.origin));
    const { start = '/one/' } = generator;
    await checkSite(t, { ...generator, name, server, folder, start });
    await t.test("the README's examples survive", async (t) =>
      readmeExamplesRun(await read(t, server.origin + start.replace('one', 'pasted'))),
    );
  });
}

test("Eleventy's highlighter", async (t) => {
  const [tag, config] = recipe('Eleventy');
  const [plugin] = recipe("Eleventy's highlighter");
  const files = GENERATORS.Eleventy.files([
    tag,
    `import syntaxHighlight from '@11ty/eleventy-plugin-syntaxhighlight';
    ${config.replace(/}\n$/, () => `${plugin}}`)}`,
  ]);
  const server = await serve(t, {});
  publish(await build(t, GENERATORS.Eleventy, files), server);
  const page = await read(t, `${server.origin}/one/`);
  await arrive(page, 'one');
  assert.ok(await page.$('pre.language-js .token'), 'the highlighter is off');
  await everythingRuns(page, 'one');
});
