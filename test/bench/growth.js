// Shows that loops over arrays, hashes and strings take time in proportion to their length.
import { Session } from '../../dist/engine.js';
import { miss, printTable } from './table.js';

const MAX_RATIO = 15;
const WORKLOADS = {
  append: 'let a = []; for i in 0..n { a = append(a, i) }',
  rest: 'let a = [...0..n]; for len(a) > 0 { a = rest(a) }',
  put: 'let h = {}; for i in 0..n { h = put(h, i, i) }',
  'put, string keys': 'let h = {}; for i in 0..n { h = put(h, "k#{i}", i) }',
  'a[i] = x': 'let a = [...0..n]; for i in 0..n { a[i] = a[n - 1 - i] }',
  'a[i] = x, first version kept':
    'let a = [...0..n]; let old = a; for i in 0..n { a[i] = 0 }; old[1]',
  'queue and stack': `let q = [...0..n]; let s = q
    for i in 0..n { q = append(rest(q), i); q[0] = i; s = append(slice(s, 0, -1), i) }`,
  'nested, with delete': `let h = {"rows": [], "seen": {}}
    for i in 0..n { h.rows += [i]; h.rows[i / 2] = i; h.seen[i] = true; h.seen = delete(h.seen, i - 1000) }`,
  'string building': 'let s = ""; for len(s) < 2 * n { s += "é😀" }',
  'indexing non-ASCII text':
    'let s = repeat("é😀", n / 2); let c = 0; for i in 0..n { if s[i] == "é" { c += 1 } }',
};

/** The median of five, since the best of several short runs would dodge the garbage collector. */
async function time(source, n) {
  const times = [];
  for (let run = 0; run < 5; run++) {
    const start = performance.now();
    const { stderr } = await new Session({ jit: false }).run(`let n = ${n}; ${source}`);
    if (stderr) throw new Error(stderr);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[2];
}

const rows = {};
for (const [name, source] of Object.entries(WORKLOADS)) {
  await time(source, 100_000);
  const [small, large] = [await time(source, 100_000), await time(source, 1_000_000)];
  rows[name] = {
    '100,000 (ms)': small.toFixed(1),
    '1,000,000 (ms)': large.toFixed(1),
    Ratio: (large / small).toFixed(1),
  };
  if (large / small > MAX_RATIO) miss(`${name} grows more than ${MAX_RATIO} times.`);
}
printTable(`Node ${process.version}, on the VM`, 'Loop', rows);
