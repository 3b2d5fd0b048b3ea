import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { check, example, runner } from '../support/check.js';
import { CLI, folder } from '../support/cli.js';
import { FOREIGN, joined } from '../support/encodings.js';

const UPDATE = ['--update', '.'];

/** Each case is a file's name, its content before, and its content after. */
function assertUpdates(t, cases) {
  const files = Object.fromEntries(cases.map(([name, before]) => [name, before]));
  const { status, stdout, read, again } = check(t, files, UPDATE);
  assert.equal(status, 0, stdout);
  for (const [name, , after] of cases)
    assert.equal(read(name).toString('latin1'), Buffer.from(after).toString('latin1'), name);
  assert.deepEqual(again('.').lines, []);
}

test('only the block changes, however the post was saved', (t) => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const ways = {
    plain: (text) => text,
    mark: (text) => '\ufeff' + text,
    crlf: (text) => text.replaceAll('\n', '\r\n'),
    cr: (text) => text.replaceAll('\n', '\r'),
    unended: (text) => text.trimEnd(),
    little: (text) => utf16('\ufeff' + text.replaceAll('\n', '\r\n')),
    big: (text) => utf16('\ufeff' + text).swap16(),
    unmarked: utf16,
    western: (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
    stray: (text) => joined(text.slice(0, 24), Buffer.of(0xe9, 32, 0xe2, 0x82), text.slice(24)),
    mixed: (text) => text.replace('\n', '\r\n'),
  };
  const code = 'log("café"); "5 €"';
  const posts = {
    md: (output) => `---\ntitle: Un été à la mer, déjà  \n---\n${example(code, output)}`,
    html: (output) => `<P class=a>Un été à la mer, &amp déjà\n${runner(code, output)}`,
  };
  const cases = Object.entries(ways).flatMap(([way, save]) =>
    Object.entries(posts).map(([type, post]) => [
      `${way}.${type}`,
      save(post('périmé')),
      save(post('café\n5 €')),
    ]),
  );
  assertUpdates(t, cases);
});

test('an HTML file keeps the encoding that it names', (t) => {
  const cases = FOREIGN.filter(({ label }) => label !== 'iso-2022-jp').map(({ label, bytes }) => {
    const [start, end] = runner('"\\u{1F600}"', '|').split('|');
    const page = (output) =>
      joined(`<meta charset="${label}"><p>`, bytes, `</p>${start}${output}${end}`, bytes);
    return [`${label}.html`, page('old'), page('&#128512;')];
  });
  assertUpdates(t, cases);
});

test('output stays inside its fence, list, quote or element', (t) => {
  const logs = (text) => `log(${JSON.stringify(text).replaceAll('<', '\\u{3c}')})`;
  const snippet = (text, prefix = '') => `\`\`\`simia\n${prefix}${logs(text)}\n${prefix}\`\`\`\n`;
  const quoted = `> 1. ${snippet('a\n\n b', '>    ')}>    ~~~output\n`;
  const element = (text) => `<simia-runner>\n  <pre>${logs(text)}</pre>\n  `;
  const cases = [
    [
      'fence.md',
      snippet('```\n~~~~'),
      '```output\nold\n```\nEnd',
      '````output\n```\n~~~~\n````\nEnd',
    ],
    ['open.md', snippet('````'), '```output', '`````output\n````'],
    ['empty.md', snippet('a'), '``` output x\n`````  \n', '``` output x\na\n`````  \n'],
    ['emptied.md', snippet(''), '```output\na\nb\n```\n', '```output\n```\n'],
    ['quote.md', quoted, '>    old\n>    ~~~\n', '>    a\n>\n>     b\n>    ~~~\n'],
    ['tight.md', `>${snippet(' a', '>')}`, '>```output\n>```', '>```output\n>  a\n>```'],
    [
      'markup.html',
      element('</pre>&amp;lt;'),
      '<pre data-prints></pre>',
      '<pre data-prints>&lt;/pre&gt;&amp;lt;</pre>',
    ],
    ['blank.html', element('\na'), '<pre data-prints>old</pre>', '<pre data-prints>\n\na</pre>'],
    [
      'margin.html',
      element('a\n b'),
      '<pre data-prints>\n    old\n  </pre>',
      '<pre data-prints>\n    a\n     b\n  </pre>',
    ],
    [
      'own-margin.html',
      element(' a'),
      '<pre data-prints>\n    old\n  </pre>',
      '<pre data-prints>\n a</pre>',
    ],
    [
      'gap.md',
      element('a\n\n*b*'),
      '<pre data-prints>old</pre>',
      '<pre data-prints>a&#10;\n*b*</pre>',
    ],
    [
      'inline.md',
      '<simia-runner><pre>chr(42) + chr(10) + chr(42)</pre>',
      '<pre data-prints>old</pre></simia-runner>',
      '<pre data-prints>&#42;&#10;&#42;</pre></simia-runner>',
    ],
    [
      'built.html',
      '<pre lang=simia>1</pre>',
      '<pre><code class=language-output><i>old</i>\n</code></pre>',
      '<pre><code class=language-output>1\n</code></pre>',
    ],
    [
      'error.md',
      example('x').trimEnd(),
      '\n```output\nold\n```',
      '\n```output\nError: x not defined\n```',
    ],
    ['right.md', snippet('a'), '```output\na  \n\n```', '```output\na  \n\n```'],
    ['none.md', snippet('a'), '', ''],
  ];
  assertUpdates(
    t,
    cases.map(([name, start, before, after]) => [name, start + before, start + after]),
  );
});

