// What a pattern costs in the compiled tier, against the plain code that it replaces.
import { Session } from '../../dist/engine.js';
import { miss, printTable } from './table.js';

const ROUNDS = 7;
const TARGET = 1.2;

const TREE = `
  fn tree(depth) {
    if depth == 0 { return {"op": "number", "value": 1} }
    {"op": ["+", "-"][depth % 2], "left": tree(depth - 1), "right": tree(depth - 1)}
  }
  let root = tree(10)
  let total = 0
  for i in 0..10_000 { total += evaluate(root) }
  total`;
const counting = (body) =>
  `fn f(n) { ${body} }; let total = 0; for i in 0..50_000_000 { total += f(i % 16) }; total`;
const pairs = (body) =>
  `fn f(p) { ${body} }; let ps = [[0, 1], [2, 0], [3, 4]]; let total = 0; for i in 0..20_000_000 { total += f(ps[i % 3]) }; total`;
const swapping = (swap) =>
  `fn f() { let xs = [...0..100]; let a = 1; let b = 2; for i in 0..50_000_000 { ${swap} }; a + xs[0] }; f()`;

/** Each is a pattern, and its plain twin. */
const PAIRS = {
  'match on numbers': [
    counting('match n { 0 => 5, 1 | 2 => 3, 3..10 => 2, _ => 1 }'),
    counting(
      'if n == 0 { 5 } else if n == 1 || n == 2 { 3 } else if n >= 3 && n < 10 { 2 } else { 1 }',
    ),
  ],
  'match on arrays': [
    pairs('match p { [0, y] => y, [x, 0] => x, [x, y] => x * y }'),
    pairs('if p[0] == 0 { p[1] } else if p[1] == 0 { p[0] } else { p[0] * p[1] }'),
  ],
  'match on records': [
    `fn evaluate(node) {
      match node {
        {"op": "number", value} => value
        {"op": "+", left, right} => evaluate(left) + evaluate(right)
        {"op": "-", left, right} => evaluate(left) - evaluate(right)
      }
    }${TREE}`,
    `fn evaluate(node) {
      if node.op == "number" { node.value }
      else if node.op == "+" { evaluate(node.left) + evaluate(node.right) }
      else if node.op == "-" { evaluate(node.left) - evaluate(node.right) }
    }${TREE}`,
  ],
  'swapping names': [swapping('[a, b] = [b, a]'), swapping('let t = a; a = b; b = t')],
  'swapping elements': [
    swapping('let j = i % 100; [xs[0], xs[j]] = [xs[j], xs[0]]'),
    swapping('let j = i % 100; let t = xs[0]; xs[0] = xs[j]; xs[j] = t'),
  ],
};

const rows = {};
for (const [name, sources] of Object.entries(PAIRS)) {
  const best = [Infinity, Infinity];
  const values = new Set();
  for (let turn = 0; turn < 2 * ROUNDS; turn++) {
    const start = performance.now();
    const { value, stderr } = await new Session().run(sources[turn % 2]);
    best[turn % 2] = Math.min(best[turn % 2], performance.now() - start);
    if (stderr || values.add(value).size > 1) throw new Error(`${name}: ${stderr || [...values]}`);
  }
  const ratio = best[0] / best[1];
  rows[name] = {
    'Pattern (ms)': best[0].toFixed(),
    'Plain (ms)': best[1].toFixed(),
    Ratio: ratio.toFixed(2),
  };
  if (ratio > TARGET) miss(`${name} takes ${ratio.toFixed(2)} times as long.`);
}
printTable(`Node ${process.version}`, `Best of ${ROUNDS}`, rows);
