import { expect, fixture } from '@open-wc/testing';
import { frame, output, part, reaches, shows } from './helpers.js';

async function printed(source) {
  const element = await fixture('<simia-repl data-greeting=""></simia-repl>');
  await element.run(source);
  return [output(element).replace(/^>> .*\n/, ''), element];
}

/** A terminal that shows only what a command wrote, a piece at a time. */
async function afterWrites(writes) {
  const element = await fixture('<simia-terminal></simia-terminal>');
  element.addCommand('write', {
    async run({ stdout }) {
      stdout.clear();
      for (const text of writes) {
        await stdout.write(text);
        await frame();
      }
      return 0;
    },
  });
  await element.run('write');
  return element;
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
    // The first \e[K keeps "on" in its own span when a busy machine draws two writes at once.
    const [text, element] = await printed(
      String.raw`write("\e[1;3"); sleep(50); write("2mgo"); sleep(50); log("\e[Kon\e[0m \e[38;5;196mred\e[K\e[38;2;1;2;3mrgb")`,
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

  // The next prompt ends an unfinished line.
  for (const [written, shown] of [
    ['50%\r\x1b[K', ''],
    ['100%\rab', 'ab0%\n'],
    ['ab\bc\x07', 'ac\n'],
    ['keep\n\x1b[3Jx', 'keep\nx\n'],
    ['\x1b)0A\x1bPq payload\x1b\\B\x1b]0;title\x07C\x1b[?25lD\x1b[>4;2mE', 'ABCDE\n'],
    ['a: 1\nb: 1\n\x1b[2A\x1b[4G2\n\x1b[2Kdone\n', 'a: 2\ndone\n'],
    ['a\nb\x1b[1A\x1b[1G\x1b[J', ''],
    ['日本\x1b[2Dx', '日x\n'],
  ]) {
    it(`shows ${JSON.stringify(written)} as a terminal does, however it is split`, async () => {
      for (const writes of [[written], [...written]])
        expect(output(await afterWrites(writes))).to.equal(shown);
    });
  }

  for (const [written, look] of [
    ['\x1b[38:5:196mA', { color: 'rgb(255, 0, 0)' }],
    ['\x1b[38:2::1:2:3;48;5;232mA', { color: 'rgb(1, 2, 3)', background: 'rgb(8, 8, 8)' }],
    ['\x1b[31m\x1b[2JA', { color: 'var(--red)' }],
    ['\x1b[2;31mA', { color: 'var(--red)', opacity: '0.75' }],
    ['\x1b[32;58;5;1mA', { color: 'var(--green)', fontWeight: '' }],
    ['\x1b[4;7mA', { textDecoration: 'underline', background: 'var(--color)' }],
    ['\x1b[31mxA\x1b[m\ry', { color: 'var(--red)' }],
  ]) {
    it(`styles ${JSON.stringify(written)}`, async () => {
      expect(spanWith(await afterWrites([written]), 'A').style).to.include(look);
    });
  }

  it('starts the next entry on a fresh line, whatever a run left unfinished', async () => {
    const [, element] = await printed(String.raw`write("a\nb\n\e[2A\e[31m\e]0;never ended")`);
    await element.run('1');
    expect(output(element)).to.match(/\na\nb\n>> 1\n1\n$/);
    expect(spanWith(element, '1').style.color).to.equal('');
  });

  it('keeps the screen under a progress bar that is rewritten 100,000 times', async () => {
    const [text] = await printed(String.raw`log("top"); for i in 0..100_000 { write("\r#{i}") }`);
    expect(text).to.equal('top\n99999\n');
  });

  it('gives data-output the same text', async () => {
    const page = await fixture('<div><p></p><simia-runner data-output="p"></simia-runner></div>');
    await page.lastChild.run(String.raw`write("50%\r\e[K\e[38:5:196mab\e[Dc")`);
    expect(page.firstChild.textContent).to.equal('ac');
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
