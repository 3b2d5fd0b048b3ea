import assert from 'node:assert/strict';
import { test } from 'node:test';
import markdownIt from 'markdown-it';
import { check, example, runner } from '../support/check.js';
import { open, run, textOf, until } from '../support/site.js';

test('what `simia check --update` writes is what a browser then prints', async (t) => {
  const kit = '<script src="/simia/simia.js" defer data-enhance data-session="a"></script>';
  const snippets = [
    example('let a = [1, "b"]; write("no line end"); a', 'old'),
    example('print(a, env("session"), "<b>&amp;</b>\\n```")', 'old'),
    example('log("\\n  indented\\n\\e[31mred\\e[0m 10%\\b\\b\\b99%")', 'old'),
    example('write("before"); a.missing()', 'Error: old\n  at snippet-1:1:1'),
    runner('log(args(), b)', 'old', `data-args='["x"]'`, '<pre data-setup>let b = 2.0</pre>'),
  ];
  const files = { 'a.md': `${kit}\n\n${snippets.join('')}` };
  const { summary, read } = check(t, files, ['--update', '.']);
  assert.equal(summary, '5 snippets in 1 file: 5 updated');

  const page = await open(t, markdownIt({ html: true }).render(String(read('a.md'))), { kit: '' });
  await until(() => page.$$eval('simia-runner', (all) => all.length), snippets.length);
  for (let index = 1; index <= snippets.length; index++) {
    const selector = `simia-runner:nth-of-type(${index}), p > simia-runner`;
    const shown = async () => (await textOf(page, selector)).replace(/snippet-\d+/, '').trimEnd();
    await until(async () => !!(await shown()), true);
    const written = await shown();
    await run(page, selector);
    await until(shown, written);
  }
});
