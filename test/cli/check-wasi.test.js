import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check, runner } from '../support/check.js';
import { PYTHON, PYTHON_FILES } from '../support/python.js';

const python = (code, prints, attributes = '', children = '') =>
  runner(code, prints, `data-lang="py" ${attributes}`, children);

test("a page's WASI language runs, with its files, sessions, checks and time limit", (t) => {
  const exercise = (solution) =>
    python(
      '',
      undefined,
      '',
      `<pre data-check="adds">assert f(1) == 2</pre><pre data-solution>${solution}</pre>`,
    );
  const given = '<pre data-setup>import os, sys</pre><a data-file="d.csv" href="d.csv"></a>';
  const page = [
    PYTHON + '\n',
    python('for _ in iter(int, 1): pass', 'old', 'data-timeout="0.5"'),
    exercise('f = lambda n: n'),
    python('print(1); 1 / 0', 'old'),
    python('input()'),
    python(
      'print(open("d.csv").read(), sys.argv[1], os.environ["word"]); open("kept", "w").write("é")',
      'a,b 7 hi',
      'data-session="s" data-args="[7]" data-word="hi"',
      given,
    ),
    python(
      'print(open("kept").read()); 1 / 0',
      'é\nZeroDivisionError: division by zero',
      'data-session="s"',
    ),
    '<pre><code class="language-python">print(6 * 7)</code></pre><pre class="output">42</pre>',
    exercise('f = lambda n: n + 1'),
  ];
  const files = {
    'site/python.wasm': PYTHON_FILES['/python.wasm'],
    'site/posts/d.csv': 'a,b',
    'site/posts/a.html': page.join(''),
    'site/posts/b.html': PYTHON.replace('/python', '/gone') + python('1'),
  };
  const { lines, summary, read } = check(t, files, ['--update', 'site']);
  assert.deepEqual(
    lines
      .filter((line) => line[0] !== ' ')
      .map((line) => line.replace(/^site.posts.|\. On a page.*/g, '')),
    [
      'a.html:2: failed: time limit: computed for more than 0.5 s',
      'a.html:3: failed: its solution fails the check "adds"',
      'a.html:4: updated: its output block was out of date',
      "a.html:5: skipped: it waits for the reader's input",
      'b.html:1: failed: /gone.wasm was not found under site',
    ],
  );
  assert.equal(summary, '9 snippets in 2 files: 4 passed, 3 failed, 1 skipped, 1 updated');
  assert.match(
    String(read('site/posts/a.html')),
    /prints>1\nTraceback[^]*"main.py", line 1[^]*division by zero<\/pre>/,
  );
});
