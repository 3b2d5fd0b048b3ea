import { WORKLOADS } from './workloads.js';

const REPL = '<simia-repl data-jit="JIT"></simia-repl>';
const FLOOD = 'for i in 0..1_000_000_000 { log(i) }';

/** Each row is a program, and the markup whose first element runs it. */
const inRepl = (programs) =>
  Object.entries(programs).map(([name, source]) => ({ name, source, markup: REPL }));

const repeatedWorkloads = Object.fromEntries(
  Object.entries(WORKLOADS).map(([name, { simia }]) => [`workload: ${name}`, `for { ${simia} }`]),
);

/** These may cause no task over 50 ms. */
export const ORDINARY = [
  ...inRepl({
    ...repeatedWorkloads,
    'an endless loop': 'for true { }',
    'one endless call': 'fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }; fib(99)',
    'overflowing the stack': 'fn f(n) { 1 + f(n) }; for { try(fn() { f(1) }) }',
    'text of 4 million characters': 'let s = repeat("é🎉", 2_000_000); for { upper(s) }',
    'a source of 2 MB': 'let a = 1 + 2 * 3\n'.repeat(110_000) + 'for { }',
    'a flood of lines': 'for true { log(1) }',
    'a flood of long lines': 'for i in 0..1_000_000_000 { log(repeat("word ", 40) + str(i)) }',
    'one endless line': 'for { write(repeat("x", 1000)) }',
    'a flood of colours':
      'for i in 0..1_000_000_000 { log("\\e[3#{i % 7}m#{i} \\e[1mbold\\e[0m") }',
    'pictures of 9,000 cells': `for {
      write("\\e[2J")
      for y in 0..60 { log(join(map(0..150, fn(x) { "\\e[3#{(x + y) % 7}m#" }))) }
      sleep(200)
    }`,
    'printing a large value': 'let a = [...0..1_000_000]; for { log(a) }',
  }),
  {
    name: 'a flood into data-output',
    source: FLOOD,
    markup: '<simia-runner data-jit="JIT" data-output="pre">1</simia-runner><pre></pre>',
  },
  {
    name: 'a flood through a pipe',
    source: `simia -e '${FLOOD}' | grep 1`,
    markup: '<simia-terminal data-jit="JIT"></simia-terminal>',
  },
];

/** Makes an array for a twin, with pauses. It is sent to the page along with the twin. */
export function* arrayOf(length, make) {
  const array = [];
  for (let i = 0; i < length; i++) if (array.push(make(i)) % 500 === 0) yield;
  return array;
}

/**
 * These keep tens or hundreds of megabytes, so the browser's collector pauses them. Each has a twin,
 * `js`, that makes the same data in plain JavaScript and yields wherever it can pause. A twin does
 * no other work in one long step, which would excuse a long task of simia's.
 * Those marked `mayEnd` can finish, or reach a limit, before Stop is pressed.
 */
