// The mistakes that a page passes over and `simia check` names, and sites that are not at the root.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, example, fence, runner } from '../support/check.js';

const kit = (src = '/simia/simia.js', attributes = '') =>
  `<script src="${src}" ${attributes}></script>\n`;
const around = (body, attributes = '') =>
  `<simia-runner ${attributes}>\n\n${body}</simia-runner>\n\n`;
const child = (attributes, code) => `<div ${attributes} hidden>\n\n${fence(code)}</div>\n\n`;
const block = (language, code) => `<pre><code class="language-${language}">${code}</code></pre>`;
const declared = '<simia-language data-name="rpn" data-href="rpn.js"></simia-language>';

/** Each of `wanted` matches the line in its place. */
function assertLines(lines, wanted) {
  assert.equal(lines.length, wanted.length, lines.join('\n'));
  wanted.forEach((pattern, index) => assert.match(lines[index], pattern));
}

test('a site may be published under a path, or use full URLs', (t) => {
  const loads = (src) => runner('', '2', `data-src="${src}"`);
  const under = kit('/a/blog/simia/simia.js');
  const full = kit('https://example.com/blog/simia/simia.js');
  const cdn = kit('https://cdn.example.com/simia@1/simia.js');
  const pages = {
    'good/path.html': under + loads('/a/blog/lib/two.simia') + loads('../lib/two.simia'),
    'good/full.html':
      full + loads('https://example.com/blog/lib/two.simia') + loads('/blog/lib/two.simia'),
    'good/cdn.html': cdn + loads('/blog/lib/two.simia'),
    'good/base.html': `<base href="/blog/">${kit('simia/simia.js')}${loads('lib/two.simia')}`,
    'good/source.md': loads('/blog/lib/two.simia'),
    'a.html': under + loads('/lib/two.simia'),
    'b.html': under + loads('/a/blog/..%2Fsecret.simia'),
    'c.html': kit() + loads('/typo/lib/two.simia'),
    'd.html': cdn + loads('typo/lib/two.simia'),
    'e.html': full + loads('https://other.example.com/blog/lib/two.simia'),
    'f.html': cdn + loads('/blog/..%2Fsecret.simia'),
    'simia/simia.js': '',
    'lib/two.simia': '2',
  };
  const files = Object.entries(pages).map(([name, text]) => [`site/${name}`, text]);
  const { lines, summary } = check(t, { ...Object.fromEntries(files), 'secret.simia': '2' }, [
    'site',
  ]);
  assertLines(lines, [
    /a.html:2: failed: \/lib\/two.simia was not found under site, which is published at \/a\/blog\/$/,
    /b.html:2: failed: .*secret.simia was not found/,
    /c.html:2: failed: \/typo\/lib\/two.simia was not found under site$/,
    /d.html:2: failed: \/typo\/lib\/two.simia was not found under site$/,
    /e.html:2: skipped: it needs https:\/\/other.example.com/,
    /f.html:2: failed: .*secret.simia was not found/,
  ]);
  assert.match(summary, /: 7 passed, 5 failed, 1 skipped$/);
});

test('a runner fails unless its tags say which block is its program', (t) => {
  const solution = child('data-solution', '1');
  const open = child('data-check', '1').replace('</div>', '');
  const numbered = `<table><tr><td><pre>1\n2</pre><td>${block('simia', '1\n7')}</table>`;
  const { lines, summary } = check(t, {
    'a.md': around(fence('1') + child('data-checks="x"', '1') + solution),
    'b.md': `<simia-runner>\n\n${fence('1')}Prose.\n\n${example('2', '9')}`,
    'c.md': around(fence('1') + open + solution),
    'd.md': around(fence('1') + open),
    'e.md': around(fence('1') + fence('2')),
    'f.html': runner('2', '2', '', '<pre>1</pre>'),
    'g.html': runner('1', '1', '', '<script type="text/plain" data-solutoin>1</script>'),
    'h.md': `<simia-runner>\n\n${fence('1')}Only prose.\n`,
    'numbers.html': `<simia-runner>${numbered}<pre data-prints>7</pre></simia-runner>`,
    'gutter.html': runner('7', '7', '', '<pre class="gutter">1</pre>'),
    'themes.html': runner('3 + 4', '7', '', '<pre class="dark">3 + 4</pre>'),
  });
  assertLines(lines, [
    /^a.md:1: failed: data-checks, on the block at line 9, is not an attribute of the kit/,
    /^b.md:1: failed: <simia-runner> takes in what follows it. Close it with <\/simia-runner>/,
    /^c.md:1: failed: the <div> at line 7 takes in what follows it/,
    /^d.md:1: failed: the <div> at line 7 takes in what follows it/,
    /^e.md:1: failed: it holds 2 code blocks, at lines 3, 7,/,
    /^f.html:1: failed: it holds 2 code blocks/,
    /^g.html:1: failed: data-solutoin, on the block/,
    /^h.md:1: failed: <simia-runner> takes in what follows it/,
  ]);
  assert.match(summary, /: 3 passed, 8 failed$/);
});

