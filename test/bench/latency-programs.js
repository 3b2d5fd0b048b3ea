const REPL = '<simia-repl data-jit="JIT"></simia-repl>';
const FLOOD = 'for i in 0..1_000_000_000 { log(i) }';

/** Each row is a program, and the markup whose first element runs it. */
const inRepl = (programs) =>
  Object.entries(programs).map(([name, source]) => ({ name, source, markup: REPL }));

export const ORDINARY = [
  ...inRepl({
    'an endless loop': 'for true { }',
    'recursive calls': 'fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }; fib(99)',
    'overflowing the stack': 'fn f(n) { 1 + f(n) }; for { try(fn() { f(1) }) }',
    'sorting a million floats': 'let a = map(0..1_000_000, fn(i) { random() }); for { sort(a) }',
    'allocating garbage':
      'let kept = map(0..200_000, fn(i) { [i] }); for { map(kept, fn(x) { {"x": x} }) }',
    'trees of a million nodes':
      'fn tree(d) { if d == 0 { [] } else { [tree(d - 1), tree(d - 1)] } }; for { tree(19) }',
    'filling and emptying a hash':
      'for { let h = {}; for i in 0..500_000 { h[i * 7] = i }; for k in h { h = delete(h, k) } }',
    'comparing large values':
      'let a = map(0..500_000, fn(i) { [i] }); let b = map(a, fn(x) { [x[0]] }); for { a == b }',
    'text of 4 million characters': 'let s = repeat("é🎉", 2_000_000); for { upper(s) }',
    'JSON there and back':
      'let a = map(0..200_000, fn(i) { {"a": i} }); for { from_json(to_json(a)) }',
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

/** Hundreds of megabytes of data or garbage, or input at the size limits. */
export const EXTREME = inRepl({
  'appending up to the limit': 'let a = []; for { a = append(a, 1) }',
  'doubling a string up to the limit': 'let s = "x"; for { s += s }',
  'a chain that fills the memory': 'let a = []; for { a = [a, a] }',
  'millions of string keys': 'let h = {}; for i in 0..10_000_000 { h["k#{i}"] = i }',
  'copying a million elements on end': 'let a = [...0..1_000_000]; for { a + a }',
  'copying 10 million elements on end': 'let a = [...0..10_000_000]; for { let b = a; b[0] = 1 }',
  'the end of 20 million emoji': 'repeat("🎉", 20_000_000)[19_999_999]',
  'a source of 2 MB': 'let a = 1 + 2 * 3\n'.repeat(110_000),
});
