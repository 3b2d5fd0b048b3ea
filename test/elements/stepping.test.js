import { expect, fixture } from '@open-wc/testing';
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

const FACT = `fn fact(n) {
  if n == 1 { return 1 }
  n * fact(n - 1)
}
log("go")
log(fact(3))`;

async function snippet(code, attributes = '') {
  const runner = await fixture(
    `<simia-runner data-step ${attributes}><pre>${code}</pre></simia-runner>`,
  );
  await until(() => !!part(runner, 'step'));
  return runner;
}

async function steps(runner, count) {
  let pause;
  while (count--) pause = await runner.step();
  return pause;
}

const all = (runner, selector) => [...runner.shadowRoot.querySelectorAll(selector)];
const texts = (runner, selector) => all(runner, selector).map(({ textContent }) => textContent);
const focusOf = (runner) => runner.shadowRoot.activeElement;
const isAt = (runner, step) => until(() => part(runner, 'timeline')?.value, `${step}`);
const resultOf = (runner) =>
  new Promise((resolve) =>
    runner.addEventListener('simia-result', ({ detail }) => resolve(detail)),
  );

/** The characters of the code that lie inside the statement's mark. */
function markedText(runner) {
  const boxes = all(runner, '[part=statement]').map((box) => box.getBoundingClientRect());
  const [code] = all(runner, '[part=editor] :is(.mirror, .cm-content)');
  const walker = document.createTreeWalker(code, NodeFilter.SHOW_TEXT);
  const range = new Range();
  let text = '';
  for (let node; (node = walker.nextNode());) {
    for (let i = 0; i < node.length; i++) {
      range.setStart(node, i);
      range.setEnd(node, i + 1);
      const { x, y, width, height } = range.getBoundingClientRect();
      const [across, down] = [x + width / 2, y + height / 2];
      if (
        boxes.some(
          (box) => box.left < across && across < box.right && box.top < down && down < box.bottom,
        )
      )
        text += node.data[i];
    }
  }
  return text.trim();
}

