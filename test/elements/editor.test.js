import { expect, fixture } from '@open-wc/testing';
import { CodeBox } from '../../build/elements/editor/code-box.js';
import { syntaxFor } from '../../build/elements/syntaxes/index.js';
import { click, enter, press, type, until } from './helpers.js';

const named = (name) => syntaxFor({ names: [name], keywords: [] });
const texts = (box, selector) =>
  [...box.node.querySelectorAll(selector)].map((node) => node.textContent).join('|');

async function boxOf(name, code) {
  const box = new CodeBox(() => {});
  (await fixture('<div></div>')).attachShadow({ mode: 'open' }).append(box.node);
  box.configure('Code', false, named(name));
  box.value = code;
  return box;
}

async function openEditor(box) {
  await click(box.field.textarea);
  await until(() => !!box.node.querySelector('.cm-editor'));
  await press('Control+End');
  return box;
}

describe('the editor, in a declared language', () => {
  it('indents Python, and comments it out', async () => {
    const box = await openEditor(await boxOf('python', ''));
    await enter('if a:', 'b', 'c', 'else:');
    await type('d');
    await press('Control+/');
    expect(box.value).to.equal('if a:\n    b\n    c\nelse:\n    # d');
  });

  it("lines up Lua's end, but not a name that starts like it", async () => {
    const box = await openEditor(await boxOf('lua', ''));
    await enter('do', 'ending()', 'end');
    expect(box.value).to.equal('do\n  ending()\nend\n');
  });

  it('follows a change of language', async () => {
    const box = await openEditor(await boxOf('python', 'def local'));
    expect(texts(box, '.keyword')).to.equal('def');
    box.configure('Code', false, named('lua'));
    expect(texts(box, '.keyword')).to.equal('local');
    await press('Control+/');
    expect(box.value).to.equal('-- def local');
  });

  it('marks the whole line of an error that has no column', async () => {
    const box = await boxOf('python', 'if a:\n    b(1)\nc');
    const error = { message: 'NameError', file: 'main.py', column: 0 };
    for (const line of [0, 4, 99]) box.mark({ error: { ...error, line } });
    expect(texts(box, '.marked')).to.equal('');
    box.mark({ error: { ...error, line: 2 } });
    expect(texts(box, '.marked')).to.equal('b(1)\n');
    await openEditor(box);
    expect(texts(box, '.cm-lintRange-error').replaceAll('|', '')).to.equal('b(1)');
  });
});
