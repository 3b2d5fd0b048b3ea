// Arrays and hashes against a model that copies on every change.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Session } from '../../build/engine/index.js';
import { tuning } from '../../build/language/limits/meter.js';

// Short arrays then share their storage too, so that the programs here can be small.
tuning.copied = 16;

/** Each step changes an earlier version (mostly the newest), then reads another. */
function agree(start, model, changes, show, read) {
  const age = fc.oneof({ arbitrary: fc.constant(0), weight: 5 }, fc.nat(3), fc.nat(200));
  const step = fc.record({ change: fc.constantFrom(...changes), age, other: age, n: fc.nat(40) });
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 150, size: 'max' }),
    async (steps) => {
      const versions = [model];
      const lines = [`let v0 = ${start}`];
      let expected = '';
      const pick = (back) => Math.max(0, versions.length - 1 - back);
      for (const { change, age, other, n } of steps) {
        const [from, second, id] = [pick(age), pick(other), versions.length];
        const [code, next] = change(versions[from], n, id, `v${second}`, versions[second]);
        lines.push(`let v = v${from}; ${code}; let v${id} = v`);
        versions.push(next);
        if (n % 5) continue;
        lines.push(`log(v${second}[${n / 5}])`);
        expected += `${read(versions[second], n / 5) ?? 'nil'}\n`;
      }
      lines.push(...versions.map((_, id) => `log(v${id})`));
      const { stdout, stderr } = await new Session().run(lines.join('\n'));
      assert.equal(
        stderr + stdout,
        expected + versions.map((version) => show(version) + '\n').join(''),
      );
    },
  );
  return fc.assert(property, { seed: 11, numRuns: 300 });
}

test('every version of an array keeps its contents', () => {
  const append = (a, _, id) => [`v = append(v, ${id})`, [...a, id]];
  const set = (a, n, id) =>
    a.length ? [`v[${n % a.length}] = ${id}`, a.with(n % a.length, id)] : append(a, n, id);
  const changes = [
    ...[append, append, set, set, set, set],
    (a, n, id) => [
      `for i in 0..min(len(v), ${n}) { v[i] = ${id} + len(v) * 0 }`,
      a.map((x, i) => (i < n ? id : x)),
    ],
    (a) => ['v = rest(v) || []', a.slice(1)],
    (a) => ['v = slice(v, 0, -1)', a.slice(0, -1)],
    (a, n) => [`v = slice(v, ${n % 3}, ${n + 5})`, a.slice(n % 3, n + 5)],
    (a, n, _, name, b) => [`v = v + slice(${name}, 0, ${n})`, [...a, ...b.slice(0, n)]],
  ];
  return agree(
    '[...0..12]',
    [...Array(12).keys()],
    changes,
    (a) => `[${a.join(', ')}]`,
    (a, i) => a[i],
  );
});

test('every version of a hash keeps its contents and their order', () => {
  const put = (h, n, id) => [`v[${n % 20}] = ${id}`, new Map(h).set(n % 20, id)];
  const remove = (h, n) => [
    `v = delete(v, ${n % 20})`,
    new Map([...h].filter(([key]) => key !== n % 20)),
  ];
  const changes = [
    ...[put, put, put, put, remove, remove, remove],
    (h, n, id) => [
      `for i in 0..${n} { v[i % 25] = ${id} }`,
      new Map([...h, ...Array.from({ length: n }, (_, i) => [i % 25, id])]),
    ],
    (h, _, __, name, other) => [`v = merge(v, ${name})`, new Map([...h, ...other])],
    (h, _, id) => [`for k in v { v[k] = ${id} }`, new Map([...h.keys()].map((key) => [key, id]))],
  ];
  const show = (h) => `{${[...h].map((entry) => entry.join(': ')).join(', ')}}`;
  const model = new Map([...Array(10).keys()].map((key) => [key, 0]));
  return agree(show(model), model, changes, show, (h, key) => h.get(key));
});

test('hashes from one literal do not share what is added to them', async () => {
  const source =
    'fn make() { {1: 0, 2: 0, 3: 0, 4: 0, 5: 0, 6: 0, 7: 0, 8: 0, 9: 0} }; put(make(), "a", 1); last(keys(put(make(), "b", 1)))';
  assert.equal((await new Session().run(source)).value, 'b');
});

for (const key of ['i * 7', '-i', '"k#{i}"']) {
  test(`a hash of 300,000 keys like ${key} finds each, in its newest version and an old one`, async () => {
    const { value, stderr } = await new Session().run(`fn key(i) { ${key} }
      let h = {}
      for i in 0..300_000 { h[key(i)] = i }
      let moved = [5, 200_000, 299_999]
      for i in moved { h = put(delete(h, key(i)), key(i), i) }
      let old = delete(h, key(250_000))
      h = put(put(old, key(0), "new"), key(250_000), "back")
      let early = map([200_000, 250_000, 5, 299_999, 0, 300_000], fn(i) { old[key(i)] })
      [early, len(filter(0..300_000, fn(i) { old[key(i)] == i })), h[key(250_000)], len(h)]`);
    assert.equal(stderr + value, '[[200000, nil, 5, 299999, 0, nil], 299999, back, 300000]');
  });
}

test('joining long arrays leaves both as they were', async () => {
  const source = `let a = [...0..100]; let b = a + [1, 2]; let c = a + [3, 4]; a[0] = 9
    map([a, b, c, b + rest(c), a + a, a + (0..9)], fn(x) { [len(x), sum(x)] })`;
  assert.equal(
    (await new Session().run(source)).value,
    '[[100, 4959], [102, 4953], [102, 4957], [203, 9910], [200, 9918], [109, 4995]]',
  );
});