test('any output, in any place, is read back as it was printed', (t) => {
  const piece = fc.constantFrom(
    ...'``` ~~~ ` <pre> </pre> </script> <!-- &amp; > - * _ \\ # é 😀 a'.split(' '),
    ' ',
    '    ',
    '\t',
    '\n',
    '\n\n',
  );
  const block = fc.constantFrom(
    (code) => example(code, 'old'),
    (code) => example(code, 'old').replaceAll('```', '~~~'),
    (code) => `<simia-runner>\n<pre>${code}</pre>\n<pre data-prints>old</pre>\n</simia-runner>\n`,
    (code) =>
      `<simia-runner>\n<pre>${code}</pre>\n<pre\ndata-prints>\n  old\n  </pre>\n</simia-runner>\n`,
    (code) => runner(code, 'old'),
  );
  const container = fc.constantFrom(
    ['', ''],
    ['> ', '> '],
    ['- ', '  '],
    ['> 10. ', '>     '],
    ['-\t', '\t'],
  );
  const post = fc
    .tuple(fc.array(piece, { maxLength: 8 }), block, container, fc.constantFrom('\n', '\r\n'))
    .map(([pieces, write, [first, rest], lineEnd]) => {
      const code = `log(${[...pieces.join(''), '.'].map((char) => `chr(${char.codePointAt(0)})`).join(' + ')})`;
      const text = first + write(code).trimEnd().replaceAll('\n', `\n${rest}`);
      return `${text}\n\n${example('2', '2')}`.replaceAll('\n', lineEnd);
    });
  const posts = fc.sample(post, { seed: 1, numRuns: 150 });
  const files = Object.fromEntries(posts.map((text, index) => [`${index}.md`, text]));
  const { lines, summary, again } = check(t, files, UPDATE);
  assert.deepEqual(
    lines.filter((line) => line.includes('failed:')),
    [],
  );
  assert.equal(summary, '300 snippets in 150 files: 150 passed, 150 updated');
  assert.equal(again('.').summary, '300 snippets in 150 files: 300 passed');
});

test('what cannot be written is refused, and its file is left alone', (t) => {
  const files = {
    'a.md': Buffer.from(`Un été\n\n${example('"\\u{1F600}"', 'old')}`, 'latin1'),
    'b.md': joined(FOREIGN[0].bytes, '\n\n', example('"\\u{e9}"', 'old')),
    'c.html': runner(
      '"&lt;/script>"',
      undefined,
      '',
      '<script type="text/plain" data-prints></script>',
    ),
    'd.html': '<simia-runner><pre>1</pre><pre data-prints>old',
    'e.html': runner('for {}', 'old', 'data-timeout="0.05"'),
    'f.html': runner('import "./gone.simia"', 'old'),
  };
  const { lines, status, read } = check(t, files, UPDATE);
  const reasons = [
    /windows-1252, cannot hold "😀". Save it as UTF-8/,
    /which is not known, cannot hold "é"/,
    /a <script> cannot hold "<\/script"/,
    /its <pre> has no end tag/,
    /time limit/,
    /gone\.simia was not found/,
  ];
  const failures = lines.filter((line) => line[0] !== ' ');
  reasons.forEach((reason, index) => assert.match(failures[index], reason));
  for (const name in files) assert.deepEqual(read(name), Buffer.from(files[name]));
  assert.equal(status, 1);
});

test('a link stays a link, a mode is kept, and a right post is not written', (t) => {
  const files = { 'real/a.md': example('1', '2'), 'site/b.md': example('1', '1') };
  const { root, again, read } = check(t, files);
  fs.symlinkSync('../real/a.md', `${root}/site/a.md`);
  fs.chmodSync(`${root}/real/a.md`, 0o764);
  const { ino } = fs.statSync(`${root}/site/b.md`);
  assert.equal(again('--update', 'site').summary, '2 snippets in 2 files: 1 passed, 1 updated');
  assert.equal(String(read('real/a.md')), example('1', '1'));
  assert.ok(fs.lstatSync(`${root}/site/a.md`).isSymbolicLink());
  assert.equal(fs.statSync(`${root}/real/a.md`).mode & 0o777, 0o764);
  assert.equal(fs.statSync(`${root}/site/b.md`).ino, ino);
  assert.deepEqual(fs.readdirSync(`${root}/real`), ['a.md']);
});

test('a write that fails halfway leaves the old file, and nothing else', (t) => {
  const post = example('for n in 0..5000 { log(n) }', 'old');
  const root = folder(t, { 'a.md': post });
  // No file may grow past a few blocks, as on a full disk.
  const script = 'ulimit -f 4; exec "$@" check --update .';
  const { status, stdout } = spawnSync('sh', ['-c', script, 'sh', process.execPath, CLI], {
    cwd: root,
    encoding: 'utf8',
  });
  assert.match(stdout, /^a\.md:1: failed: its output block cannot be updated: EFBIG/);
  assert.equal(status, 1);
  assert.deepEqual(fs.readdirSync(root), ['a.md']);
  assert.equal(fs.readFileSync(`${root}/a.md`, 'utf8'), post);
});
