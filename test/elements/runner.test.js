import { expect, fixture, fixtureCleanup } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import {
  click,
  enter,
  frame,
  output,
  part,
  press,
  reaches,
  shows,
  type,
  until,
} from './helpers.js';

const script = (code) => `<script type="text/simia">${code}</script>`;
const find = (element, selector) => element.shadowRoot.querySelector(selector);
const status = (element) => part(element, 'status').textContent;

function code(element) {
  const lines = [...element.shadowRoot.querySelectorAll('.cm-line')];
  return lines.length
    ? lines.map((line) => line.textContent).join('\n')
    : find(element, '[part=editor] textarea').value;
}

async function snippet(source, attributes = '') {
  const element = await fixture(`<simia-runner ${attributes}>${script(source)}</simia-runner>`);
  await frame();
  return element;
}

/** With CodeMirror loaded, and the caret at the end. */
async function editing(source, attributes) {
  const element = await snippet(source, attributes);
  await click(part(element, 'editor'));
  await until(() => !!find(element, '.cm-focused'));
  await press('Control+End');
  return element;
}

async function wired(body) {
  const page = await fixture(`<div>${body}</div>`);
  await frame();
  return ['simia-runner', '#in', '#out'].map((selector) => page.querySelector(selector));
}

afterEach(() => localStorage.clear());

