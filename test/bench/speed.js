// simia against JavaScript and Lua, in Node and in Chromium. `node test/bench/speed.js node` runs one of them.
import { readFileSync } from 'node:fs';
import { LuaFactory } from 'wasmoon';
import { Session } from '../../dist/engine.js';
import { measure } from './measure.js';
import { withPage } from './page.js';

const RATIOS = [
  ['compiled', 'js', 3],
  ['compiled', 'wasmoon', 1],
  ['vm', 'wasmoon', 2],
];

function report(title, rows) {
  const table = { ...rows, 'geometric mean': {} };
  for (const [slow, fast, target] of RATIOS) {
    const column = `${slow} / ${fast}`;
    const all = Object.values(rows);
    const mean =
      all.reduce((product, row) => product * (row[column] = row[slow] / row[fast]), 1) **
      (1 / all.length);
    table['geometric mean'][column] = mean;
    if (mean > target) process.exitCode = 1;
  }
  for (const row of Object.values(table))
    for (const key in row) row[key] = +row[key].toFixed(key.includes('/') ? 2 : 0);
  console.log(`${title}: milliseconds, and ratios`);
  console.table(table);
}

const only = process.argv[2];
if (only !== 'chromium')
  report(`Node ${process.version}`, await measure(Session, new LuaFactory()));
if (only !== 'node') {
  const files = {
    '/': '<script src="/lua.js"></script>',
    '/lua.js': readFileSync('node_modules/wasmoon/dist/index.js'),
    '/lua.wasm': readFileSync('node_modules/wasmoon/dist/glue.wasm'),
    '/measure.js': readFileSync('test/bench/measure.js'),
    '/workloads.js': readFileSync('test/bench/workloads.js'),
  };
  await withPage(
    files,
    async (page) => {
      const rows = await page.evaluate(async () => {
        const [{ measure }, { Session }] = await Promise.all([
          import('/measure.js'),
          import('/simia/engine.js'),
        ]);
        return measure(Session, new window.wasmoon.LuaFactory('/lua.wasm'));
      });
      report(await page.browser().version(), rows);
    },
    900_000,
  );
}
