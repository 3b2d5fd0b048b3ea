// Each program must take time and memory in proportion to `n`. One that lets go of its data is a
// list of steps, since live memory is measured after each step.
const ARRAY = 'let a = [...0..n]';
const HASH = 'let h = {}; for i in 0..n { h[i] = true }';

export const GROWTH_PROGRAMS = {
  append: 'let a = []; for i in 0..n { a = append(a, i) }',
  rest: 'let a = [...0..n]; for len(a) > 0 { a = rest(a) }',
  pop: 'let a = [...0..n]; let x = 0; for a { [a, x] = pop(a) }',
  'pop and push': 'let a = [...0..n]; let x = 0; for i in 0..n { [a, x] = pop(a); a = push(a, i) }',
  'a[1..len(a)]': 'let a = [...0..n]; for a { a = a[1..len(a)] }',
  group_by: 'group_by(0..n, fn(i) { i % 3 })',
  'h[[x, y]] = v': 'let h = {}; for i in 0..n { h[[i / 300, i % 300]] = i }',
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

  'reading the version before': `${ARRAY}; for i in 0..n { let old = a; a[i] = 1; old[i] }`,
  'reading the version before, hash': `${HASH}; for i in 0..n { let old = h; h[i] = 1; old[i] }`,
  'backtracking, b[i] = x': `${ARRAY}; fn attempt(b, i) { b[i] = 1; b[0] }
    for i in 0..n { attempt(a, i) }`,
  'backtracking, put': `${HASH}; fn attempt(seen, k) { len(put(seen, k, true)) }
    for i in 0..n { attempt(h, n + i) }`,
  'backtracking, put of a key that is there': `${HASH}; fn attempt(seen, k) { put(seen, k, false)[0] }
    for i in 0..n { attempt(h, i) }`,
  'backtracking, path + [x]': `${ARRAY}; fn attempt(path, x) { last(path + [x]) }
    for i in 0..n { attempt(a, i) }`,
  undo: [
    `${ARRAY}; let undo = []; for i in 0..n { undo += [a]; a[i] = 1 }`,
    'for len(undo) > n / 2 { last(undo)[0]; undo = slice(undo, 0, -1) }',
    'for undo { last(undo)[0]; undo = slice(undo, 0, -1) }',
  ],
  'slicing non-ASCII text': ['let s = repeat("a😀", n)', 'for s { s = slice(s, 1) }'],
  'appending to non-ASCII text, reading its end':
    'let s = ""; for i in 0..n { s += "a😀"; s[len(s) - 1] }',
};

/**
 * Rows that run at a multiple of the usual sizes. A hash with string keys is read all over memory,
 * so both of its sizes must be too large for the processor's cache.
 */
export const SCALES = { 'put, string keys': 3 };
