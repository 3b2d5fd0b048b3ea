// What Markdown, the HTML parser and minifiers do to an element's children.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import markdownIt from 'markdown-it';
import { marked } from 'marked';
import { found, open, run, shows, textOf, until } from '../support/site.js';

const [REPL, TERMINAL, RUNNER] = ['simia-repl', 'simia-terminal', 'simia-runner'];
const markdown = (text) => markdownIt({ html: true }).render(text);
const fence = (code, language = 'simia') => `\`\`\`${language}\n${code}\n\`\`\``;
/** The code that shows outside the elements. */
const strayCode = (page) =>
  page.$$eval('pre', (all) => all.filter((pre) => pre.offsetHeight).map((pre) => pre.textContent));

for (const [name, minify] of [
  ['', (html) => html],
  [', and minified', (html) => html.replace(/<\/p>|(?<=>)\n/g, '')],
]) {
  test(`elements on one line of Markdown${name} get their children back`, async (t) => {
    const post = [
      '<simia-runner><pre data-setup>let a = 1</pre><pre>log(a)</pre></simia-runner>',
      fence('not mine', 'go'),
      '<simia-terminal><pre data-file="a.txt">text</pre></simia-terminal>',
      '<simia-repl></simia-repl>',
      fence('nor this', 'go'),
    ];
    const page = await open(t, minify(markdown(post.join('\n\n'))));
    assert.equal((await run(page, RUNNER)).stdout, '1\n');
    assert.equal((await run(page, TERMINAL, 'cat a.txt')).stdout, 'text\n');
    assert.deepEqual(await strayCode(page), ['not mine\n', 'nor this\n']);
  });
}

test("the README's examples work when pasted into Markdown", async (t) => {
  const examples = [...readFileSync('README.md', 'utf8').matchAll(/```html\n([^]*?)```/g)];
  const post = examples.map(([, html]) => html).join('\n');
  for (const html of [markdownIt({ html: true, typographer: true }).render(post), marked(post)]) {
    const page = await open(t, html, { kit: '' });
    assert.equal((await run(page, REPL, '1 + 1')).value, '2');
    assert.equal((await run(page, RUNNER)).stdout, '1\n2\n3\n');
    await until(() => page.$eval('#out', (out) => out.textContent), 'Hello, world');
    assert.equal((await run(page, TERMINAL, 'cat about.md')).stdout, 'About me\n');
    assert.deepEqual(await strayCode(page), []);
  }
});

test('so do all the children of an element whose first Python-Markdown put in its paragraph', async (t) => {
  const post = [
    '<p><simia-runner>\n<br />\n<pre data-setup>let a = 1</pre></p>',
    '<pre data-setup>let b = 2</pre>',
    '<pre>log(a + b)</pre>',
    '<p></simia-runner></p>',
    '<pre>not mine</pre>',
  ];
  const page = await open(t, post.join('\n'));
  assert.equal((await run(page, RUNNER)).stdout, '3\n');
  assert.deepEqual(await strayCode(page), ['not mine']);
});

test('so do elements whose tags Python-Markdown put in paragraphs of their own', async (t) => {
  const post = [
    '<p><simia-runner></p>',
    '<div data-setup><pre>let a = 1</pre></div>',
    '<pre class="simia"><code>log(a)</code></pre>',
    '<p></simia-runner></p>',
    '<p><simia-repl></simia-repl></p>',
    '<pre>not mine</pre>',
    '<p>Text</p>',
  ];
  const page = await open(t, post.join('\n'));
  assert.equal((await run(page, RUNNER)).stdout, '1\n');
  assert.deepEqual(await strayCode(page), ['not mine']);
});

for (const [name, children, message] of [
  ['no program', '', /has no program\. Put the code in a <pre>/],
  ['a script with no type', '<script>1 + 1</script>', /has no type.*type="text\/simia"/],
  ['a tag made of a name', '<pre>log(1)\nif i<len(a) { 2 > 1 }</pre>', /read "<len\(a\)".*&lt;/],
  ['a tag made of a known name', '<pre>log(1)\nif a<b && c>d { }</pre>', /read "<b".*&lt;/],
  ['a tag that takes the end tag', '<pre>log(1); a <b { }</pre>', /read "<b"/],
]) {
  test(`${name} is named, and does not finish`, async (t) => {
    const page = await open(t, `<simia-runner>${children}</simia-runner>`);
    await shows(page, RUNNER, message, 'message');
    const { ok, stdout, error } = await run(page, RUNNER);
    assert.deepEqual([ok, stdout], [false, '']);
    assert.match(error.message, message);
    await shows(page, RUNNER, 'Error', 'status');

    // The reader can still write a program, and the page can still give one.
    assert.equal((await run(page, RUNNER, '2')).value, '2');
    await page.click('simia-runner >>> textarea', { count: 3 });
    await page.keyboard.type('3');
    await shows(page, RUNNER, '', 'message');
  });
}

