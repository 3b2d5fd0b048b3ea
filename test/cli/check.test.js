// What `simia check` finds, runs and says. The other check-*.test.js files have --update and WASI.
import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { test } from 'node:test';
import { check, example, fence, runner } from '../support/check.js';
import { FOREIGN, joined } from '../support/encodings.js';

const KIT = '<script src="/simia/simia.js" defer></script>\n';
const kit = (attributes) => KIT.replace('defer', attributes);

function assertPasses({ status, lines, summary }, count) {
  assert.deepEqual(lines, []);
  assert.match(summary, new RegExp(`: ${count} passed$`));
  assert.equal(status, 0);
}

test('a stale block fails, with its place and the difference', (t) => {
  const post = `# Title\n\n${example('1', '1')}${example('log("a")\n6 * 7', 'a\n41')}`;
  const { status, stdout } = check(t, { 'posts/a.md': post }, ['posts']);
  assert.equal(
    stdout,
    `posts/a.md:11: failed: it does not print what its output block says
  Line 2 expected: 41
  Line 2 printed:  42
2 snippets in 1 file: 1 passed, 1 failed
`,
  );
  assert.equal(status, 1);
});

test("a runner's own blocks give its output and its language", (t) => {
  const around = (blocks) => `<simia-runner>\n\n${blocks}</simia-runner>\n\n`;
  const { lines, summary } = check(t, {
    'a.md': around(example('log(1)', '1')) + around(fence('log(2)', 'output')),
    'b.md': around(example('log(1)', '999')),
    'c.md': `<simia-language data-name="calc" data-href="calc.js"></simia-language>\n\n${around(fence('1 1 +', 'calc'))}`,
  });
  assert.deepEqual(lines.slice(1, 3), ['  Line 1 expected: 999', '  Line 1 printed:  1']);
  assert.match(summary, /2 passed, 1 failed, 1 skipped$/);
});

test('a block is what the console shows: prints, then the value or the error', (t) => {
  const details = 'Error: x not defined\n  at snippet-40:1:1\n  1 | x\n    | ^';
  const posts = [
    example('write("a"); 2', 'a\n2'),
    example('log("  a  "); log("")', '  a'),
    example('let a = 1', ''),
    example('write("\\e[32m10%\\r\\e[K100%\\e[0m")', '100%'),
    example('write("a"); fail("no")', 'a\nError: no'),
    example('x', details),
    example('x', details.split('\n').slice(0, 2).join('\n')),
    example('log("bye"); exit(3)', 'bye'),
    example('let a = [1]; push(a, 2); a', '[1]'),
    example('import "math"; math.gcd(4, 6)', '2'),
    example('log("unchecked")'),
  ];
  assertPasses(check(t, { 'a.md': posts.join('') }), posts.length);
});

test('an error, a status or a time limit fails, unless the block shows the error', (t) => {
  const { lines, status } = check(t, {
    'a.md': example('x'),
    'b.md': example('log(1); x', '1'),
    'c.md': example('x', 'Error: x not defined\n  at snippet-1:2:1'),
    'd.md': example('exit(3)'),
    'e.html': runner('for { log(1) }', undefined, 'data-timeout="0.1"'),
    'f.md': example('log("  a")', 'a'),
  });
  const differs = 'failed: it does not print what its output block says';
  assert.deepEqual(lines, [
    'a.md:1: failed: it ends in an error, and has no output block to say so',
    '  Error: x not defined',
    '    at snippet-1:1:1',
    '    1 | x',
    '      | ^',
    `b.md:1: ${differs}`,
    '  Line 2 printed: Error: x not defined',
    `c.md:1: ${differs}`,
    '  Line 2 expected:   at snippet:2:1',
    '  Line 2 printed:    at snippet:1:1',
    'd.md:1: failed: it ends with status 3, and has no output block to say so',
    'e.html:1: failed: time limit: computed for more than 0.1 s',
    `f.md:1: ${differs}`,
    '  Line 1 expected: a',
    '  Line 1 printed:    a',
  ]);
  assert.equal(status, 1);
});