test('an output fence inside a runner is checked and updated', (t) => {
  const post = (output) => around(example('log(1)', output));
  const page = (output) =>
    `${kit()}<simia-runner>${block('simia', 'log(1)')}${block('output', output)}</simia-runner>`;
  const { lines, again, read } = check(t, { 'a.md': post('999'), 'b.html': page('999') });
  const differs = [/failed: it does not print/, /expected: 999$/, /printed: {2}1$/];
  assertLines(lines, [...differs, ...differs]);
  assert.match(again('--update', '.').summary, /: 2 updated$/);
  assert.deepEqual([String(read('a.md')), String(read('b.html'))], [post('1'), page('1')]);
  assert.match(again('.').summary, /: 2 passed$/);
});

test('an output block that is held against nothing is listed', (t) => {
  const { lines, summary, status } = check(t, {
    'a.md': `${fence('log(1)')}It prints:\n\n${fence('9', 'output')}${example('1', '1')}${fence('9', 'output')}`,
    'b.md': fence('ls', 'sh') + fence('print(1)', 'python') + fence('9', 'output'),
    'c.html': kit() + block('python', 'print(1)') + block('output', '9'),
  });
  assertLines(lines, [
    /^a.md:7: skipped: this output block belongs to no snippet. Put it right after one/,
    /^a.md:19: skipped: this output block belongs to no snippet/,
    /^b.md:5: skipped: this file does not declare python. If your layout does/,
    /^c.html:2: skipped: this page does not declare python/,
  ]);
  assert.deepEqual(
    [summary, status],
    ['2 snippets in 1 file: 2 passed, 4 output blocks skipped', 0],
  );
});

test('starter code that passes every check gets a warning', (t) => {
  const exercise = (starter, test, attributes) =>
    around(
      fence(`fn d(n) { ${starter} }`) +
        child('data-check', 'd(0)') +
        child('data-check', test) +
        child('data-solution', 'fn d(n) { 2 * n }'),
      attributes,
    );
  const { lines, summary, status } = check(t, {
    'a.md': exercise('n', 'd(2) == 4'),
    'b.md': exercise('n', 'assert_eq(d(2), 4)'),
    // With no time limit, this would never end.
    'c.md': exercise('for {}', 'd(2) == 4', 'data-timeout="0"'),
  });
  assertLines(lines, [
    /^a.md:1: warning: its starter code already passes every check$/,
    /assert_eq/,
  ]);
  assert.deepEqual([summary, status], ['3 snippets in 3 files: 3 passed, 1 warning', 0]);
});

test('a fence of another language is not run as simia', (t) => {
  const html = (language, attributes = '') =>
    `<simia-runner ${attributes}>${block(language, '1')}</simia-runner>`;
  const enhancing = kit(undefined, 'data-enhance');
  const { lines, summary } = check(t, {
    'a.md': around(fence('1', 'rpn')),
    'b.html': kit() + declared + html('rpn'),
    'c.html': enhancing + html('rpn'),
    'd.html': enhancing + declared + html('rpn'),
    'e.md': `${declared}\n\n${around(fence('1', 'rpn'))}`,
    'simia.html': enhancing + declared + html('rpn', 'data-lang="simia"') + html('text'),
  });
  assertLines(lines, [
    /^a.md:1: skipped: this file does not declare rpn/,
    /^b.html:2: failed: its rpn block would run as simia, so add data-lang="rpn"$/,
    /^c.html:2: failed: .* add data-lang="rpn" and declare rpn/,
    /^d.html:2: skipped: the interpreter of rpn is not a WASI program/,
    /^e.md:3: skipped: the interpreter of rpn is not a WASI program/,
  ]);
  assert.match(summary, /: 2 passed, 2 failed, 3 skipped$/);
});
