// Random output, with @xterm/headless as the judge of what a terminal shows for it.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import xterm from '@xterm/headless';
import fc from 'fast-check';
import { plainText } from '../../build/elements/console/ansi/index.js';
import { open } from '../support/site.js';

const csi = (parameters, finals) =>
  fc.tuple(parameters, fc.constantFrom(...finals)).map(([given, final]) => `\x1b[${given}${final}`);
const count = fc.constantFrom('', 0, 1, 2, 3, 7);
const piece = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom('a', 'bc', 'def ', 'ghijklm', 'é', 'e\u0301', '日本') },
  { weight: 4, arbitrary: fc.constantFrom('\n', '\r', '\r\n', '\b', '\x07') },
  { weight: 2, arbitrary: csi(fc.constantFrom('', 0, 1, 31, '1;32', 39, '38;5;1', '38:5:2'), 'm') },
  { weight: 3, arbitrary: csi(count, 'ABCDEFGXP@') },
  { weight: 2, arbitrary: csi(fc.constantFrom('', 0, 1, 2), 'K') },
  csi(fc.constantFrom('', 0, 1, 3), 'J'),
  csi(fc.constantFrom('', '2;3', ';5', '4'), 'Hf'),
  fc.constantFrom('\x1b[2J\x1b[H', '\x1b[s\nx\x1b[u', '\x1b7y\x1b8'),
  fc.constantFrom('\x1b[?25l', '\x1b]0;title\x07', '\x1bP1$q"p\x1b\\', '\x1b(B', '\x1b[3\x18'),
);
const output = fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''));

const tidy = (text) => text.replace(/ +$/gm, '').trimEnd();

const terminal = new xterm.Terminal({
  cols: 400,
  rows: 100,
  convertEol: true,
  allowProposedApi: true,
});

/** The text that xterm shows, and the letters in it that are red or green. */
async function judge(written) {
  terminal.reset();
  await new Promise((resolve) => terminal.write(written, resolve));
  const { active } = terminal.buffer;
  const lines = Array.from({ length: active.length }, (_, y) => active.getLine(y));
  const text = tidy(lines.map((line) => line.translateToString(true)).join('\n'));
  const cells = lines
    .slice(0, text.split('\n').length)
    .flatMap((line) => Array.from({ length: terminal.cols }, (_, x) => line.getCell(x)));
  const [red, green] = [1, 2].map((colour) =>
    cells
      .flatMap((cell) =>
        cell.isFgPalette() && cell.getFgColor() === colour ? cell.getChars() : [],
      )
      .join('')
      .replaceAll(' ', ''),
  );
  return { text, red, green };
}

test('plain text agrees with xterm', async () => {
  await fc.assert(
    fc.asyncProperty(output, async (written) => {
      assert.equal(tidy(plainText(written)), (await judge(written)).text);
    }),
    { seed: 15, numRuns: 500 },
  );
});

test('the console agrees with xterm, wherever writes and frames divide the output', async (t) => {
  const page = await open(t, '<simia-terminal></simia-terminal>');
  const show = async (terminal, written, step) => {
    terminal.addCommand('write', {
      async run({ stdout }) {
        stdout.clear();
        for (let at = 0; at < written.length; at += step) {
          await stdout.write(written.slice(at, at + step));
          if (at % (4 * step) === 0) await new Promise(requestAnimationFrame);
        }
        return 0;
      },
    });
    await terminal.run('write');
    const node = terminal.shadowRoot.querySelector('[part=output]');
    const [red, green] = ['red', 'green'].map((name) =>
      [...node.querySelectorAll(`span[style*=${name}]`)]
        .map((span) => span.textContent.replaceAll(' ', ''))
        .join(''),
    );
    return { text: node.textContent, red, green };
  };
  await fc.assert(
    fc.asyncProperty(output, fc.integer({ min: 3, max: 20 }), async (written, step) => {
      const shown = await page.$eval('simia-terminal', show, written, step);
      assert.deepEqual({ ...shown, text: tidy(shown.text) }, await judge(written));
    }),
    { seed: 16, numRuns: 60 },
  );
});
