import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { isSyntaxName, SYNTAX_NAMES, syntaxFor } from '../../build/elements/syntaxes/index.js';
import { highlight } from '../../build/language/syntax/highlight.js';

const named = (name, more) => syntaxFor({ names: [name], keywords: [], ...more });

/** The text, with each span but an operator's written as ‹style's initial, then the span›. */
const marked = (syntax, text) =>
  syntax
    .highlight(text)
    .map(({ text, style }) => {
      const initial = style === 'constant' ? 'C' : style?.[0];
      return style && style !== 'operator' ? `‹${initial} ${text}›` : text;
    })
    .join('');

function colours(syntax, ...cases) {
  for (const expected of cases)
    assert.equal(marked(syntax, expected.replace(/‹. |›/g, '')), expected);
}

test('Python is coloured', () =>
  colours(
    named('py'),
    '‹k def› ‹f f›(x=‹C None›): ‹k return› ‹n 1.5e-3› // ‹n 0xff› ‹c # "why›',
    '‹s """a "b"\n# c"""› + ‹s rb\'\\\'\'› + ‹s f"{x:#x}"› + bar‹s ""›',
    '‹s "open›\n‹k pass›',
    "‹s '''open\npass›",
    '‹k match› x:\n  ‹k case› ‹n 1›:\n    match = re.‹f match›(y)',
  ));

test('Lua is coloured', () =>
  colours(
    named('lua'),
    '‹k local› s = ‹s [==[a]]\nb\\]==]› .. ‹C nil› ‹c -- it›',
    '‹c --[[ a\nb ]]› t[u[‹n 1›]] ‹c --[=[ open\nend›',
  ));

test('SQL is coloured', () =>
  colours(
    named('SQLite'),
    `‹k Select› ‹f count›(*), ‹s 'it'›‹s 's\\'›, "from" ‹k FROM› t ‹c /* a\nb */› ‹C NULL› ‹c -- c›`,
  ));

test('Ruby is coloured', () =>
  colours(
    named('rb'),
    'puts ‹s "a #{›h[‹s "k"›]‹s } b"› ‹k if› x.nil? ‹c # c›',
    '‹f f›(‹C :a›, ‹C if:› ‹s %w[a b]›, A::B, x.class) =~ ‹s /"/›',
    "x = ‹s <<~TEXT\n  it's\n  TEXT›\n‹c =begin\nif\n=end›\n‹k end›",
  ));

test('JavaScript is coloured', () =>
  colours(
    named('js'),
    '‹k const› $if = ‹s `a\n${›{ b: ‹s `c`› }.b‹s }`›; p.‹f catch›(‹C null›) ‹c // d›',
    'a / b / ‹n 2n›; s.‹f split›(‹s /["/]/g›); i++ / ‹n 2› ‹c /* open›',
  ));

test('Go is coloured', () =>
  colours(named('golang'), "‹k func› ‹f f›() { s := ‹s `a\\`› + ‹s '\"'› + ‹C nil› }"));

test('keywords and a comment describe any language, as plain text', () => {
  colours(
    named('scheme', { keywords: ['define', 'set!', 'define-syntax', '.*', ''], comment: ';' }),
    '(‹k define-syntax› ‹k set!› ‹k .*› defined \'a \'b ‹s "c"›) ‹c ; (d›',
  );
  colours(named('basic', { comment: 'REM' }), "REMARK ‹s 'a'› ‹c REM b›");
  colours(named('forth', { comment: '\\' }), '‹n 1› dup ‹c \\ b›');
});

test('they add to a known language, which `syntax` picks', () => {
  colours(named('go', { syntax: 'python', keywords: ['load'] }), '‹k load› ‹k def› func ‹c # a›');
  colours(named('lua', { comment: '--' }), '‹c --[[\n]]› a');
  const dialect = named('mine', { syntax: 'simia', keywords: ['while'], comment: '#' });
  colours(dialect, '‹k while› ‹k let› ‹c # "a›\n‹s "#{›b‹s }"› ‹c // c›');
  assert.equal(dialect.editing.comment, '#');
  assert.equal(named('mine', { syntax: 'simia' }).highlight, highlight);
  assert.deepEqual(SYNTAX_NAMES, ['python', 'lua', 'sql', 'ruby', 'javascript', 'go', 'simia']);
  assert.deepEqual(['Py', 'cobol', ''].map(isSyntaxName), [true, false, false]);
});

test('long text is left plain', () => {
  const text = 'if 1\n'.repeat(20_000);
  assert.deepEqual(named('python').highlight(text), [{ text }]);
});