export const LARGE_HEAPS = [
  {
    name: 'sorting a million floats',
    source: 'let a = map(0..1_000_000, fn(i) { random() }); for { sort(a) }',
    js: function* () {
      // Only the copy is made, since JavaScript's own sort cannot pause.
      for (const a = yield* arrayOf(1_000_000, Math.random); ;) yield (globalThis.last = a.slice());
    },
  },
  {
    name: 'allocating garbage',
    source: 'let kept = map(0..200_000, fn(i) { [i] }); for { map(kept, fn(x) { {"x": x} }) }',
    js: function* () {
      const kept = yield* arrayOf(200_000, (i) => [i]);
      for (;;) yield* arrayOf(kept.length, (i) => ({ x: kept[i] }));
    },
  },
  {
    name: 'trees of a million nodes',
    source: 'fn tree(d) { if d == 0 { [] } else { [tree(d - 1), tree(d - 1)] } }; for { tree(19) }',
    js: function* () {
      const small = (d) => (d === 0 ? [] : [small(d - 1), small(d - 1)]);
      function* tree(d) {
        yield;
        return d <= 8 ? small(d) : [yield* tree(d - 1), yield* tree(d - 1)];
      }
      for (;;) yield* tree(19);
    },
  },
  {
    name: 'filling and emptying a hash',
    source:
      'for { let h = {}; for i in 0..500_000 { h[i * 7] = i }; for k in h { h = delete(h, k) } }',
    js: function* () {
      for (;;) {
        const h = new Map();
        for (let i = 0; i < 500_000; i++) if (h.set(i * 7, i).size % 500 === 0) yield;
        for (const k of h.keys()) if (h.delete(k) && h.size % 500 === 0) yield;
      }
    },
  },
  {
    name: 'copying a million elements on end',
    source: 'let a = [...0..1_000_000]; for { let b = a + a }',
    js: function* () {
      for (const a = yield* arrayOf(1_000_000, (i) => i); ;) yield (globalThis.last = a.concat(a));
    },
  },
  {
    name: 'comparing large values',
    source:
      'let a = map(0..500_000, fn(i) { [i] }); let b = map(a, fn(x) { [x[0]] }); for { a == b }',
    js: function* () {
      const a = yield* arrayOf(500_000, (i) => [i]);
      const b = yield* arrayOf(a.length, (i) => [a[i][0]]);
      for (let i = 0; a[i][0] === b[i][0]; i = (i + 1) % a.length) if (i % 500 === 0) yield;
    },
  },
  {
    name: 'JSON there and back',
    source: 'let a = map(0..200_000, fn(i) { {"a": i} }); for { from_json(to_json(a)) }',
    js: function* () {
      // An element at a time, since JSON.stringify and JSON.parse cannot pause.
      for (const a = yield* arrayOf(200_000, (i) => ({ a: i })); ;) {
        const texts = yield* arrayOf(a.length, (i) => JSON.stringify(a[i]));
        globalThis.last = texts.join();
        yield* arrayOf(a.length, (i) => JSON.parse(texts[i]));
      }
    },
  },
  {
    name: 'appending up to the limit',
    mayEnd: true,
    source: 'let a = []; for { a = append(a, 1) }',
    js: function* () {
      for (const a = []; a.push(1) < 10_000_000;) if (a.length % 500 === 0) yield;
    },
  },
  {
    name: 'doubling a string up to the limit',
    mayEnd: true,
    source: 'let s = "x"; for { s += s }',
    js: function* () {
      for (let s = 'x'; s.length < 50_000_000; s += s) yield s.charCodeAt(0);
    },
  },
  {
    name: 'a chain that fills the memory',
    mayEnd: true,
    source: 'let a = []; for { a = [a, a] }',
    js: function* () {
      // About as many bytes as simia's chain has when it is refused.
      for (let a = [], i = 0; i < 7_000_000; i++) {
        a = [a, a];
        if (i % 500 === 0) yield a;
      }
    },
  },
  {
    name: 'millions of string keys',
    mayEnd: true,
    source: 'let h = {}; for i in 0..10_000_000 { h["k#{i}"] = i }',
    js: function* () {
      for (let h = new Map(), i = 0; i < 10_000_000; i++) {
        h.set(`k${i}`, i);
        if (i % 500 === 0) yield;
      }
    },
  },
  {
    name: 'copying 10 million elements on end',
    source: 'let a = [...0..10_000_000]; for { let b = a; b[0] = 1 }',
    js: function* () {
      for (const a = new Array(10_000_000).fill(1); ;) yield (globalThis.last = a.slice());
    },
  },
  {
    name: 'the end of 20 million emoji',
    mayEnd: true,
    source: 'repeat("🎉", 20_000_000)[19_999_999]',
    js: function* () {
      yield '🎉'.repeat(20_000_000).codePointAt(39_999_998);
    },
  },
].map((program) => ({ ...program, markup: REPL }));

/** Compiling does not pause inside a top-level statement. The README states this limit. */
export const KNOWN_LIMITS = inRepl({
  'one statement of 2 MB': `len([${'1 + 2 * 3, '.repeat(180_000)}])`,
}).map((program) => ({ ...program, mayEnd: true }));
