import { WORKLOADS } from './workloads.js';

const REPL = '<simia-repl data-jit="JIT"></simia-repl>';
const FLOOD = 'for i in 0..1_000_000_000 { log(i) }';

/** Each row is a program, and the markup whose first element runs it. */
const inRepl = (programs) =>
  Object.entries(programs).map(([name, source]) => ({ name, source, markup: REPL }));

const repeatedWorkloads = Object.fromEntries(
  Object.entries(WORKLOADS).map(([name, { simia }]) => [`workload: ${name}`, `for { ${simia} }`]),
);

export const ORDINARY = [
  ...inRepl({
    ...repeatedWorkloads,
    'an endless loop': 'for true { }',
    'one endless call': 'fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }; fib(99)',
    'overflowing the stack': 'fn f(n) { 1 + f(n) }; for { try(fn() { f(1) }) }',
    'sorting a million floats': 'let a = map(0..1_000_000, fn(i) { random() }); for { sort(a) }',
    'allocating garbage':
      'let kept = map(0..200_000, fn(i) { [i] }); for { map(kept, fn(x) { {"x": x} }) }',
    'trees of a million nodes':
      'fn tree(d) { if d == 0 { [] } else { [tree(d - 1), tree(d - 1)] } }; for { tree(19) }',
    'filling and emptying a hash':
      'for { let h = {}; for i in 0..500_000 { h[i * 7] = i }; for k in h { h = delete(h, k) } }',
    'copying a million elements on end': 'let a = [...0..1_000_000]; for { let b = a + a }',
    'comparing large values':
      'let a = map(0..500_000, fn(i) { [i] }); let b = map(a, fn(x) { [x[0]] }); for { a == b }',
    'text of 4 million characters': 'let s = repeat("é🎉", 2_000_000); for { upper(s) }',
    'JSON there and back':
      'let a = map(0..200_000, fn(i) { {"a": i} }); for { from_json(to_json(a)) }',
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

/**
 * Hundreds of megabytes of data or garbage, or input at the size limits. `js` makes the same data
 * in plain JavaScript, and yields where it can pause, to show which pauses are the browser's own.
 */
export const EXTREME = [
  {
    name: 'appending up to the limit',
    source: 'let a = []; for { a = append(a, 1) }',
    js: function* () {
      for (const a = []; a.push(1) < 10_000_000;) if (a.length % 500 === 0) yield;
    },
  },
  {
    name: 'doubling a string up to the limit',
    source: 'let s = "x"; for { s += s }',
    js: function* () {
      for (let s = 'x'; s.length < 50_000_000; s += s) yield s.charCodeAt(0);
    },
  },
  {
    name: 'a chain that fills the memory',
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
    source: 'repeat("🎉", 20_000_000)[19_999_999]',
    js: function* () {
      yield '🎉'.repeat(20_000_000).codePointAt(39_999_998);
    },
  },
  { name: 'one statement of 2 MB', source: `len([${'1 + 2 * 3, '.repeat(180_000)}])` },
].map((program) => ({ ...program, markup: REPL }));
