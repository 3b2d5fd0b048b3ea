import { expect, fixture } from '@open-wc/testing';
import { click, output, part, press, reaches, shows, type, until } from './helpers.js';

const COUNTER =
  'let count = 0; ui.show(fn() { ui.el("button", {"onclick": fn(event) { count += 1 }}, "Clicked #{count} times") })';
const inView = (element, selector) => element.shadowRoot.querySelector(`.view ${selector}`);

async function show(code, tag = 'simia-runner') {
  const element = await fixture(`<${tag}></${tag}>`);
  const source = `import "ui"\n${code}`;
  const running = element.run(tag === 'simia-terminal' ? `simia -e '${source}'` : source);
  return Object.assign(element, { result: tag === 'simia-terminal' ? undefined : await running });
}

describe('import "ui"', () => {
  for (const tag of ['simia-runner', 'simia-repl', 'simia-terminal']) {
    it(`counts clicks in ${tag}, until it is stopped`, async () => {
      const element = await show(COUNTER, tag);
      await until(() => !!inView(element, 'button'));
      const button = inView(element, 'button');
      for (let i = 0; i < 2; i++) await click(button);
      expect(button.textContent).to.equal('Clicked 2 times');
      await click(part(element, 'stop'));
      await reaches(element, 'idle');
      await click(button);
      expect([button.textContent, button.disabled]).to.eql(['Clicked 2 times', true]);
    });
  }

  it('keeps the focus and the caret in a field that redraws on each key', async () => {
    const element = await show(`let text = "ad"
      ui.show(fn() { [ui.el("input", {"value": text, "oninput": fn(event) { text = event.value }}), ui.el("p", upper(text))] })`);
    const input = inView(element, 'input');
    await click(input);
    await press('End');
    await press('ArrowLeft');
    await type('bc');
    expect([inView(element, 'p').textContent, input.selectionStart]).to.eql(['ABCD', 3]);
    expect(element.shadowRoot.activeElement).to.equal(input);
  });

  it('keeps them when a sibling comes and goes before the field', async () => {
    const element = await show(`let text = ""
      ui.show(fn() { ui.el("div", if len(text) % 2 { ui.el("div", "odd") }, ui.el("div", ui.el("input", {"value": text, "oninput": fn(event) { text = event.value }}))) })`);
    await click(inView(element, 'input'));
    await type('abcde');
    expect(element.shadowRoot.activeElement.value).to.equal('abcde');
  });

  it('gives a handler plain data', async () => {
    const element = await show(
      'ui.show(ui.el("input", {"type": "checkbox", "onchange": fn(e) { print(type(e), e.checked) }, "onkeydown": fn(e) { log(e.key) }}))',
    );
    await click(inView(element, 'input'));
    await press('a');
    await shows(element, 'HASH true\na\n');
  });

  it('skips nil, flattens arrays, draws SVG, and ends if it has no handler', async () => {
    const element = await show(
      'ui.show(ui.el("p", nil, ["<b>", [1, nil]], ui.el("svg", ui.el("circle", {"r": 2}))))',
    );
    expect(inView(element, 'p').innerHTML).to.equal('&lt;b&gt;1<svg><circle r="2"></circle></svg>');
    expect(inView(element, 'circle')).to.be.instanceOf(SVGElement);
    await reaches(element, 'idle');
  });

  it('redraws on ui.render(), from a later entry too', async () => {
    const element = await show('let n = 1; ui.show(fn() { ui.el("p", n) })', 'simia-repl');
    await element.run('n = 2; ui.render()');
    expect(inView(element, 'p').textContent).to.equal('2');
  });

  it('ends when its view is cleared', async () => {
    const element = await show(COUNTER);
    expect(element.state).to.equal('running');
    element.clear();
    await reaches(element, 'idle');
  });

  it('heads a column with an array key', async () => {
    const element = await show('ui.show(ui.table([{[1, 2]: 3}]))');
    expect(inView(element, 'th').textContent).to.equal('[1,2]');
  });

  it('makes a table', async () => {
    const element = await show(
      'ui.show(ui.table([{"name": "a", "n": 1}, {"name": [2], "more": true}]))',
    );
    const rows = [...inView(element, 'table').rows].map((row) =>
      [...row.cells].map((cell) => cell.textContent),
    );
    expect(rows).to.eql([
      ['name', 'n', 'more'],
      ['a', '1', ''],
      ['[2]', '', 'true'],
    ]);
  });

  it('plots points on round axes', async () => {
    const element = await show(
      'ui.show(ui.plot([[0, 0], [2, 0.3], {"x": 4, "y": 1}], {"title": "T", "x": "across"}))',
    );
    const labels = [...part(element, 'view').querySelectorAll('text')].map(
      (text) => text.textContent,
    );
    expect(labels.join(' ')).to.equal('0 1 2 3 4 0 0.2 0.4 0.6 0.8 1');
    expect(inView(element, 'path').getAttribute('d')).to.equal('M0 100h0L50 70L100 0');
    expect(output(element)).to.match(/^T.*across$/);
  });

  it('plots nothing, one point and extremes without a NaN', async () => {
    const element = await show(
      'for points in [[], [5], [0, 0], [1e300, -1e300], [1, 1.0 / 0]] { ui.show(ui.plot(points)) }',
    );
    expect(element.result.stderr).to.equal('');
    expect(part(element, 'output').innerHTML).not.to.match(/NaN|Infinity/);
  });

  for (const [view, refused] of [
    ['"script", "alert(1)"', 'the tag "script"'],
    ['"iframe"', 'the tag "iframe"'],
    ['"style"', 'the tag "style"'],
    ['"form", {"action": "/"}', 'the tag "form"'],
    ['"foreignObject"', 'the tag "foreignObject"'],
    ['"button", {"formaction": "/"}', 'the attribute "formaction"'],
    ['"button", {"form": "login"}', 'the attribute "form"'],
    ['"button", {"popovertarget": "x"}', 'the attribute "popovertarget"'],
    ['"div", {"innerHTML": "<b>"}', 'the attribute "innerHTML"'],
    ['"div", {"dangerouslySetInnerHTML": "x"}', 'the attribute "dangerouslySetInnerHTML"'],
    ['"div", {"ref": log}', 'the attribute "ref"'],
    ['"div", {"__proto__": 1}', 'the attribute "__proto__"'],
    ['"img", {"onerror": "alert(1)"}', 'the attribute "onerror"'],
    ['"div", {"onclick": "alert(1)"}', 'onclick must be a function'],
    ['"a", {"href": "javascript:alert(1)"}', 'this href'],
    ['"a", {"href": " JavaScript:alert(1)//https://"}', 'this href'],
    ['"a", {"target": "_top"}', 'the attribute "target"'],
    ['"img", {"src": "/pixel.png"}', 'this src'],
    ['"input", {"type": "password"}', 'the type "password"'],
    ['"rect", {"fill": "url(/a.svg#b)"}', 'in fill'],
    ['"div", {"style": "position: fixed"}', 'the style "position"'],
    ['"div", {"style": {"background": "URL(/a.png)"}}', 'in background'],
    ['"div", {"style": {"background": "\\\\75rl(/a.png)"}}', 'in background'],
    ['"div", {"style": {"background": "image-set(\'/a.png\' 1x)"}}', 'in background'],
    ['"div", {"style": {"background": "var(--theirs)"}}', 'in background'],
    ['"div", 0..100000', 'the limit is 10,000 nodes'],
  ]) {
    it(`refuses ui.el(${view})`, async () => {
      const { error } = (await show(`ui.el(${view})`)).result;
      expect(error.message).to.include(refused);
      expect(error.line).to.equal(2);
    });
  }

  it('cannot cover the page', async () => {
    const element = await show(
      'ui.show(ui.el("div", {"style": "transform: scale(100); background: red", "class": "frame announcer"}, "x"))',
    );
    await element.updateComplete;
    const run = part(element, 'run').getBoundingClientRect();
    expect(element.shadowRoot.elementFromPoint(run.x + 5, run.y + 5)).to.equal(
      part(element, 'run'),
    );
    expect(document.elementFromPoint(5, innerHeight - 5)).not.to.equal(element);
  });
});
