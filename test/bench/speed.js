// simia against JavaScript and Lua, in Node and in Chromium.
// Words after `npm run bench --` narrow it: `node` or `chromium`, `programs` or `loops`, or a word
// of a name, such as `trees`. The path of a folder also runs the build there, turn about with this
// one, and prints the ratio of the two.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LuaFactory } from 'wasmoon';
import { Session } from '../../dist/engine.js';
import { measure } from './measure.js';
import { withPage } from './page.js';
import { PROGRAMS } from './programs.js';
import { miss, printTable } from './table.js';
import { WORKLOADS } from './workloads.js';

const HOSTS = ['node', 'chromium'];

/**
 * A column divides the time of `slow` by that of `fast`. `mean` is the most that its geometric mean
 * may be, and `each` gives the most for one row.
 */
const column = (slow, fast, targets) => ({ heading: `${slow} / ${fast}`, slow, fast, ...targets });

const SETS = {
  programs: {
    names: Object.keys(PROGRAMS),
    tiers: ['compiled'],
    columns: [
      column('compiled', 'JS', { mean: 4, each: (name) => (name === 'n-body' ? 25 : 8) }),
      column('compiled', 'Lua', { mean: 1 }),
    ],
  },
  loops: {
    names: Object.keys(WORKLOADS),
    tiers: ['compiled', 'VM'],
    columns: [
      column('compiled', 'JS', { mean: 3 }),
      column('compiled', 'Lua', { mean: 1 }),
      column('VM', 'Lua', { mean: 2 }),
    ],
  },
};
const NAMES = Object.values(SETS).flatMap((set) => set.names);

/** The names that a word on the command line picks. */
function pickedBy(word) {
  if (Object.hasOwn(SETS, word)) return SETS[word].names;
  return NAMES.filter((name) => name === word || name.split(/,? /).includes(word));
}

/** The engine of the build in `folder`, which is a clone or its dist/. */
function engineIn(folder) {
  const paths = ['dist/engine.js', 'engine.js'].map((name) =>
    resolve(process.env.INIT_CWD ?? '', folder, name),
  );
  const found = paths.find(existsSync);
  if (found) return found;
  const words = [...HOSTS, ...Object.keys(SETS), ...NAMES].map((word) => `"${word}"`);
  console.error(`${folder} holds no engine.js. Give a built clone, or one of ${words.join(', ')}.`);
  process.exit(2);
}

async function inNode(names, other) {
  const OtherSession = other && (await import(pathToFileURL(other))).Session;
  return [`Node ${process.version}`, await measure(names, new LuaFactory(), Session, OtherSession)];
}

function inChromium(names, other) {
  const programs = readdirSync('test/bench/programs').map((file) => `programs/${file}`);
  const modules = ['measure.js', 'workloads.js', 'programs.js', ...programs];
  const files = {
    '/': '<script src="/lua.js"></script>',
    '/lua.js': readFileSync('node_modules/wasmoon/dist/index.js'),
    '/lua.wasm': readFileSync('node_modules/wasmoon/dist/glue.wasm'),
    ...Object.fromEntries(modules.map((path) => [`/${path}`, readFileSync(`test/bench/${path}`)])),
    '/other.js': other && readFileSync(other),
  };
  const inPage = async (names, hasOther) => {
    const { measure } = await import('/measure.js');
    const { Session } = await import('/simia/engine.js');
    const OtherSession = hasOther && (await import('/other.js')).Session;
    return measure(names, new window.wasmoon.LuaFactory('/lua.wasm'), Session, OtherSession);
  };
  return withPage(
    files,
    async (page) => [
      await page.browser().version(),
      await page.evaluate(inPage, names, Boolean(other)),
    ],
    1_800_000,
  );
}

function printTimes(title, names, times) {
  const round = (row) =>
    Object.fromEntries(Object.entries(row).map(([k, ms]) => [k, ms.toFixed()]));
  const rows = names.map((name) => [name, round(times[name])]);
  printTable(`${title}: milliseconds`, 'Workload', Object.fromEntries(rows));
}

function check(what, ratio, target) {
  if (ratio > target) miss(`${what} is ${ratio.toFixed(2)}, and its target is ${target}.`);
}

/** Prints one table with the `columns` of every host. */
function printRatios(title, names, results, columns) {
  const rows = {};
  const put = (row, column, text) => ((rows[row] ??= {})[column] = text);
  for (const { host, times } of results) {
    for (const { heading, slow, fast, mean: target, each } of columns) {
      const column = `${host} ${heading}`;
      const ratios = names.map((name) => [name, times[name][slow] / times[name][fast]]);
      const mean = ratios.reduce((all, [, ratio]) => all * ratio, 1) ** (1 / ratios.length);
      for (const [name, ratio] of ratios) {
        put(name, column, ratio.toFixed(2));
        if (each) check(`${name}: ${column}`, ratio, each(name));
      }
      put('**geometric mean**', column, mean.toFixed(2));
      if (!target) continue;
      put('Target', column, target);
      check(`${title}: the mean of ${column}`, mean, target);
    }
  }
  printTable(title, 'Workload', rows);
}

const args = process.argv.slice(2);
const only = args.find((arg) => HOSTS.includes(arg));
const picked = args.flatMap(pickedBy);
const folder = args.find((arg) => !HOSTS.includes(arg) && !pickedBy(arg).length);
const other = folder && engineIn(folder);
const chosen = NAMES.filter((name) => !picked.length || picked.includes(name));

const results = [];
for (const [host, run] of Object.entries({ Chromium: inChromium, Node: inNode })) {
  if (only && only !== host.toLowerCase()) continue;
  const [version, times] = await run(chosen, other);
  results.push({ host, version, times });
}

for (const [title, set] of Object.entries(SETS)) {
  const names = set.names.filter((name) => chosen.includes(name));
  if (!names.length) continue;
  for (const { version, times } of results) printTimes(`${version}, ${title}`, names, times);
  // A target for the mean holds only for the whole set.
  const isWhole = names.length === set.names.length;
  const columns = set.columns.map((column) => (isWhole ? column : { ...column, mean: undefined }));
  printRatios(`Ratios of times, ${title}`, names, results, columns);
  if (!other) continue;
  const beside = set.tiers.map((tier) =>
    column(tier, `other ${tier}`, { heading: `${tier}: this / other` }),
  );
  printRatios(`Beside ${other}: under 1, this build is faster`, names, results, beside);
}
