import { expect, fixture } from '@open-wc/testing';
import { sendMouse } from '@web/test-runner-commands';
import { click, focused, frame, output, part, press, shows, type, until } from './helpers.js';

const find = (element, selector) => element.shadowRoot.querySelector(selector);
const LINES = 'for i in 0..200 { log("line #{i}, which is long enough to wrap when narrow") }';

function isAtEnd(element) {
  const { scrollTop, scrollHeight, clientHeight } = part(element, 'screen');
  return scrollTop > 0 && scrollHeight - scrollTop - clientHeight < 2;
}

/** Where the last `text` under `root` starts on the screen. */
function placeOf(root, text) {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = new Range();
  for (let node; (node = walker.nextNode());) {
    const at = node.data.lastIndexOf(text);
    if (at < 0) continue;
    range.setStart(node, at);
    range.setEnd(node, at + 1);
  }
  return [...range.getClientRects()].at(-1);
}

describe('following the output', () => {
  const CHANGES = {
    narrows: (element) => (element.style.width = '300px'),
    'gets lower': (element) => element.style.setProperty('--simia-height', '6em'),
    'gets a larger font': (element) => element.style.setProperty('--simia-font-size', '24px'),
    'is moved': (element) => element.parentNode.append(element),
    'shows a plot': (element) => element.run('import "ui"; ui.show(ui.plot([1, 4, 9]))'),
    'is hidden, written to and shown': async (element) => {
      element.hidden = true;
      await frame();
      await element.run(LINES);
      element.hidden = false;
    },
  };
  for (const [name, change] of Object.entries(CHANGES)) {
    it(`keeps a reader at the end when the element ${name}`, async () => {
      const element = await fixture('<simia-repl></simia-repl>');
      await element.run(LINES);
      await frame();
      await change(element);
      await until(() => isAtEnd(element));
      await element.run(LINES);
      await until(() => isAtEnd(element));
    });
  }

  it('is at the prompt when an element that was never shown appears', async () => {
    const element = await fixture('<simia-repl hidden></simia-repl>');
    await element.run(LINES);
    element.hidden = false;
    await until(() => isAtEnd(element));
  });

  it('leaves a reader who has scrolled up, until they come back', async () => {
    const element = await fixture('<simia-repl></simia-repl>');
    await element.run(LINES);
    await frame();
    const screen = part(element, 'screen');
    screen.scrollTop = 0;
    await frame();
    CHANGES['gets lower'](element);
    await element.run(LINES);
    await frame();
    expect(screen.scrollTop).to.equal(0);
    screen.scrollTop = screen.scrollHeight;
    await element.run(LINES);
    await until(() => isAtEnd(element));
  });
});

describe('long lines', () => {
  const CODE = 'if true {\n    Start(1, 2, 3, 4, 5, 6, 7, 8, 9) + nope + averyveryverylongname\n}';
  const narrow = (attributes = '') =>
    fixture(`<simia-runner style="width: 360px" ${attributes}><pre>${CODE}</pre></simia-runner>`);

  it('hang under their indentation, and a click lands where it was made', async () => {
    const element = await narrow();
    await frame();
    const expectHung = (root) => {
      const range = new Range();
      range.selectNodeContents(root.children[1]);
      const start = placeOf(root, 'Start');
      const wrapped = [...range.getClientRects()].filter(({ top }) => top > start.bottom - 2);
      expect(Math.min(...wrapped.map(({ left }) => left))).to.be.closeTo(start.left, 1);
    };
    expectHung(find(element, '[part=editor] .mirror'));
    const { left, top } = placeOf(find(element, '[part=editor] .mirror'), 'longname');
    await sendMouse({ type: 'click', position: [Math.round(left + 1), Math.round(top + 8)] });
    await until(() => !!find(element, '.cm-focused'));
    expectHung(find(element, '.cm-content'));
    await type('_');
    expect(find(element, '.cm-content').textContent).to.include('averyveryvery_longname');
  });

  it("keep an error's caret under the fault, and in view", async () => {
    const element = await narrow();
    await element.run(CODE.replace('Start', 'max'));
    const [fault, caret] = ['nope', '^'].map((text) => placeOf(part(element, 'output'), text));
    const screen = part(element, 'screen').getBoundingClientRect();
    expect(caret.left)
      .to.be.closeTo(fault.left, 1)
      .and.within(screen.left, screen.right - 20);
    expect(caret.top - fault.top).to.be.within(10, 30);
  });

  it('scroll sideways with data-wrap="off", before and during an edit', async () => {
    const element = await narrow('data-wrap="off"');
    await element.run('log(repeat("wide ", 40))');
    await frame();
    const expectScrolls = (name, lines) => {
      const box = part(element, name);
      box.scrollLeft = 100;
      expect(box.scrollLeft, name).to.be.closeTo(100, 1);
      expect(box.clientHeight).to.be.below(24 + 26 * lines);
    };
    expectScrolls('screen', 1);
    expectScrolls('editor', 3);
    await click(part(element, 'editor'));
    await until(() => !!find(element, '.cm-focused'));
    expectScrolls('editor', 3);
    expect(element.offsetWidth).to.equal(360);
  });

  it('of box and block characters have no gap between them', async () => {
    const element = await narrow();
    await element.run('log("█"); log("│")');
    const [upper, lower] = ['█', '│'].map((text) => placeOf(part(element, 'output'), text));
    expect(lower.top).to.be.within(upper.top + 10, upper.bottom);
  });
});

