import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Session, simia } from '../../build/engine/index.js';
import { isUnfinished } from '../../build/language/syntax/lexer.js';
import { MODES, runIn } from '../support/tiers.js';

const wrap = (n) => BigInt.asIntN(64, n);
const EDGES = [0n, 1n, 31n, 32n, 52n, 53n, 63n].flatMap((bit) =>
  [-1n, 0n, 1n].flatMap((near) => [wrap((1n << bit) + near), wrap(-(1n << bit) + near)]),
);
const COUNTS = [0n, 1n, 21n, 30n, 31n, 32n, 33n, 52n, 53n, 62n, 63n, 64n, 65n, 1100n];
const sample = (...parts) => fc.sample(fc.tuple(...parts), { seed: 18, numRuns: 400 });
const integer = fc
  .tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n))
  .map(([bits, dropped]) => bits >> dropped);
const cross = (xs, ys) => xs.flatMap((x) => ys.map((y) => [x, y]));

const PAIRS = [...cross(EDGES, EDGES), ...sample(integer, integer)];
const SHIFTS = [...cross(EDGES, COUNTS), ...sample(integer, fc.bigInt(0n, 70n))];
const CASES = [
  ['a & b', PAIRS, (a, b) => a & b],
  ['a | b', PAIRS, (a, b) => a | b],
  ['a ^ b', PAIRS, (a, b) => a ^ b],
  ['~a', PAIRS, (a) => ~a],
  ['a & 0x7fffffff', PAIRS, (a) => a & 0x7fffffffn],
  ['0xffffffff & a', PAIRS, (a) => a & 0xffffffffn],
  ['a << b', SHIFTS, (a, b) => a << b],
  ['a >> b', SHIFTS, (a, b) => a >> b],
];

for (const [expression, pairs, model] of CASES) {
  test(`${expression} agrees with BigInt`, async () => {
    // Comparing in simia also catches a result that prints well but is held in the wrong form.
    const rows = pairs.map(([a, b]) => `[${a}, ${b}, ${wrap(model(a, b))}]`);
    const source = `fn f(a, b) { ${expression} }
      filter([${rows}], fn(row) { let got = f(row[0], row[1]); !(got in {row[2]: 1}) || 1.0 / got != 1.0 / row[2] })`;
    for (const [name, mode] of Object.entries(MODES)) {
      const { value, stderr } = await runIn(mode, source);
      assert.equal(stderr + value, '[]', name);
    }
  });
}

test('& and | on booleans point to && and ||', () => {
  assert.match(new Session().runSync('(1 < 2) & true').stderr, /For booleans, use &&\./);
  assert.match(new Session().runSync('false | 1').stderr, /For booleans, use \|\|\./);
});

test('an entry that ends in a bit operator or => is unfinished', () => {
  for (const operator of '& | ^ ~ << >> &= |= ^= <<= >>= =>'.split(' '))
    assert.ok(isUnfinished(`a ${operator}`), operator);
  assert.ok(!isUnfinished('a &lt;'));
});

test('math needs no loader, and no waiting', () => {
  assert.equal(new Session().runSync('import "math"; math.gcd(4, 6)').value, '2');
  assert.equal(simia('import "math"; math.hypot(3, 4)'), '5.0');
});

test("a program's own math.simia is still its own", async () => {
  const loader = { resolve: (name) => name, load: async () => 'pub let pi = 3' };
  const source = 'import "./math.simia"; import "math" as m; [math.pi, m.pi > 3]';
  assert.equal((await new Session({ loader }).run(source)).value, '[3, true]');
});
