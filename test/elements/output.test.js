import { expect, fixture } from '@open-wc/testing';
import { frame, output, part, reaches, shows } from './helpers.js';

async function printed(source) {
  const element = await fixture('<simia-repl data-greeting=""></simia-repl>');
  await element.run(source);
  return [output(element).replace(/^>> .*\n/, ''), element];
}

const spanWith = (element, text) =>
  [...part(element, 'output').querySelectorAll('span')].findLast(
    (span) => span.textContent === text,
  );

describe('output', () => {
  it('is text, never markup', async () => {
    const [text, element] = await printed('log("<img src=x onerror=alert(1)>&amp;")');
    expect(text).to.equal('<img src=x onerror=alert(1)>&amp;\n');
    expect(element.shadowRoot.querySelector('img')).to.equal(null);
  });

  it('shows ANSI colours, even split between writes', async () => {
    const [text, element] = await printed(
      String.raw`write("\e[1;3"); sleep(50); write("2mgo"); sleep(50); log("on\e[0m \e[38;5;196mred\e[K\e[38;2;1;2;3mrgb")`,
    );
    expect(text).to.equal('goon redrgb\n');
    expect(spanWith(element, 'on').style).to.include({ color: 'var(--green)', fontWeight: 'bold' });
    expect(spanWith(element, 'red').style.color).to.equal('rgb(255, 0, 0)');
    expect(spanWith(element, 'rgb').style.color).to.equal('rgb(1, 2, 3)');
  });

  it('rewrites a line after \\r, and clears on request', async () => {
    expect(
      (await printed(String.raw`write("10%"); sleep(40); write("\r100%\r\nok\n")`))[0],
    ).to.equal('100%\nok\n');
    expect((await printed(String.raw`log("old"); log("\e[2J\e[Hnew")`))[0]).to.equal('new\n');
  });

  it('keeps the end of a million lines, and counts the rest', async () => {
    const [text] = await printed('for i in 0..1000000 { log(i) }');
    const [notice, ...lines] = text.trimEnd().split('\n');
    const dropped = Number(
      /^Earlier output dropped: ([\d,]+) lines/.exec(notice)[1].replaceAll(',', ''),
    );
    // The entry itself is the first line dropped.
    expect([dropped + lines.length, +lines[0], lines.at(-1)]).to.eql([
      1_000_001,
      dropped - 1,
      '999999',
    ]);
    expect(lines.length).to.be.within(100, 1000);
  });

  it('keeps all of a thousand lines', async () => {
    expect((await printed('log(join(0..999, "\\n"))'))[0].split('\n')).to.have.length(1000);
  });

  it('draws thousands of coloured cells over several tasks, whole and in order', async () => {
    const element = await fixture('<simia-repl data-greeting=""></simia-repl>');
    const counts = [];
    const node = part(element, 'output');
    new MutationObserver(() => counts.push(node.querySelectorAll('span').length)).observe(node, {
      childList: true,
      subtree: true,
    });
    await element.run(
      String.raw`log(join(map(0..9000, fn(i) { "\e[3#{i % 6 + 1}m#{i % 10}" }))); "\e[mend"`,
    );
    expect(output(element).replace(/^>> .*\n/, '')).to.equal('0123456789'.repeat(900) + '\nend\n');
    expect(spanWith(element, '9').style.color).to.equal('var(--cyan)');
    expect(Math.max(...counts.map((count, i) => count - (counts[i - 1] ?? 0)))).to.be.within(
      1,
      1100,
    );
  });

  it('drops what it has yet to draw when it is cleared', async () => {
    const element = await fixture('<simia-repl data-greeting=""></simia-repl>');
    const node = part(element, 'output');
    const observer = new MutationObserver(() => {
      if (node.querySelectorAll('span').length < 100) return;
      observer.disconnect();
      element.clear();
    });
    observer.observe(node, { childList: true, subtree: true });
    await element.run(String.raw`log(repeat("\e[31mx\e[32my", 4000))`);
    await frame();
    expect(output(element)).to.equal('');
  });

  it('keeps the end of a 10 MB line', async () => {
    const [text] = await printed('log(repeat("x", 10_000_000) + "END")');
    expect(text).to.match(/^Earlier output dropped.*\nx+END\n$/);
    expect(text.length).to.be.below(70_000);
  });

  it('stays where the reader scrolled to', async () => {
    const element = await fixture('<simia-repl></simia-repl>');
    void element.run('for i in 0..100000 { log(i); sleep(1) }');
    await shows(element, /\n60\n/);
    const screen = part(element, 'screen');
    screen.scrollTop = 20;
    await shows(element, /\n120\n/);
    await frame();
    expect(screen.scrollTop).to.equal(20);
    element.stop();
    await reaches(element, 'idle');
  });

  it('shows text with no final newline at once, and not in the next run', async () => {
    const element = await fixture('<simia-repl data-greeting=""></simia-repl>');
    void element.run('write("half"); sleep(60000)');
    await shows(element, /\nhalf$/);
    element.stop();
    await element.run('1');
    expect(output(element)).to.match(/\nhalf\n>> 1\n1\n$/);
  });
});
