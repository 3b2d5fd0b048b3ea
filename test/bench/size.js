// The gzipped bytes of the kit that real pages fetch. Fails past the budget.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { withPage } from './page.js';
import { miss, printTable } from './table.js';

const KB = 1000;
const PAGE =
  '<script src="/simia/simia.js" defer></script><simia-repl></simia-repl><simia-runner>1</simia-runner><simia-terminal></simia-terminal>';
const run = (tag, text) => (page) => page.$eval(tag, (element, text) => element.run(text), text);

const MOMENTS = [
  ['Page load, with all three elements', () => {}, 25 * KB],
  ["A REPL's first result", run('simia-repl', '1..4 |> map(fn(n) { n * n })'), 55 * KB],
  ['A hot program', run('simia-repl', 'for i in 0..5_000_000 { }')],
  ["A terminal's first command", run('simia-terminal', 'ls')],
  ['A first edit', (page) => page.click('simia-runner >>> textarea')],
];

const rows = {};
for (const [name, act, budget] of MOMENTS) {
  const sizes = await withPage({ '/': PAGE }, async (page, { requests }) => {
    await act(page);
    await page.waitForNetworkIdle();
    const fetched = requests.filter((path) => path.startsWith('/simia/'));
    return fetched.map((path) => gzipSync(readFileSync(path.replace('/simia', 'dist'))).length);
  });
  const bytes = sizes.reduce((sum, size) => sum + size);
  rows[name] = {
    'KB in all': (bytes / KB).toFixed(2),
    Files: sizes.length,
    Budget: budget && budget / KB,
  };
  if (bytes > budget) miss(`${name} takes ${bytes} bytes, and its budget is ${budget}.`);
}
printTable('Gzipped size', 'By the time of', rows);
