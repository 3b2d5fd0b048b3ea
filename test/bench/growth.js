// Shows that work on arrays, hashes and strings takes time and memory in proportion to their size.
// Words after `npm run bench:growth --` narrow it: `VM` or `compiled`, or part of a row's name.
// A number sets the smaller size.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { GROWTH_PROGRAMS, SCALES } from './growth-programs.js';
import { miss, printTable } from './table.js';

const MAX_RATIO = 15;
const TIERS = ['VM', 'compiled'];
/** Live memory below this is lost among the engine's own code and caches. */
const MIN_BYTES = 200_000;

const NODE_FLAGS = [
  '--expose-gc',
  // Helper threads would add processor time that depends on how they happen to be scheduled.
  '--single-threaded',
  // A young generation that held all of a small run would spare it the cost of surviving.
  '--min-semi-space-size=1',
  '--max-semi-space-size=1',
  // With room to spare, no full collection falls by chance inside one run and not another.
  '--initial-old-space-size=512',
  '--max-old-space-size=1024',
];

/** A fresh process for each row, so that none inherits the heap or the type feedback of another. */
function measure(name, tier, n) {
  const script = fileURLToPath(new URL('growth-measure.js', import.meta.url));
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [...NODE_FLAGS, script, name, tier, n],
    { encoding: 'utf8', timeout: 60_000 },
  );
  if (status === 0) return JSON.parse(stdout);
  return { message: error?.message ?? stderr.match(/.*error.*/i)?.[0] ?? stderr };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

function cells(name, tier, n) {
  const { results, message } = measure(name, tier, n);
  if (!results) {
    miss(`${name}, ${tier}: ${message}`);
    return { [`${tier} ms`]: 'failed' };
  }
  const ratios = {
    time: median(results.map(({ small, large }) => large.ms / small.ms)),
    memory: median(
      results.map(({ small, large }) => large.bytes / Math.max(small.bytes, MIN_BYTES)),
    ),
  };
  const row = { [`${tier} ms`]: median(results.map(({ large }) => large.ms)).toFixed() };
  for (const [what, ratio] of Object.entries(ratios)) {
    row[`${tier} ${what}`] = Math.max(ratio, 0).toFixed(1);
    if (ratio > MAX_RATIO) miss(`${name}, ${tier}: ${what} grows ${ratio.toFixed(1)} times.`);
  }
  return row;
}

const args = process.argv.slice(2);
const n = Number(args.find(Number) ?? 50_000);
const tiers = TIERS.filter((tier) => args.includes(tier));
const words = args.filter((arg) => !TIERS.includes(arg) && !Number(arg));
const names = Object.keys(GROWTH_PROGRAMS);
const pickedBy = (word) =>
  names.includes(word) ? [word] : names.filter((name) => name.includes(word));
const picked = words.flatMap(pickedBy);
const unknown = words.find((word) => !pickedBy(word).length);
if (unknown) {
  console.error(`No row has "${unknown}" in its name. The rows are:\n${names.join('\n')}`);
  process.exit(2);
}

const rows = {};
for (const name of names) {
  if (words.length && !picked.includes(name)) continue;
  const size = n * (SCALES[name] ?? 1);
  const measured = (tiers.length ? tiers : TIERS).map((tier) => cells(name, tier, size));
  rows[name] = Object.assign({ n: size }, ...measured);
}
const title = `Node ${process.version}: milliseconds at 10 n, and growth from n`;
printTable(title, 'Program', rows);