test('a REPL and a terminal name those faults too, but not a script of the page', async (t) => {
  const page = await open(
    t,
    `<simia-repl><script data-setup>1</script></simia-repl>
    <simia-terminal><pre data-command="c">if a<b && c>d { }</pre></simia-terminal>
    <simia-terminal id="fine"><script>document.title = 'Mine'</script></simia-terminal>`,
  );
  await shows(page, REPL, /has no type/, 'message');
  await shows(page, TERMINAL, /read "<b"/, 'message');
  assert.equal(await textOf(page, '#fine', 'message'), '');
});

test('an empty <pre> is an empty editor, and set-up code alone is a program', async (t) => {
  const page = await open(
    t,
    '<simia-runner><pre></pre></simia-runner><simia-runner id="setup"><pre data-setup>log(1)</pre></simia-runner>',
  );
  assert.equal(await textOf(page, RUNNER, 'message'), '');
  assert.match((await run(page, RUNNER)).stderr, /has no program/);
  assert.equal((await run(page, '#setup')).ok, true);
  assert.equal(await textOf(page, '#setup', 'message'), '');
});

test('a fence that Markdown left as text is named, in a runner and in a command', async (t) => {
  const page = await open(
    t,
    markdown(`<simia-runner>\n${fence('1')}\n</simia-runner>

<simia-terminal>\n<div data-command="a">\n${fence('1')}\n</div><div data-command="b">2</div></simia-terminal>`),
  );
  assert.match((await run(page, RUNNER)).stderr, /needs a blank line/);
  const { stdout, stderr } = await run(page, TERMINAL, 'a; b');
  assert.match(stderr, /needs a blank line/);
  assert.equal(stdout, '2\n');
});

test('a program whose lines were joined says that it is only a comment', async (t) => {
  const page = await open(t, '<simia-runner>// add them let a = 1 log(a)</simia-runner>');
  await run(page, RUNNER);
  await shows(page, RUNNER, /only a comment[^]*minifier[^]*<pre>/);
  assert.equal((await run(page, RUNNER, '// add them\n1')).stderr, '');
});

for (const [name, child] of Object.entries({
  '<pre>': (attributes, code) => `<pre ${attributes}>${code.replaceAll('<', '&lt;')}</pre>`,
  'fenced block in a <div>': (attributes, code) =>
    markdown(`<div ${attributes}>\n\n${fence(code)}\n\n</div>`),
})) {
  test(`a ${name} works as each kind of script child`, async (t) => {
    const shared =
      child('data-setup', 'let small = 1 < 2') +
      child('data-file="m.simia"', 'pub let a = "<b>"\n\npub let b = 2');
    const program = 'import "m.simia"; [small, m.a, m.b]';
    const page = await open(
      t,
      `<input id="in"><p id="out"></p>
      <simia-runner data-input="#in" data-output="#out">${child('', program)}${shared}</simia-runner>
      <simia-repl data-greeting="">${shared}</simia-repl>
      <simia-terminal>${shared}${child('data-command="c"', program)}</simia-terminal>`,
      { kit: '<script src="/simia/simia.js" defer></script>' },
    );
    await until(() => page.$eval('#out', (out) => out.textContent), '[true, <b>, 2]');
    await run(page, REPL, program);
    assert.equal(await textOf(page, REPL), `>> ${program}\n[true, <b>, 2]\n`);
    assert.equal((await run(page, TERMINAL, 'c; wc -l < m.simia')).stdout, '[true, <b>, 2]\n3\n');
  });
}

for (const when of ['before', 'after']) {
  test(`elements moved into a frame ${when} they are drawn keep their styles, and work`, async (t) => {
    const page = await open(t, '<iframe width="700" height="560"></iframe>');
    await page.evaluate(async (when) => {
      const holder = document.createElement('div');
      holder.innerHTML = '<simia-runner>1</simia-runner><simia-repl></simia-repl>';
      if (when === 'after') {
        document.body.append(holder);
        await holder.lastChild.run('import "ui"; ui.show(ui.el("p", "old"))');
        holder.firstChild.shadowRoot.querySelector('textarea').click();
        while (!holder.firstChild.shadowRoot.querySelector('.cm-editor'))
          await new Promise(requestAnimationFrame);
      } else customElements.upgrade(holder);
      frames[0].document.body.append(holder);
    }, when);
    const frame = page.frames()[1];
    const style = (selector, name) =>
      frame.$eval(selector, (element, name) => getComputedStyle(element)[name], name);
    await (await found(frame, 'simia-runner >>> textarea')).click();
    await found(frame, 'simia-runner >>> .cm-focused');
    await page.keyboard.type(' + 41');
    await frame.click('simia-runner >>> [part=run]');
    await shows(frame, RUNNER, '42\n');
    assert.equal(await style('simia-runner >>> .cm-editor', 'display'), 'flex');
    assert.equal((await run(frame, REPL, 'import "ui"; ui.show(ui.el("p", "new"))')).stderr, '');
    assert.equal(await style('simia-repl >>> [part=frame]', 'borderTopLeftRadius'), '10px');
    assert.notEqual(await style('simia-repl >>> .view', 'contain'), 'none');
    await frame.evaluate(() => (document.body.style.background = 'black'));
    await found(frame, 'simia-repl >>> .frame.dark');
  });
}