describe('<simia-runner> as a snippet', () => {
  it('is highlighted, and Run shows the output and then the value', async () => {
    const element = await snippet('for a in 1..3 { log(a) }; "done"');
    expect(find(element, '[part=editor] .keyword').textContent).to.equal('for');
    for (let run = 0; run < 2; run++) {
      await click(part(element, 'run'));
      await until(() => status(element), 'Finished');
      expect(output(element)).to.equal('1\n2\ndone\n');
    }
  });

  it('says that a silent run finished, and starts each run afresh', async () => {
    const element = await snippet('let a = 1');
    await element.run();
    await until(() => status(element), 'Finished');
    expect((await element.run('a')).error.message).to.equal('a not defined');
  });

  it('keeps the caret, every key and its size as the editor arrives', async () => {
    const element = await snippet(`let s = "${'long '.repeat(30)}"\nlog(1)\nlog(2)`);
    const range = new Range();
    range.selectNode(find(element, '.mirror .number'));
    const { right, top } = range.getBoundingClientRect();
    const { height } = element.getBoundingClientRect();
    await sendMouse({ type: 'click', position: [Math.round(right), Math.round(top + 8)] });
    await type('2345678901234567');
    await until(() => !!find(element, '.cm-focused'));
    expect(code(element)).to.include('log(12345678901234567)\nlog(2)');
    expect(element.getBoundingClientRect().height).to.be.closeTo(height, 0.5);
    expect(find(element, '.cm-line .number').getBoundingClientRect().top).to.be.closeTo(top, 0.5);
  });

  it('indents, matches brackets, and runs on Ctrl+Enter', async () => {
    const element = await editing('1');
    await enter('', 'if true {', 'log(2)');
    await type('}');
    expect(code(element)).to.equal('1\nif true {\n  log(2)\n}');
    await until(() => element.shadowRoot.querySelectorAll('.cm-matchingBracket').length, 2);
    await press('Control+Enter');
    await shows(element, '2\n');
    expect(code(element)).to.equal('1\nif true {\n  log(2)\n}');
  });

  it('completes with help', async () => {
    const element = await editing('1 +');
    await type(' redu');
    await until(() => find(element, '.cm-completionInfo')?.textContent, /^Folds the array/);
    // CodeMirror ignores keys for a moment after it opens the list.
    await new Promise((resolve) => setTimeout(resolve, 150));
    await press('Tab');
    expect(code(element)).to.equal('1 + reduce');
  });

  it('marks errors in place, and keeps the edit through an error and a Stop', async () => {
    const element = await editing('"😀" +');
    await type(' nope');
    await element.run();
    await until(() => find(element, '.cm-lintRange-error')?.textContent, 'nope');
    await type(' )');
    await until(() => find(element, '.cm-lintRange-error')?.textContent, ')');
    const endless = element.run('for { }');
    await reaches(element, 'running');
    await frame();
    await click(part(element, 'stop'));
    expect((await endless).exitCode).to.equal(130);
    expect(code(element)).to.equal('"😀" + nope )');
  });

  it('marks the line of an error in a read-only snippet, until Reset', async () => {
    const element = await snippet('if true {\n  log(nope)\n}', 'data-readonly');
    await element.run();
    expect(find(element, '.marked').textContent).to.equal('log(nope)\n');
    expect(find(element, '.mirror').textContent).to.equal('if true {\n  log(nope)\n}\n');
    element.reset();
    expect(find(element, '.marked')).to.equal(null);
  });

  it('hands the mark to the editor, and drops it at the next edit', async () => {
    const element = await snippet('1 + nope');
    await element.run();
    expect(find(element, '.marked').textContent).to.equal('1 + nope\n');
    expect(find(element, '.cm-editor')).to.equal(null);
    await click(find(element, '[part=editor] textarea'));
    await until(() => find(element, '.cm-lintRange-error')?.textContent, 'nope');
    await type('s');
    await until(() => !find(element, '.cm-lintRange-error'));
  });

  it('drops the mark at an edit that comes before the editor', async () => {
    const element = await snippet('nope');
    await element.run();
    find(element, '[part=editor] textarea').dispatchEvent(new Event('input'));
    expect(find(element, '.marked')).to.equal(null);
  });

  it('lets Escape then Tab leave the editor', async () => {
    const element = await editing('1');
    await press('Escape');
    await press('Tab');
    expect(element.shadowRoot.activeElement).to.equal(part(element, 'run'));
  });

  it('asks for input in the output, and gives the focus back', async () => {
    const element = await snippet('input("A? ") + input("B? ")');
    await click(part(element, 'run'));
    await until(() => element.shadowRoot.activeElement === part(element, 'input'));
    await enter('x', 'y');
    await shows(element, 'A? x\nB? y\nxy\n');
    await until(() => element.shadowRoot.activeElement === part(element, 'run'));
  });

  it('resets to the original, and can restore the edit', async () => {
    const element = await editing('1');
    await type('2');
    await element.run();
    await click(part(element, 'reset'));
    expect([code(element), output(element)]).to.eql(['1', '']);
    await frame();
    await click(part(element, 'restore'));
    expect(code(element)).to.equal('12');
  });

  it('copies the code', async () => {
    const element = await snippet('log("copy me")');
    const field = await fixture('<textarea></textarea>');
    await click(part(element, 'copy'));
    await click(field);
    await press('Control+v');
    await until(() => field.value, 'log("copy me")');
  });

  it('cannot be edited with data-readonly', async () => {
    const element = await snippet('1', 'data-readonly');
    await click(part(element, 'editor'));
    await type('2');
    expect((await element.run()).value).to.equal('1');
    expect(find(element, '.cm-editor')).to.equal(null);
  });

  it('keeps an edit under data-persist, even when the author changes the snippet', async () => {
    await editing('1', 'data-persist="p"');
    await type('2');
    expect(code(await snippet('1', 'data-persist="p"'))).to.equal('12');
    const changed = await snippet('7', 'data-persist="p"');
    expect(code(changed)).to.equal('7');
    expect(JSON.parse(localStorage['simia:p']).edits).to.eql([{ original: '1', text: '12' }]);
    await click(part(changed, 'restore'));
    expect(code(changed)).to.equal('12');
  });

  it('opens what format version 1 stored', async () => {
    localStorage['simia:v1'] =
      '{"version":1,"history":{"simia":["1 + 1"]},"edits":[{"original":"1","text":"41 + 1"}]}';
    expect(code(await snippet('1', 'data-persist="v1"'))).to.equal('41 + 1');
    const repl = await fixture('<simia-repl data-persist="v1"></simia-repl>');
    repl.focus();
    await press('ArrowUp');
    expect(part(repl, 'input').value).to.equal('1 + 1');
  });

  describe('with a bare data-persist on several', () => {
    const KEY = `simia:${location.pathname}:simia-runner`;
    const offers = (runners) => runners.map((runner) => !!part(runner, 'restore'));

    /** Loads the page afresh, with a runner for each source. */
    async function visit(...sources) {
      fixtureCleanup();
      const markup = sources.map((source) => `<simia-runner data-persist>${source}</simia-runner>`);
      const page = await fixture(`<div>${markup.join('')}</div>`);
      await frame();
      return [...page.children];
    }

    async function append(runner, text) {
      runner.focus();
      await press('End');
      await type(text);
    }

    it('keeps each edit for its own runner, wherever that moves', async () => {
      await append((await visit('1', '2'))[0], '0');
      expect(JSON.parse(localStorage[KEY])).to.eql({
        version: 2,
        history: {},
        edits: [{ original: '1', text: '10', owner: '1' }],
      });
      for (const [sources, shown] of [
        [
          ['1', '2'],
          ['10', '2'],
        ],
        [
          ['3', '1', '2'],
          ['3', '10', '2'],
        ],
      ]) {
        const runners = await visit(...sources);
        expect(runners.map(code)).to.eql(shown);
        expect(offers(runners)).not.to.include(true);
      }
    });

    it('offers an edit of changed code in the runner that it was made in', async () => {
      await append((await visit('1', '2'))[1], '0');
      const runners = await visit('1', '7');
      expect(offers(runners)).to.eql([false, true]);
      await click(part(runners[1], 'restore'));
      expect(runners.map(code)).to.eql(['1', '20']);
    });

    it('tells apart runners with the same code', async () => {
      await append((await visit('1', '1'))[1], '2');
      const [first] = await visit('1', '1');
      await append(first, '3');
      expect((await visit('1', '1')).map(code)).to.eql(['13', '12']);
    });

    it('opens what format version 1 stored', async () => {
      localStorage[KEY] = '{"version":1,"history":{},"edits":[{"original":"2","text":"20"}]}';
      const runners = await visit('1', '2');
      expect([runners.map(code), offers(runners)]).to.eql([
        ['1', '20'],
        [false, false],
      ]);
      const [, changed] = await visit('1', '7');
      await click(part(changed, 'restore'));
      expect(code(changed)).to.equal('20');
    });
  });

  it('shares a session with a REPL, after hidden set-up code, and autoruns in order', async () => {
    const page = await fixture(`<div>
      <simia-runner data-session="post" data-autorun><script type="text/simia" data-setup>let a = 1</script><pre>let b = a + 1</pre></simia-runner>
      <simia-runner data-session="post" data-autorun>let c = b * 10; c</simia-runner>
      <simia-repl data-session="post"></simia-repl></div>`);
    const [first, second, repl] = page.children;
    await shows(second, '20\n');
    expect(code(first)).to.equal('let b = a + 1');
    expect((await repl.run('[a, b, c]')).value).to.equal('[1, 2, 20]');
  });

  it('prefers the source property to its children', async () => {
    const element = await snippet('1');
    element.source = '2';
    expect((await element.run()).value).to.equal('2');
  });
});