const ENTRIES = {
  python: {
    unfinished: ['f(1,', '"""a', 'if x:', 'if x:\n  y', 'for a in b: a', '@cache', '1 + \\'],
    finished: [
      '',
      '1',
      '"a',
      'if x:\n  y\n  ',
      '{1: 2}',
      'a[1:]',
      '# (',
      'f = lambda: 1',
      'x: int = 1',
      ')(',
    ],
  },
  lua: {
    unfinished: ['function f()', 'for i = 1, 2 do if i then end', 'repeat', 'x = [[', '1 +'],
    finished: ['if a then b() elseif c then else end', 'repeat until x', '"do"', 'end'],
  },
  ruby: {
    unfinished: ['def f', 'x = if y', '[1].each do |n|', 'x = <<~A\nb', '"#{', 'while x do'],
    finished: ['a if b', 'while x do y end', 'def f(n) = n', '1.class', 'def f; end', '"#{1}"'],
  },
  sql: {
    unfinished: ['select 1', "select ';", 'select 1 -- ;', 'create trigger t begin select 1;'],
    finished: [
      'select 1; -- a',
      '.tables',
      ".print it's",
      '-- a',
      'create trigger t begin select 1; END;',
    ],
  },
  js: {
    unfinished: ['if (a) {', '`a', '`${', '/* a', 'a &&'],
    finished: ['i++', '/[(]/', '`${a}${b}`'],
  },
  go: { unfinished: ['func f() {', 's := `a'], finished: ["'{'", 'i--'] },
  other: { unfinished: ['(a (b)'], finished: ["(f 'a '(b))", '1 2 +'] },
};

for (const [name, { unfinished, finished }] of Object.entries(ENTRIES))
  test(`a prompt knows when an entry in ${name} is finished`, () => {
    const { isUnfinished } = named(name);
    assert.deepEqual([...unfinished, ...finished].filter(isUnfinished), unfinished);
  });

test('a line is indented by what comes before it', () => {
  for (const [name, before, line, columns] of [
    ['python', 'if x: # why', '', 4],
    ['python', 'if x:\n    y', '', 4],
    ['python', 'if x:\n    y\n', '', 0],
    ['python', 'def f(a,\n      b):', '', 4],
    ['python', 'x = [\n    1,\n', '    ]', 0],
    ['python', 'x = {\n    1:', '', 4],
    ['python', 'def f():\n    if x:\n        return 1', '', 4],
    ['python', 'if a:\n    if b:\n        c\n', '        else:', 4],
    ['python', 'if a:\n    if b:\n        c\n', 'else:', 0],
    ['python', '"""a:', '', 0],
    ['lua', 'f(function()', '', 4],
    ['lua', 'if a then\n    b()\n', '    else', 0],
    ['lua', 'if a then\n    b()\nelse', '', 4],
    ['lua', 'do\n    b()\n', 'endi', 4],
    ['ruby', 'class A\n    def f\n    end', '', 4],
    ['go', 'func f() {\n\tif a {\n\t} else {', '', 8],
  ])
    assert.equal(named(name).editing.indentation(before, line, 4), columns, before + line);
  const { indentUnit } = named('python').editing;
  assert.deepEqual(['', 'if a:\n\tb', 'if a:\n  b'].map(indentUnit), ['    ', '\t', '  ']);
});

test('keywords and the names in the text are completed', async () => {
  const labels = async (name, before) =>
    (await named(name).complete(before)).options.map(({ label }) => label);
  assert.deepEqual(await labels('python', 'result = 1\nre'), ['result', 'return']);
  assert.deepEqual(await labels('python', 'a.re'), []);
  assert.deepEqual(await labels('python', '"re'), []);
  assert.deepEqual(await labels('sql', 'SEL'), ['SELECT']);
});

test('any text is coloured without loss, and any description is taken', async () => {
  const pieces = [
    ...'"\'`\\/*#-=[]{}()$%<~:;.@ \t\n\r😀é1',
    ...['"""', '${', '#{', '--[[', '<<A', 'A', 'if', 'end', 'def', 'else', 'do', '\ud800'],
  ];
  const text = fc.array(fc.constantFrom(...pieces), { size: 'medium' }).map((all) => all.join(''));
  const short = text.map((text) => text.slice(0, 3));
  const language = fc.record({
    names: fc.tuple(fc.constantFrom(...SYNTAX_NAMES, 'other')),
    keywords: fc.array(short, { maxLength: 2 }),
    comment: fc.option(short, { nil: undefined, freq: 2 }),
  });
  const styles = [
    undefined,
    ...'keyword constant number string comment operator function invalid'.split(' '),
  ];
  const property = fc.asyncProperty(language, text, async (language, text) => {
    const { highlight, isUnfinished, editing, complete } = syntaxFor(language);
    const spans = highlight(text);
    assert.equal(spans.map((span) => span.text).join(''), text);
    assert.ok(spans.every((span) => span.text && styles.includes(span.style)));
    assert.equal(typeof isUnfinished(text), 'boolean');
    assert.ok(editing.indentation(text, '', 2) >= 0);
    assert.ok((await complete(text)).from <= text.length);
  });
  await fc.assert(property, { seed: 7, numRuns: 1500 });
});
