// simia against JavaScript and Lua, in Node and in Chromium.
// `npm run bench -- node` runs in one of them only. `npm run bench -- ../other` also runs the build
// in that folder, turn about with this one, and prints the ratio of the two.
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LuaFactory } from 'wasmoon';
import { Session } from '../../dist/engine.js';
import { measure } from './measure.js';
import { withPage } from './page.js';
import { miss, printTable } from './table.js';

const HOSTS = ['node', 'chromium'];

/** Each is a column: its heading, the two times that it divides, and the most that its mean may be. */
const AGAINST_LANGUAGES = [
  ['compiled / JS', 'compiled', 'JS', 3],
  ['compiled / Lua', 'compiled', 'Lua', 1],
  ['VM / Lua', 'VM', 'Lua', 2],
];
const AGAINST_OTHER_BUILD = [
  ['compiled: this / other', 'compiled', 'other compiled'],
  ['VM: this / other', 'VM', 'other VM'],
];

/** The engine of the build in `folder`, which is a clone or its dist/. */
function engineIn(folder) {
  const paths = ['dist/engine.js', 'engine.js'].map((name) =>
    resolve(process.env.INIT_CWD ?? '', folder, name),
  );
  const found = paths.find(existsSync);
  if (found) return found;
  console.error(`${folder} holds no engine.js. Give a built clone, "node" or "chromium".`);
  process.exit(2);
}

async function inNode(other) {
  const OtherSession = other && (await import(pathToFileURL(other))).Session;
  return [`Node ${process.version}`, await measure(new LuaFactory(), Session, OtherSession)];
}

function inChromium(other) {
  const files = {
    '/': '<script src="/lua.js"></script>',
    '/lua.js': readFileSync('node_modules/wasmoon/dist/index.js'),
    '/lua.wasm': readFileSync('node_modules/wasmoon/dist/glue.wasm'),
    '/measure.js': readFileSync('test/bench/measure.js'),
    '/workloads.js': readFileSync('test/bench/workloads.js'),
    '/other.js': other && readFileSync(other),
  };
  const inPage = async (hasOther) => {
    const { measure } = await import('/measure.js');
    const { Session } = await import('/simia/engine.js');
    const OtherSession = hasOther && (await import('/other.js')).Session;
    return measure(new window.wasmoon.LuaFactory('/lua.wasm'), Session, OtherSession);
  };
  return withPage(
    files,
    async (page) => [await page.browser().version(), await page.evaluate(inPage, Boolean(other))],
    1_800_000,
  );
}

function printTimes(host, times) {
  const round = (row) =>
    Object.fromEntries(Object.entries(row).map(([k, ms]) => [k, ms.toFixed()]));
  const rows = Object.entries(times).map(([name, row]) => [name, round(row)]);
  printTable(`${host}: milliseconds`, 'Workload', Object.fromEntries(rows));
}

/** Prints one table with the `columns` of every host. */
function printRatios(title, results, columns) {
  const rows = {};
  const put = (row, column, text) => ((rows[row] ??= {})[column] = text);
  for (const [host, times] of results) {
    for (const [heading, slow, fast, target] of columns) {
      const column = `${host} ${heading}`;
      const ratios = Object.entries(times).map(([name, row]) => [name, row[slow] / row[fast]]);
      const mean = ratios.reduce((all, [, ratio]) => all * ratio, 1) ** (1 / ratios.length);
      for (const [name, ratio] of ratios) put(name, column, ratio.toFixed(2));
      put('**geometric mean**', column, mean.toFixed(2));
      if (target) put('Target', column, target);
      if (mean > target) miss(`${column} is ${mean.toFixed(2)}, and its target is ${target}.`);
    }
  }
  printTable(title, 'Workload', rows);
}

const args = process.argv.slice(2);
const only = args.find((arg) => HOSTS.includes(arg));
const folder = args.find((arg) => !HOSTS.includes(arg));
const other = folder && engineIn(folder);

const results = [];
for (const [host, run] of Object.entries({ Chromium: inChromium, Node: inNode })) {
  if (only && only !== host.toLowerCase()) continue;
  const [version, times] = await run(other);
  printTimes(version, times);
  results.push([host, times]);
}
printRatios('Ratios of times', results, AGAINST_LANGUAGES);
if (other)
  printRatios(`Beside ${other}: under 1, this build is faster`, results, AGAINST_OTHER_BUILD);