test('Markdown is read as a site generator reads it', (t) => {
  const good = example('1', '1');
  const bad = example('1', '2');
  const indented = (text, prefix) => text.replace(/^(?=.|\n)/gm, prefix);
  const posts = {
    'front.md': `---\nbody: |\n${indented(bad, '  ')}---\n${good}`,
    'toml.md': `+++\nbody = """\n${bad}"""\n+++\n${good}`,
    'tildes.markdown': good.replaceAll('```', '~~~'),
    'quoted-fence.md': `\`\`\`\`md\n${bad}\`\`\`\`\n\n${indented(bad, '    ')}<!--\n${bad}-->\n${good}`,
    'list.md': `1. First\n\n${indented(good, '   ')}`,
    'quote.md': indented(`- a\n\n${indented(good, '  ')}`, '> '),
    'unclosed.md': '```simia title="a.simia"\n1\n```\n```output\n1',
    'comment.md': good.replace('\n\n', '\n\n<!-- prints: -->\n\n'),
    'liquid.md': '{% raw %}\n```simia\n1\n```\n{% endraw %}\n\n```output\n1\n```',
    'tabs.mdx': `<Tabs>\n\n${indented(good, '    ')}</Tabs>`,
    'mkdocs.md': `!!! note\n\n${indented(`=== "Tab"\n${indented(good, '    ')}`, '    ')}End`,
    'hugo.md': example('env("word")', 'a b').replace('simia', 'simia {data-word="a b"}'),
    'pandoc.md': example('args()', '[1]').replace('simia', "{.simia data-args='[1]'}"),
    'kramdown.md': example('env("word")', 'hi').replace('\n\n', '\n{: data-word="hi"}\n\n'),
    'one-line.md': runner('a', '5', '', '<pre data-setup>let a = 5</pre>'),
    'element.md': `<simia-runner>\n<div data-setup>\n\n${fence('let a = 1')}</div>\n\n${fence('a')}</simia-runner>\n\n${fence('1', 'output')}`,
  };
  const names = Object.keys(posts);
  assertPasses(check(t, posts), names.length);
  // Each block was really held against its snippet.
  const stale = names.map((name) => [name, posts[name].replace(/(output\n[ >]*|prints>)/g, '$1x')]);
  assert.match(
    check(t, Object.fromEntries(stale)).summary,
    new RegExp(`: ${names.length} failed$`),
  );
});

test('HTML is read as the elements read it', (t) => {
  const highlighted = (language, html) =>
    `<div class="highlight"><table><tr><td><pre class="lnt">1</pre><td><pre><code class="language-${language}">${html}</code></pre></table></div>\n`;
  const files = {
    'lib/two.simia': 'pub let two = 2',
    'lib/main.simia': 'import "./two.simia"\ntwo.two',
    'static/three.simia': '3',
    'posts/a b.html': [
      kit('data-enhance data-session="post" data-word="hi"'),
      highlighted(
        'simia',
        '<span class="line"><b>let</b> a = 1 &lt; 2</span><span class="line">a</span>',
      ),
      highlighted('output', 'true'),
      '<pre lang="simia">print(a, env("word"), env("session"))</pre><pre lang="output">true hi post</pre>',
      runner('', '2', 'data-src="../lib/main.simia"'),
      runner('', '3', 'data-src="/three.simia"'),
      runner(
        'import "./m.simia"; m.two',
        '2',
        '',
        '<a data-file="m.simia" href="/lib/two.simia"></a>',
      ),
      runner('import "./m.simia"; m.x', '4', '', '<pre data-file="m.simia">pub let x = 4</pre>'),
      runner('args()', '[a, 1]', `data-args='["a", 1]'`),
      runner('let a = 1; a = 2', 'Error: cannot assign to immutable binding "a"', 'data-strict'),
      '<simia-runner><script type="text/simia">\n  log(1 <2)\n  3</script><pre data-prints>\n    true\n    3\n  </pre></simia-runner>',
      '<input id="who" value="world"><textarea id="code">1 + 1</textarea>',
      runner('read()', 'world', 'data-input="#who"'),
      '<simia-runner data-input="#code"><pre data-prints>2</pre></simia-runner>',
      '<simia-repl data-session="post" data-src="/lib/two.simia"><pre>let b = two\nb\n  |> log</pre></simia-repl>',
      runner('[a, b]', '[true, 2]', 'data-session="post"'),
      '<simia-repl></simia-repl><simia-terminal></simia-terminal>',
      `<template>${runner('x')}</template>`,
    ].join(''),
    'selector.html': `${kit('data-enhance=".live"')}<pre class="live">1</pre><pre class="output">1</pre>`,
    'stand-in.html': kit('data-src="lib/main.simia"'),
    'base.html': `<base href="/lib/">${runner('', '2', 'data-src="main.simia"')}`,
    'lang.html': KIT + runner('env("lang")', 'en', 'data-lang="en"'),
  };
  const result = check(t, files);
  assertPasses(result, 17);
  assertPasses(result.again('posts/a b.html'), 13);
});

