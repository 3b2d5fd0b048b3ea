import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { folder } from '../support/cli.js';
import { browser, enter, open, run, shows, until } from '../support/site.js';

const TERMINAL = 'simia-terminal';

test('the interpreter is downloaded by `simia`, not by the shell', async (t) => {
  const page = await open(t, '<simia-terminal></simia-terminal>');
  await page.click(TERMINAL);
  await enter(page, 'whoami');
  await shows(page, TERMINAL, /\nguest\n$/);
  assert.doesNotMatch(page.site.requests.join(), /interpreter/);
  await enter(page, 'simia');
  await enter(page, 'log(6 * 7)');
  await shows(page, TERMINAL, /\n42\n$/);
  assert.match(page.site.requests.join(), /interpreter/);
  assert.deepEqual(page.logs, []);
});

test('data-fill fills the window and takes the keyboard', async (t) => {
  const page = await open(t, '<simia-terminal data-fill></simia-terminal>');
  await enter(page, 'uname');
  await shows(page, TERMINAL, /\nsimia\n$/);
  // Its border lies just outside the window.
  assert.deepEqual(await (await page.$(TERMINAL)).boundingBox(), {
    x: -1,
    y: -1,
    width: 802,
    height: 602,
  });
});

test('download saves a linked file as it is, and a written one', async (t) => {
  const bytes = Buffer.of(0, 255, 13, 10);
  const page = await open(
    t,
    '<simia-terminal><a data-file="cv.pdf" href="/x.bin"></a></simia-terminal>',
    { files: { '/x.bin': bytes } },
  );
  const downloadPath = folder(t);
  const session = await (await browser()).target().createCDPSession();
  await session.send('Browser.setDownloadBehavior', {
    behavior: 'allow',
    downloadPath,
    browserContextId: page.browserContext().id,
  });
  const saved = (name) => () => {
    try {
      return readFileSync(`${downloadPath}/${name}`, 'hex');
    } catch {
      return undefined;
    }
  };
  await run(page, TERMINAL, 'download cv.pdf');
  await until(saved('cv.pdf'), '00ff0d0a');
  await page.click(TERMINAL);
  await enter(page, 'echo a > a.txt; download a.txt');
  await until(saved('a.txt'), '610a');
});

test('a linked binary file arrives byte for byte, and linked text as UTF-8', async (t) => {
  const page = await open(
    t,
    '<simia-terminal><a data-file="a.db" href="/a.db"></a><a data-file="a.txt" href="/a.txt"></a></simia-terminal>',
    {
      files: {
        '/a.db': Buffer.from('53514c00ff0d0a1001', 'hex'),
        '/a.txt': Buffer.from('\ufeffé\r\n', 'utf16le'),
      },
    },
  );
  await page.$eval(TERMINAL, (terminal) =>
    terminal.addCommand('hex', {
      async run({ stdin, stdout }) {
        for (let bytes; (bytes = await stdin.readBytes());)
          for (const byte of bytes) await stdout.write(byte.toString(16).padStart(2, '0'));
        return 0;
      },
    }),
  );
  assert.equal((await run(page, TERMINAL, 'cat a.db | hex')).stdout, '53514c00ff0d0a1001');
  assert.equal((await run(page, TERMINAL, 'hex < a.txt')).stdout, 'c3a90a');
});