describe('an element in its page', () => {
  it('says "Live" of a finished program whose view still answers', async () => {
    const element = await fixture('<simia-runner>1</simia-runner>');
    await element.run('import "ui"; ui.show(ui.el("button", {"onclick": fn() { }}, "b"))');
    await until(() => part(element, 'status').textContent, 'Live');
    element.stop();
    await until(() => part(element, 'status').textContent, 'Stopped');
  });

  it('shows completions whole and in place under a transform', async () => {
    const slide =
      await fixture(`<div style="transform: translate(40px, 30px) scale(0.8); overflow: hidden">
      <simia-runner>1 +</simia-runner></div>`);
    const element = slide.firstElementChild;
    await click(part(element, 'editor'));
    await until(() => !!find(element, '.cm-focused'));
    await type(' re');
    const list = () => find(element, '.cm-tooltip-autocomplete')?.getBoundingClientRect();
    await until(() => list()?.top > 0);
    const line = placeOf(find(element, '.cm-content'), 're');
    const { left, top, bottom } = list();
    expect(top).to.be.closeTo(line.bottom, 8);
    expect(left).to.be.closeTo(line.left, 20);
    expect(bottom).to.be.above(slide.getBoundingClientRect().bottom);
    const hit = element.shadowRoot.elementFromPoint(left + 10, bottom - 10);
    expect(!!hit?.closest('.cm-tooltip-autocomplete')).to.equal(true);
  });

  it('lets a browser translate the labels, and nothing else', async () => {
    const element = await fixture('<simia-runner>1</simia-runner>');
    await element.run();
    const isTranslated = (name) =>
      part(element, name).closest('[translate]')?.getAttribute('translate') !== 'no';
    expect(['editor', 'output', 'input', 'run', 'status', 'dropped'].filter(isTranslated)).to.eql([
      'run',
      'status',
      'dropped',
    ]);
  });

  for (const markup of ['<simia-runner>1</simia-runner>', '<simia-repl></simia-repl>']) {
    it(`keeps the first Escape in ${markup} from a dialog`, async () => {
      const dialog = await fixture(`<dialog style="width: 500px">${markup}</dialog>`);
      dialog.showModal();
      await click(find(dialog.firstChild, 'textarea'));
      await type('2');
      await press('Escape');
      await frame();
      expect(dialog.open).to.equal(true);
      await press('Escape');
      await until(() => dialog.open, false);
    });
  }
});

describe('keyboards', () => {
  // No driver can switch the layout, so these events are made by hand.
  const control = (element, key, code) =>
    part(element, 'input').dispatchEvent(
      new KeyboardEvent('keydown', { key, code, ctrlKey: true, bubbles: true, cancelable: true }),
    );

  for (const [layout, key, code, stops] of [
    ['Russian', 'с', 'KeyC', true],
    ['Greek', 'ψ', 'KeyC', true],
    ['Dvorak', 'c', 'KeyI', true],
    ['Dvorak', 'j', 'KeyC', false],
    ['bépo', 'ç', 'KeyC', false],
  ]) {
    it(`Ctrl+${key} on ${code}, as ${layout} has it, ${stops ? 'stops' : 'does not stop'}`, async () => {
      const element = await focused('<simia-repl></simia-repl>');
      const result = element.run('log("up"); input()');
      await shows(element, /up\n$/);
      control(element, key, code);
      await press('Enter');
      expect((await result).exitCode).to.equal(stops ? 130 : 0);
    });
  }

  it('has the line keys on a Russian layout too', async () => {
    const element = await focused('<simia-repl></simia-repl>');
    await shows(element, /simia/);
    control(element, 'д', 'KeyL');
    expect(output(element)).to.equal('');
  });
});