test('snippets start afresh, and --session joins those of one file', (t) => {
  const files = {
    'a.md': example('let a = 1') + example('a', '1'),
    'b.md': example('a', 'Error: a not defined'),
    'c.html': KIT + runner('let a = 1') + runner('a', 'Error: a not defined'),
    'd.html': runner('let d = 1', '', 'data-session="s"'),
    'e.html': runner('d', 'Error: d not defined', 'data-session="s"'),
    'f.html':
      kit('data-allow="js"') +
      runner('let f = 1', '', 'data-session="s" data-allow="js"') +
      runner('f', 'Error: f not defined', 'data-session="s"'),
  };
  const { lines, again } = check(t, files);
  assert.deepEqual(
    lines.filter((line) => line[0] !== ' '),
    ['a.md:5: failed: it does not print what its output block says'],
  );
  assertPasses(again('--session', '.'), 9);
});

test('what cannot run here is skipped, with the reason', (t) => {
  const { lines, summary, status } = check(t, {
    'a.html': [
      KIT,
      runner('import "js"; let page = js.global', undefined, 'data-session="s"'),
      runner('page', undefined, 'data-session="s"'),
      runner('import "./m.simia"', '', '', '<pre data-file="m.simia">import "js"</pre>'),
      runner('import "ui"; ui.show("a")'),
      runner('input()', 'a'),
      runner('', '', 'data-src="https://example.com/a.simia"'),
      runner('', '', 'data-href="main.wasm"'),
      runner('1', '', 'data-input="form"') + '<form></form>',
      '<simia-terminal><pre>ls</pre></simia-terminal>\n',
      '<pre class="language-simia">x</pre>\n',
      runner('', undefined, '', '<pre data-check>assert_eq(1, 2)</pre>'),
    ].join(''),
    'b.md': runner('print(1)', '1', 'data-lang="python"'),
    'c.html': `<simia-language data-name="f" data-href="f.js"></simia-language>${runner('1', '', 'data-lang="f"')}`,
  });
  assert.deepEqual(
    lines.map((line) => line.replace(' skipped:', '')),
    [
      'a.html:2: it imports js, which needs a browser',
      'a.html:3: it needs page, from the snippet at line 2, which was not run',
      'a.html:4: it imports js, which needs a browser',
      'a.html:5: it draws with ui, which needs a browser',
      "a.html:6: it waits for the reader's input",
      'a.html:7: it needs https://example.com/a.simia, from another site',
      'a.html:8: it is a WebAssembly program',
      'a.html:9: its input is a <form> of the page',
      "a.html:10: it is a terminal's example",
      "a.html:11: the kit's script tag does not enhance this block",
      'a.html:12: the exercise has no data-solution to check',
      'b.md:1: this file does not declare python. If your layout does, and its interpreter is a WASI program, check the built site.',
      'c.html:1: the interpreter of f is not a WASI program',
    ],
  );
  assert.deepEqual([summary, status], ['13 snippets in 3 files: 13 skipped', 0]);
});

test('markup that an element would refuse fails', (t) => {
  const faults = [
    [runner('', '', 'data-src="gone.simia"'), '/gone.simia was not found under site'],
    [runner('', '', 'data-src="..%2Fsecret.simia"'), 'secret.simia was not found under site'],
    [runner('import "../secret.simia"'), '/secret.simia was not found under site'],
    [runner('1', '1', 'data-timeout="soon"'), 'data-timeout="soon" must be a number'],
    [runner('1', '1', 'data-input="#nothing"'), 'matches nothing on this page'],
    [runner('if 1 <len([]) { 2 > 1 }'), 'as an HTML tag, and code was lost'],
    [runner('a <max b> c'), 'as an HTML tag, and code was lost'],
    ['<simia-runner></simia-runner>', 'This runner has no program'],
    ['<simia-repl><pre>x\n1</pre></simia-repl>', 'it ends in an error'],
    [kit('data-enhance="[["'), 'is not a CSS selector'],
    [
      `${KIT}<simia-language data-name="a" data-href="a.wasm"></simia-language>${runner('1', '1', 'data-lang="b"')}`,
      'is not a language of this page',
    ],
  ];
  const files = faults.map(([html], index) => [`site/${index + 10}.html`, html]);
  const { lines } = check(t, { ...Object.fromEntries(files), 'secret.simia': '1' }, ['site']);
  const failures = lines.filter((line) => / failed: /.test(line));
  assert.equal(failures.length, faults.length);
  faults.forEach(([, message], index) =>
    assert.ok(failures[index].includes(message), failures[index]),
  );
});