describe('<simia-runner> wired into a page', () => {
  const io = 'data-input="#in" data-output="#out"';

  it('runs at load and on change, shows no code, and writes text', async () => {
    const [runner, input, out] = await wired(`<input id="in" value="a"><p id="out">old</p>
      <simia-runner ${io} data-args="[1]" data-word="Hi">${script('log("#{env("word")} #{read()}"); args()')}</simia-runner>`);
    await until(() => out.textContent, 'Hi a\n[1]');
    await click(input);
    await enter('<b>');
    await until(() => out.textContent, 'Hi a<b>\n[1]');
    expect([out.children.length, runner.offsetHeight]).to.eql([0, 0]);
  });

  it('sets a value, errors included', async () => {
    const [, input, out] = await wired(`<input id="in" value="2"><textarea id="out"></textarea>
      <simia-runner ${io} data-on="input">${script('10 / int(read())')}</simia-runner>`);
    await until(() => out.value, '5');
    input.select();
    input.focus();
    await type('0');
    await until(() => out.value, /^Error: division by zero/);
  });

  it('reads a form as JSON', async () => {
    const [, , out] = await wired(`<form id="in"><input name="a" value="1"></form><p id="out"></p>
      <simia-runner ${io}>${script('from_json(read()).a')}</simia-runner>`);
    await until(() => out.textContent, '1');
  });

  it("leaves a form's passwords out, wherever they stand", async () => {
    const [, , out] = await wired(`<form id="in"><input name="elements" value="1">
      <input name="inside" type="PASSWORD" value="secret"></form>
      <input name="outside" type="password" form="in" value="secret"><p id="out"></p>
      <simia-runner ${io}>${script('read()')}</simia-runner>`);
    await until(() => out.textContent, '{"elements":"1"}');
  });

  for (const tag of ['meter', 'progress']) {
    it(`gives a ${tag} its numbers, and shows the rest itself`, async () => {
      const [runner, , out] =
        await wired(`<input id="in" value="4"><${tag} id="out" max="9"></${tag}>
        <simia-runner ${io}>${script('log(1); int(read())')}</simia-runner>`);
      await until(() => out.value, 4);
      expect((await runner.run('1 / 0')).error.message).to.equal('division by zero');
      await shows(
        runner,
        new RegExp(`^Error: division by zero[^]*<${tag}>, which takes only numbers`),
      );
      expect((await runner.run('"many"')).ok).to.equal(true);
      await shows(runner, /^many\n/);
      expect(out.value).to.equal(4);
      await runner.run('7');
      expect([out.value, output(runner), runner.state]).to.eql([7, '', 'idle']);
    });
  }

  it('shows what an output element throws at, and runs again', async () => {
    const [runner] = await wired(
      `<input id="out" type="file"><simia-runner data-output="#out">"text"</simia-runner>`,
    );
    for (let run = 0; run < 2; run++) {
      expect((await runner.run()).value).to.equal('text');
      await shows(runner, /^text\ndata-output cannot hold this: /);
    }
  });

  it('starts one more run for the changes that come during a run', async () => {
    const [runner, input, out] = await wired(`<input id="in"><p id="out"></p>
      <simia-runner ${io}>${script('let text = read(); sleep(300); text')}</simia-runner>`);
    let runs = 0;
    runner.addEventListener('simia-run', () => runs++);
    await reaches(runner, 'running');
    for (const value of 'abc') Object.assign(input, { value }).dispatchEvent(new Event('change'));
    await until(() => out.textContent, 'c');
    await reaches(runner, 'idle');
    expect(runs).to.equal(1);
  });

  it('removes only what it wrote', async () => {
    const [runner, , out] = await wired(
      `<input id="in"><p id="out"><i>mine</i></p><simia-runner ${io}>${script('nil')}</simia-runner>`,
    );
    await runner.run();
    expect(out.innerHTML).to.equal('<i>mine</i>');
    await runner.run('1');
    out.append(document.createElement('hr'));
    runner.clear();
    expect(out.innerHTML).to.equal('<hr>');
  });

  it('bounds a flood, and offers Stop', async () => {
    const [runner, , out] = await wired(
      `<input id="in"><simia-runner ${io}>${script('for { log(1) }')}</simia-runner><p id="out"></p>`,
    );
    await until(() => !!part(runner, 'stop'));
    await click(part(runner, 'stop'));
    await reaches(runner, 'idle');
    expect(out.textContent)
      .to.match(/^Earlier output dropped/)
      .and.have.length.below(3000);
  });

  it('is a playground when it has no program', async () => {
    const [runner, input, out] = await wired(
      `<textarea id="in">1</textarea><pre id="out"></pre><simia-runner ${io}></simia-runner>`,
    );
    await click(part(runner, 'run'));
    await until(() => out.textContent, '1');
    await click(input);
    await type(' + 1');
    await press('Control+Enter');
    await until(() => out.textContent, '2');
    await type('0');
    await press('Tab');
    await until(() => out.textContent, '11');
  });

  for (const [name, value] of [
    ['input', '##'],
    ['input', '#none'],
    ['output', '#none'],
    ['output', '#code'],
    ['output', 'body'],
    ['args', '[1,'],
  ]) {
    it(`names data-${name}="${value}" as wrong, and leaves the page alone`, async () => {
      const [runner, , out] = await wired(
        `<p id="out">mine</p><script id="code"></script><simia-runner data-${name}="${value}">1</simia-runner>`,
      );
      expect(part(runner, 'message').textContent).to.include(`data-${name}="${value}"`);
      expect((await runner.run()).ok).to.equal(false);
      expect(out.textContent + out.nextSibling.textContent).to.equal('mine');
    });
  }
});
