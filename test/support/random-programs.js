import fc from 'fast-check';

const NUMBERS = [
  '0',
  '1',
  '2',
  '-3',
  '7',
  '0.5',
  '2.0',
  '-0.0',
  '94906267',
  '9007199254740991',
  '-9223372036854775808',
];

/** Writes a program from a list of random choices. Names say what they mostly hold, so that most programs get far. */
function write(choices) {
  let next = 0;
  const pick = (...options) => options[choices[next++ % choices.length] % options.length];
  // Conditions and numbers hold each other, so some lists of choices would never end.
  const either = (depth, leaf, ...others) =>
    (depth > 0 && next < 10_000 ? pick(leaf, ...others) : leaf)(depth - 1);
  let scope = { numbers: ['n', 'm'], calls: false, inLoop: false };
  const within = (change, make) => {
    const outer = scope;
    scope = { ...scope, ...change };
    const text = make();
    scope = outer;
    return text;
  };

  const arithmetic = (d) => `(${number(d)} ${pick('+', '+', '-', '*', '*')} ${number(d)})`;
  const integer = (d) => `whole(${number(d)})`;
  const bits = (d) =>
    pick(
      () =>
        `(${integer(d)} ${pick('&', '|', '^')} ${pick(
          integer,
          () => '0xffffffff',
          () => '0b110',
        )(d)})`,
      () => `(${integer(d)} ${pick('<<', '>>')} ${pick('i', '1', '31', '64', 'len(s) * 5')})`,
      () => `(~${integer(d)})`,
    )();
  const withY = (make) => within({ numbers: [...scope.numbers, 'y'] }, make);
  const match = (d) =>
    pick(
      () =>
        `match ${number(d)} { 0 | 1 => ${number(d)}, 2..9 if ${test(0)} => n, y => ${withY(() => number(d))} }`,
      () =>
        `match ${pick('a', 'b[0..2]', 'g[1]', 'h', 's')} { [y] | [_, y] => y, [y, ...z] if ${withY(() => test(0))} => len(z), {"k": y} => ${withY(() => number(d))}, _ => m }`,
    )();
  const number = (depth) =>
    either(
      depth,
      () => pick(pick(...NUMBERS), pick(...scope.numbers), pick(...scope.numbers)),
      arithmetic,
      arithmetic,
      arithmetic,
      bits,
      (d) => `(${match(d)})`,
      (d) => `(${number(d)} ${pick('/', '%')} ${pick('3', '-2', '1.5', `(${number(d)} || 1)`)})`,
      (d) => `${pick('-', 'abs', 'float')}(${number(d)})`,
      () =>
        pick(
          `len(${pick('a', 'b', 'h', 's')})`,
          `a[${pick(0, 1, 9)}]`,
          `b[i % 10]`,
          'get(h, i, 1)',
          'last(a)',
          'g[1][0]',
          'sum(a[i..-2])',
          'get(h, [i, 1], 2)',
          'pop(b)[1]',
          'ord(chr(i + 200))',
          'max_by(a[0..3], abs)',
        ),
      (d) => `if ${test(d)} { ${statement(d)}; ${number(d)} } else { ${number(d)} }`,
      (d) => (scope.calls ? `${pick('f', 'k')}(${number(d)})` : `max(${number(d)}, 1)`),
      (d) =>
        `sum(map(0..3, fn(x) { ${within({ numbers: [...scope.numbers, 'x'], inLoop: false }, () => number(d))} }))`,
    );
  const test = (depth) =>
    either(
      depth,
      () => `${number(1)} ${pick('<', '<=', '>', '>=', '==', '!=')} ${number(1)}`,
      (d) => `(${test(d)} ${pick('&&', '||')} !(${test(d)}))`,
      () =>
        pick('a == b', 'i in h', '([i, s[0..1]] in h)', 'n in a', 's < "m"', 'i % 2', 's == ""'),
    );
  const block = (depth) => `{ ${statement(depth)}; ${statement(depth)}; ${statement(depth)} }`;
  const loop = (d, head, name) =>
    within({ numbers: [...scope.numbers, name], inLoop: true }, () => `for ${head} ${block(d)}`);
  const statement = (depth) =>
    either(
      depth,
      () =>
        `${pick(...scope.numbers.filter((name) => name !== 'i'))} ${pick('=', '+=', '-=')} ${number(2)}`,
      (d) =>
        `${pick('a[i % 10]', 'a[2]', 'b[0]', 'h[i]', 'h[[i, 1]]', 'h[[i % 2, s[0..1]]]', 'h.k', 'g[i % 2][0]')} = ${number(d)}`,
      (d) => `${pick('a[1]', 'b[i % 10]', 'g[1][0]')} += ${number(d)}`,
      () =>
        pick(
          'b = a',
          'a = b',
          'kept += [a, h, g[1]]',
          'a = append(rest(a), n)',
          'h = delete(h, i)',
          'g[0] = a',
          's = "#{n}" + slice(s, 0, 9)',
          'log(n, m)',
          'input()',
        ),
      (d) => `[${pick('n, m', 'a[i % 10], b[1]', 'h.k, g[0][0]')}] = [${number(d)}, ${number(d)}]`,
      () =>
        pick(
          '[a, b] = [b, a]',
          '[a[0], a[i % 10]] = [a[i % 10], a[0]]',
          '[a, m] = pop(a); a += [n]',
          'b = b[1..10] + b[0..1]',
          'kept += [{n, a}]',
          'h.w = i; h.w <<= 40; h.w ^= i; h.w |= 2; h.w &= -4; h.w >>= 1',
          's = fixed(m, 2)',
        ),
      (d) =>
        `if true { let ${pick(`[y, ...z] = a`, `{"k": y} = {"k": n, m}`, `[_, [y]] = [s, [m]]`)}; ${withY(() => statement(d))} }`,
      (d) => loop(d, 'i, [_, x] in enumerate(b[0..3])', 'x'),
      (d) => loop(d, `i in ${pick('0..4', '5..1', '0..12')}`, 'i'),
      (d) => loop(d, pick('i, x in slice(a, 0, 4)', 'x in 2..5', 'x in [0.5, 1, 2.5]'), 'x'),
      (d) =>
        `if ${test(d)} ${block(d)} else { ${scope.inLoop ? pick('break', 'continue', 'nil') : 'nil'} }`,
      (d) =>
        `if true { let y = ${number(d)}; ${within({ numbers: [...scope.numbers, 'y'] }, () => statement(d))} }`,
      (d) =>
        `log(try(fn() { ${within({ inLoop: false }, () => statement(d))}; ${pick('n', 'n + s', 'nope', 'f()', 'a[99] = 1', '1 / (i - 2)', 'n & m', '1 << i - 2', 'let [y] = a', 'match i { 1 => 2 }')} }))`,
    );

  const local = (depth) =>
    within({ numbers: ['n', 'm', 'x', 'x'] }, () => `${statement(depth)}; ${number(depth)}`);
  const body = `let n = 1; let m = 0.25; let i = 0; let s = ""; let kept = []
    let a = [...0..10]; let b = a; let h = {"k": 1}; let g = [[1], [2]]
    fn whole(x) { match type(x) { "INTEGER" => x, _ => 5 } }
    fn f(x) { ${local(2)} }
    let k = fn(c) { fn(x) { c += 1; if c % 3 { ${number(2)} } else { k(x) } } }(0)
    for i in 0..6 ${within({ calls: true, inLoop: true }, () => block(3))}
    log(n, m, s, a, b, h, g, kept)
    ${pick('n', 'f(s)', 'map([1, "a"], fn(x) { x * 2 })')}`;
  return pick(body, `fn main() { ${body} }; main()`);
}

export const randomProgram = fc
  .array(fc.nat(1 << 20), { minLength: 600, maxLength: 600 })
  .map(write);