test("an exercise's solution must pass each check, whatever its own code does", (t) => {
  const checks = `<pre data-setup>let two = 2</pre>
    <pre data-check="doubles">assert_eq(double(3), 6)</pre>
    <script type="text/plain" data-check="echoes" data-expect data-stdin="hi">hi</script>`;
  const exercise = (solution, prints) =>
    runner(
      'fn double(n) { ? }',
      prints,
      'data-timeout="0.2"',
      `${checks}<pre data-solution>${solution}</pre>`,
    );
  const good = 'fn double(n) { two * n }; log(read())';
  const { lines, summary } = check(t, {
    'a.html': exercise(good),
    'b.html': exercise(good.replace('*', '+')),
    'c.html': exercise('log("hi"); exit(0)'),
    'd.html': exercise(good, 'stale'),
    'e.html': runner('', undefined, '', '<template data-solution>x</template>'),
    'f.html': exercise('fn double(n) { for {} }; log("hi")'),
  });
  assert.deepEqual(
    lines.filter((line) => line[0] !== ' '),
    [
      'b.html:1: failed: its solution fails the check "doubles"',
      'c.html:1: failed: its solution fails the check "doubles"',
      'd.html:1: failed: it does not print what its output block says',
      'e.html:1: failed: its solution ends in an error',
      'f.html:1: failed: its solution fails the check "doubles"',
    ],
  );
  assert.match(lines[1], /5.*6|6.*5/);
  assert.equal(summary, '6 snippets in 6 files: 1 passed, 5 failed');
});

test('prose may be in any encoding, but a snippet that would be misread fails', (t) => {
  const [{ bytes }] = FOREIGN;
  const { lines, summary } = check(t, {
    'prose.md': joined(bytes, '\n\n', example('1', '1')),
    'code.md': joined('# A\n\n```simia\n"', bytes, '"\n```\n'),
    'wide.md': Buffer.from('\xff\xfe\0\0a\0\0\0', 'latin1'),
  });
  assert.match(lines[0], /^code\.md:3: failed: line 4 is not UTF-8/);
  assert.match(lines[1], /^wide\.md: failed: .*UTF-32/);
  assert.equal(summary, '2 snippets in 2 files: 1 passed, 1 failed, 1 file not read');
});

test('each post is found once, and none in node_modules or .git', (t) => {
  const bad = example('x');
  const files = {
    'a/b.md': example('1'),
    'node_modules/c.md': bad,
    '.git/d.md': bad,
    'e.txt': bad,
  };
  const { root, again } = check(t, files);
  for (const [name, to] of Object.entries({ 'a/up': '..', 'same.md': 'a/b.md', '.#b.md': 'gone' }))
    symlinkSync(to, `${root}/${name}`);
  assertPasses(again('.', 'a', 'a/b.md'), 1);
});

test('a wrong command line is named, and so is finding nothing', (t) => {
  const { again } = check(t, { 'a.md': fence('ls', 'sh'), 'b.txt': '' });
  for (const [args, status, message] of [
    [['a.md'], 1, /^simia: no snippets in "a\.md"/],
    [['gone'], 1, /^simia: gone: no such file/],
    [['b.txt'], 1, /^simia: b\.txt: it is not a folder, or a file that ends in \.md or \.html/],
    [[], 2, /^simia: check needs a file or a folder/],
    [['--updat', '.'], 2, /^simia: unknown flag --updat\nUsage/],
  ]) {
    const result = again(...args);
    assert.match(result.stderr, message);
    assert.equal(result.status, status);
  }
  assert.match(again('--help').stdout, /simia check \[--update\] \[--session\] PATH/);
});

test('a program named check still runs, unless it is given only posts', (t) => {
  const { stdout, again } = check(t, { check: 'log(args())', 'a.md': example('1', '1') }, []);
  assert.equal(stdout, '[]\n');
  assert.equal(again('a.md', '-n', '3').stdout, '[a.md, -n, 3]\n');
  assert.equal(again('data.csv').stdout, '[data.csv]\n');
  assertPasses(again('a.md'), 1);
});