describe('stepping', () => {
  it('goes forwards, over and back by its buttons, and the output rewinds', async () => {
    const runner = await snippet(FACT);
    for (const step of [1, 2, 3]) {
      await click(part(runner, 'step'));
      await isAt(runner, step);
    }
    await until(() => markedText(runner), 'log(fact(3))');
    expect([runner.state, runner.getAttribute('state')]).to.eql(['paused', 'paused']);
    expect([part(runner, 'status').textContent, output(runner)]).to.eql(['Paused', 'go\n']);

    await click(part(runner, 'over'));
    await reaches(runner, 'idle');
    await shows(runner, 'go\n6\n');
    expect(part(runner, 'status').textContent).to.equal('Finished');
    expect(part(runner, 'step').getAttribute('aria-disabled')).to.equal('true');

    await click(part(runner, 'back'));
    await shows(runner, 'go\n');
    expect(runner.state).to.equal('paused');
    expect(texts(runner, '[part=variables] li')).to.eql([
      'top level line 6factfn fact(n)',
      'fact line 3n3returns6',
    ]);
    part(runner, 'timeline').focus();
    await press('Home');
    await shows(runner, '');
    await until(() => markedText(runner), 'fn fact(n)');
    await press('End');
    await shows(runner, 'go\n6\n');
  });

  it('gives pauses to a script, in turn, and fires one result', async () => {
    const runner = await fixture(`<simia-runner><pre>${FACT}</pre></simia-runner>`);
    const result = resultOf(runner);
    const pauses = await Promise.all([1, 2, 3, 4].map(() => runner.step()));
    expect(pauses.map(({ line }) => line)).to.eql([1, 5, 6, 2]);
    expect(pauses[3].frames[0]).to.eql({ name: 'fact', line: 2, variables: { n: '3' } });
    expect(await runner.back()).to.eql(pauses[2]);
    expect(await runner.run()).to.eql(await result);
    expect(await runner.step()).to.include({ done: true, stdout: 'go\n6\n' });
    expect((await runner.run()).stdout).to.equal('go\n6\n');
    expect(part(runner, 'timeline')).to.equal(null);
  });

  it('marks the statement in CodeMirror too, and nothing above the stack moves', async () => {
    const runner = await snippet(FACT);
    const places = (...names) =>
      names.map((name) => JSON.stringify(part(runner, name).getBoundingClientRect()));
    const before = places('editor', 'step', 'back', 'stop');
    await runner.step();
    const panels = places('timeline');
    const stack = part(runner, 'variables');
    const [top, heights] = [stack.offsetTop, [stack.offsetHeight]];
    await click(all(runner, 'textarea')[0]);
    await until(() => all(runner, '.cm-content').length, 1);
    const seen = [];
    while (!(await runner.step()).done) {
      seen.push(markedText(runner));
      expect(places('editor', 'step', 'back', 'stop', 'timeline')).to.eql([...before, ...panels]);
      expect([stack.offsetTop, stack.scrollHeight]).to.eql([top, stack.clientHeight]);
      heights.push(stack.offsetHeight);
    }
    // The stack starts as one row, grows to four, and never shrinks.
    expect(heights).to.eql(heights.toSorted((a, b) => a - b));
    expect(heights.at(-1) / heights[0]).to.be.within(3, 4.5);
    expect(seen.slice(2, 5)).to.eql(['if n == 1', 'n * fact(n - 1)', 'if n == 1']);
  });

  it('numbers the lines before the first step, in the textarea and in CodeMirror', async () => {
    const runner = await snippet('1\n\n2');
    const numbered = () =>
      all(runner, '[part=editor] :is(.mirror > div, .cm-line)').filter((line) =>
        getComputedStyle(line, '::before').content.includes('counter'),
      ).length;
    expect(numbered()).to.equal(3);
    await click(all(runner, 'textarea')[0]);
    await until(() => all(runner, '.cm-content').length, 1);
    expect(numbered()).to.equal(3);
    await runner.step();
    expect([numbered(), texts(runner, '.gutter > *')]).to.eql([0, ['1', '2', '3']]);
  });

  it('starts afresh at Run from the last step, and pauses at the first marked line', async () => {
    const runner = await snippet(FACT);
    await runner.step();
    const runToEnd = async () => {
      while (!(await runner.step()).done);
    };
    await runToEnd();
    await click(all(runner, '[part=breakpoint]')[2]);
    await click(part(runner, 'run'));
    await isAt(runner, 5);
    expect([runner.state, output(runner)]).to.eql(['paused', 'go\n']);
    await until(() => texts(runner, '[aria-pressed=true]').join(), '3');

    await click(all(runner, '[part=breakpoint]')[2]);
    await runToEnd();
    await click(part(runner, 'run'));
    await until(() => part(runner, 'timeline'), null);
    await shows(runner, 'go\n6\n');
  });

  it('scrolls long code to the statement', async () => {
    const runner = await snippet(`fn far() {\n 7 }${'\n'.repeat(150)}far()`);
    for (const text of ['fn far()', 'far()', '7']) {
      await runner.step();
      const [mark, box] = ['statement', 'editor'].map((name) =>
        part(runner, name).getBoundingClientRect(),
      );
      expect(markedText(runner)).to.equal(text);
      expect(mark.top > box.top && mark.bottom < box.bottom && box.height < innerHeight).to.equal(
        true,
      );
    }
  });

  it('finds a statement far down in CodeMirror, which has only guessed where it is', async () => {
    const wrapped = `// ${'word '.repeat(45)}\n`;
    const runner = await snippet(`1\n${wrapped.repeat(300)}"far"\n${wrapped.repeat(30)}`);
    await runner.step();
    await click(all(runner, '.band')[0]);
    await until(() => all(runner, '.cm-content').length, 1);
    await runner.step();
    const isInView = () => {
      const [mark, box] = ['statement', 'editor'].map((name) =>
        part(runner, name)?.getBoundingClientRect(),
      );
      return mark?.top > box.top && mark.bottom < box.bottom;
    };
    await until(() => isInView() && markedText(runner), '"far"');
  });

  it('runs on to lines that are marked by pointer or by keyboard', async () => {
    const runner = await snippet(FACT);
    await runner.step();
    const buttons = all(runner, '[part=breakpoint]');
    expect(buttons.map(({ textContent }) => textContent)).to.eql(['1', '2', '3', '5', '6']);
    await click(buttons[4]);
    buttons[4].focus();
    for (const key of ['Home', 'ArrowDown', 'ArrowDown', ' ']) await press(key);
    expect(texts(runner, '[aria-pressed=true]')).to.eql(['3', '6']);
    for (const step of [3, 5, 7]) {
      await click(part(runner, 'run'));
      await isAt(runner, step);
    }
    await press('Control+Enter');
    await shows(runner, 'go\n6\n');
  });

  it('asks for input once, and gives the focus back', async () => {
    const runner = await snippet(
      'let name = input("Who? ")\nsleep(20)\nlog(name, random(1000000))',
    );
    part(runner, 'step').focus();
    await press('Enter');
    await isAt(runner, 1);
    await press('Enter');
    await reaches(runner, 'waiting');
    await until(() => focusOf(runner) === part(runner, 'input'));
    await enter('Ada');
    await isAt(runner, 2);
    expect(focusOf(runner)).to.equal(part(runner, 'step'));
    const end = await steps(runner, 2);
    const shown = output(runner);
    await runner.back();
    expect(output(runner)).to.equal('Who? Ada\n');
    await Promise.all([runner.back(), runner.back()]);
    expect(output(runner)).to.equal('');
    expect(await steps(runner, 3)).to.eql(end);
    expect(output(runner)).to.equal(shown);
  });

  it('rewinds long output, by one step and by many', async () => {
    const runner = await snippet('for i in 0..600 { log(i) }');
    const lines = (count) => Array.from({ length: count }, (_, i) => `${i}\n`).join('');
    await runner.step();
    await runner.run();
    for (let i = 0; i < 3; i++) await runner.back();
    expect(output(runner)).to.equal(lines(599));
    part(runner, 'timeline').focus();
    for (const key of ['Home', 'ArrowRight', 'ArrowRight']) await press(key);
    await shows(runner, lines(1));
    await press('End');
    await shows(runner, lines(600));
  });

  it('pauses at an error, with the variables in view', async () => {
    const runner = await snippet('fn f(n) {\n  1 / n\n}\nf(0)');
    expect(await steps(runner, 4)).to.include({ line: 2, done: true });
    expect([runner.state, markedText(runner)]).to.eql(['paused', '1 / n']);
    expect(output(runner)).to.match(/^Error: division by zero/);
    expect(texts(runner, '[aria-current] .entry')).to.eql(['n0']);
    await runner.back();
    expect([output(runner), all(runner, '.marked').length]).to.eql(['', 0]);
  });

  it('shows code that does not parse as a plain run does', async () => {
    const runner = await snippet('1\nlet = 2');
    expect(await runner.step()).to.include({ line: 2, done: true });
    await shows(runner, /^Error: expected a name/);
    await reaches(runner, 'idle');
    expect(part(runner, 'variables')).to.equal(null);
  });

  for (const [name, end] of Object.entries({
    Stop: (runner) => click(part(runner, 'stop')),
    'an edit': (runner) => (runner.focus(), type(' ')),
    'a new source': (runner) => (runner.source = '1'),
    removal: (runner) => runner.remove(),
  })) {
    it(`ends at ${name}`, async () => {
      const runner = await snippet(FACT);
      const result = resultOf(runner);
      await steps(runner, 3);
      await runner.back();
      await end(runner);
      expect(await result).to.include({ exitCode: 130, stdout: 'go\n' });
      await until(() => all(runner, '[part=variables], [part=statement]').length, 0);
      expect(runner.state).to.equal('idle');
      if (name === 'Stop') expect(output(runner)).to.equal('go\n');
      if (runner.isConnected) expect(await runner.step()).to.include({ line: 1, stdout: '' });
    });
  }

  it('pauses an endless loop at Step, and stops it', async () => {
    const runner = await snippet('for {}');
    await runner.step();
    await click(part(runner, 'run'));
    await until(() => part(runner, 'status').textContent, 'Running…');
    await click(part(runner, 'step'));
    await reaches(runner, 'paused');
    expect(+part(runner, 'timeline').value).to.be.above(100);
    const result = runner.run();
    await click(part(runner, 'stop'));
    expect((await result).exitCode).to.equal(130);
  });

  it('shares a session, steps over set-up code, and tells a snippet that waits why', async () => {
    const { children } = await fixture(`<div>
      <simia-runner data-session="steps"><pre data-setup>fn twice(n) { 2 * n }</pre><pre>let a = twice(base)\na += 1</pre></simia-runner>
      <simia-runner data-session="steps"></simia-runner></div>`);
    const [runner, other] = children;
    await other.run('let base = 4');
    const { line, frames } = await steps(runner, 2);
    expect(line).to.equal(2);
    expect(frames[0].variables).to.include({ a: '8', base: '4' });
    const waiting = other.run('a');
    await shows(other, /^Waiting for a snippet that is paused/);
    await runner.step();
    expect((await waiting).value).to.equal('9');
    expect(output(other)).to.equal('9\n');
  });

  it('rewinds a data-output element, and keeps a view alive', async () => {
    const page = await fixture(`<div><output id="steps-out"></output>
      <simia-runner data-output="#steps-out"><pre>log(1)\nlog(2)\nlet a = 3</pre></simia-runner>
      <simia-runner><pre>import "ui"; ui.show(ui.el("button", {"onclick": fn() { log("hi") }}, "Go")); 1</pre></simia-runner></div>`);
    const [target, wired, viewing] = page.children;
    await steps(wired, 3);
    await wired.back();
    expect(target.value).to.equal('1');
    await wired.run();
    expect(target.value).to.equal('1\n2');

    await steps(viewing, 4);
    await viewing.back();
    expect(output(viewing)).to.equal('Go');
    await viewing.back();
    expect(output(viewing)).to.equal('');
    await steps(viewing, 2);
    expect(viewing.state).to.equal('running');
    await click(all(viewing, '.view button')[0]);
    await shows(viewing, /hi\n$/);
  });

  it('folds a deep stack and a large array, and what is folded open stays so', async () => {
    const runner = await snippet(
      'let a = [...0..1_000_000]\nfn down(n) { if n { down(n - 1) } else { nope } }\ndown(10_000)',
    );
    await runner.step();
    await runner.run();
    await until(() => texts(runner, '.gap')[0], /^9,?990 more calls/);
    await click(all(runner, '.gap button')[0]);
    expect(texts(runner, '.gap')[0]).to.match(/^9,?940 more calls/);
    for (const range of ['[0, 1, 2', '990000..1000000', '999900..1000000']) {
      const find = () => all(runner, 'summary').find((each) => each.textContent.startsWith(range));
      await until(() => !!find());
      await click(find());
    }
    await runner.back();
    await until(() => texts(runner, '.parts .entry').at(-1), '999999999999');
    expect(all(runner, '[part=variables] *').length).to.be.below(2000);
  });

  it('makes what changed stand out, and announces each step once', async () => {
    const runner = await snippet('let a = [1, 2]; let b = "&lt;i>"\na[1] = 5\nlog(a)');
    await steps(runner, 3);
    const announced = [];
    for (const region of all(runner, '[role=status]')) {
      const hear = () => region.ariaLive === 'off' || announced.push(region.textContent.trim());
      new MutationObserver(hear).observe(region, { childList: true });
    }
    await runner.step();
    expect(texts(runner, '.fresh')).to.eql(['5']);
    expect(texts(runner, '.entry').at(-1)).to.equal('b"<i>"');
    await runner.step();
    await runner.back();
    const third = 'a is [1, 5]. Line 3, in top level: log(a)';
    expect(announced).to.eql([third, '[1, 5]\n\nFinished', third]);
  });

  for (const theme of ['light', 'dark']) {
    it(`satisfies axe, in ${theme}`, async () => {
      const runner = await snippet(
        'let h = {"k": [1, "a"]} // note\nfn f(n) { let g = [n]; if n { f(n - 1) } else { let n = true; n } }\nlog(f(14)); nope',
        `data-theme="${theme}"`,
      );
      await steps(runner, 2);
      await click(all(runner, 'summary')[0]);
      await click(part(runner, 'breakpoint'));
      for (const count of [3, 46, 30]) {
        await steps(runner, count);
        await frame();
        await expect(runner).to.be.accessible();
      }
    });
  }

  it('takes its words from labels', async () => {
    const runner = await snippet('1', 'data-label-step="Schritt" data-label-toplevel="oben"');
    await runner.step();
    expect(texts(runner, '[part=step], .call b')).to.eql(['Schritt', 'oben']);
  });

  it('refuses what it cannot step through, and says why', async () => {
    const page = await fixture(`<div><input id="steps-in">
      <simia-runner data-step data-input="#steps-in"><pre>1</pre></simia-runner>
      <simia-runner data-step><pre>1</pre></simia-runner></div>`);
    const [, wired, unstarted] = page.children;
    const reason = (promise) => promise.catch(({ message }) => message);
    expect(await reason(wired.step())).to.match(/needs a snippet that shows its code/);
    expect(await reason(unstarted.back())).to.match(/Call step\(\) first/);
  });
});
