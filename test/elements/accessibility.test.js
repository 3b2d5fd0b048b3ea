import { expect, fixture } from '@open-wc/testing';
import { enter, frame, output, part, press, reaches, shows, type, until } from './helpers.js';

const PROGRAMS = {
  idle: 'import "ui"; ui.show([ui.table([{"a": 1}]), ui.plot([1, 2])]); log("\\e[33myellow\\e[0m"); [1, "a", true, len] // done',
  running: 'log(1); sleep(60000)',
  waiting: 'input("Name? ")',
  error: 'nope',
};

for (const tag of ['simia-repl', 'simia-terminal', 'simia-runner']) {
  describe(`<${tag}>`, () => {
    const command = (source) => (tag === 'simia-terminal' ? `simia -e '${source}'` : source);

    for (const theme of ['light', 'dark']) {
      for (const [state, source] of Object.entries(PROGRAMS)) {
        it(`satisfies axe when ${state}, in ${theme}`, async () => {
          const element = await fixture(
            `<${tag} data-theme="${theme}">${tag === 'simia-runner' ? 'let a = f("x", 1) // note' : ''}</${tag}>`,
          );
          const result = element.run(command(source));
          await (/ing$/.test(state) ? shows(element, /\b1\n|Name\? $/) : result);
          await reaches(element, /ing$/.test(state) ? state : 'idle');
          await frame();
          await expect(element).to.be.accessible();
        });
      }

      it(`satisfies axe with a wrong attribute, in ${theme}`, async () => {
        await expect(
          await fixture(`<${tag} data-theme="${theme}" data-args="x"></${tag}>`),
        ).to.be.accessible();
      });
    }

    it('announces each result once', async () => {
      const element = await fixture(`<${tag}></${tag}>`);
      const announced = [];
      new MutationObserver((records) =>
        announced.push(...records.map(({ addedNodes }) => addedNodes[0].textContent)),
      ).observe(element.shadowRoot.querySelector('.announcer'), { childList: true });
      for (let i = 0; i < 2; i++) await element.run(command('log(1); sleep(30); 2'));
      expect(announced).to.eql(['1\n2\n', '1\n2\n']);
      expect(part(element, 'output').closest('[aria-live],[role=log],[role=status]')).to.equal(
        null,
      );
    });

    it('can be entered, run, stopped and left by keyboard alone, and fires no shortcut of the page', async () => {
      const page = await fixture(
        `<div><button>before</button><${tag}></${tag}><button>after</button></div>`,
      );
      const [before, element, after] = page.children;
      await frame();
      before.focus();
      await press('Tab');
      const heard = [];
      for (const name of ['keydown', 'keypress'])
        page.addEventListener(name, ({ key }) => heard.push(key));
      await type(command('log(8 / 2); sleep(60000)'));
      await press('ArrowLeft');
      await press(tag === 'simia-runner' ? 'Control+Enter' : 'Enter');
      await shows(element, /4\n/);
      expect(heard).to.eql([]);
      await press('Escape');
      for (let tabs = 0; tabs < 12 && document.activeElement !== after; tabs++) {
        await press('Tab');
        if (element.shadowRoot.activeElement === part(element, 'stop')) await press('Enter');
      }
      await reaches(element, 'idle');
      expect(document.activeElement).to.equal(after);
    });
  });
}

describe('the prompt', () => {
  async function prompt() {
    const element = await fixture('<simia-repl data-greeting=""></simia-repl>');
    element.focus();
    return [element, part(element, 'input')];
  }

  it('lets Tab leave when it is empty, and after Escape when it is not', async () => {
    const [element, input] = await prompt();
    await press('Tab');
    expect(element.shadowRoot.activeElement).not.to.equal(input);
    input.focus();
    await type('le');
    await press('Escape');
    await press('Tab');
    expect([element.shadowRoot.activeElement === input, input.value]).to.eql([false, 'le']);
  });

  it('does not submit on the Enter that confirms a composition', async () => {
    const [element, input] = await prompt();
    await type('1');
    for (const init of [{ isComposing: true }, { keyCode: 229 }])
      input.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', ...init }));
    await frame();
    expect([output(element), input.value]).to.eql(['', '1']);
  });

  it('runs pasted statements in order, whole', async () => {
    const source = await fixture(
      '<textarea>log(1)\nfn f(n) {\n\n  n + 1\n}\nlog(2)\n2\n  |> f\n</textarea>',
    );
    source.focus();
    source.select();
    await press('Control+c');
    const [element, input] = await prompt();
    await press('Control+v');
    await until(() => input.value, source.value);
    await enter('');
    await shows(element, /\n1\n2\n3\n$/);
  });
});

it('the editor satisfies axe', async () => {
  const element = await fixture('<simia-runner>let a = 1</simia-runner>');
  element.focus();
  await type(' ');
  await until(() => !!element.shadowRoot.querySelector('.cm-editor'));
  await expect(element).to.be.accessible();
});
