import assert from 'node:assert/strict';
import { test } from 'node:test';
import { enter, open, reaches, run, shows, until } from '../support/site.js';

const REPL = '<simia-repl></simia-repl>';

for (const policy of [undefined, "default-src 'self'"]) {
  test(`input() waits for the reader, with policy ${policy}`, async (t) => {
    const page = await open(t, REPL, { headers: policy && { 'content-security-policy': policy } });
    await page.click('simia-repl');
    await enter(page, 'let name = input("Name? ")');
    await reaches(page, 'simia-repl', 'waiting');
    await enter(page, 'Ada');
    await enter(page, 'log("Hi " + name)');
    await shows(page, 'simia-repl', /Hi Ada\n$/);
    assert.deepEqual(page.logs, []);
  });
}

test('the interpreter is downloaded by the first entry, not before', async (t) => {
  const page = await open(t, REPL);
  const scripts = () => page.site.requests.filter((path) => path.endsWith('.js')).join();
  await page.click('simia-repl');
  await page.keyboard.type('1 + 1');
  assert.equal(scripts(), '/simia/simia.js');
  await page.keyboard.press('Enter');
  await shows(page, 'simia-repl', /\n2\n$/);
  assert.match(scripts(), /interpreter/);
});

for (const loop of ['for true { }', 'for true { log(1) }']) {
  test(`the page scrolls during ${loop}`, async (t) => {
    const page = await open(t, `${REPL}<div style="height: 300vh"></div>`);
    await page.click('simia-repl');
    await enter(page, loop);
    await reaches(page, 'simia-repl', 'running');
    await page.mouse.move(100, 500);
    await page.mouse.wheel({ deltaY: 300 });
    await until(() => page.evaluate(() => scrollY > 0), true);
  });
}

test('data-src is set-up code, and a failure to fetch it is tried again', async (t) => {
  const page = await open(t, '<simia-repl data-src="setup.simia"></simia-repl>');
  assert.match(
    (await run(page, 'simia-repl', 'x')).stderr,
    /^data-src: http.*setup.simia gave HTTP 404/,
  );
  page.site.files['/setup.simia'] = 'let x = 5';
  assert.equal((await run(page, 'simia-repl', 'x')).value, '5');
});

for (const [name, commit] of Object.entries({
  alone: async (page) => {
    await page.keyboard.type('6 * 7');
    await page.keyboard.sendCharacter('\n');
  },
  'with a word': (page) => page.keyboard.sendCharacter('6 * 7\n'),
  'at the end of a composition': async (page, client) => {
    await client.send('Input.imeSetComposition', {
      text: '6 * 7',
      selectionStart: 5,
      selectionEnd: 5,
    });
    await page.keyboard.sendCharacter('6 * 7\n');
  },
})) {
  test(`an Android keyboard's Enter, sent as text ${name}, submits`, async (t) => {
    const page = await open(t, REPL);
    const client = await page.createCDPSession();
    await page.click('simia-repl');
    const key = { type: 'rawKeyDown', key: 'Unidentified', windowsVirtualKeyCode: 229 };
    await client.send('Input.dispatchKeyEvent', key);
    await commit(page, client);
    await shows(page, 'simia-repl', />> 6 \* 7\n42\n$/);
    assert.equal(await page.$eval('simia-repl >>> textarea', (field) => field.value), '');
  });
}

test('a printed page has all the output, and no buttons', async (t) => {
  const page = await open(
    t,
    '<simia-repl style="height: 200px"></simia-repl><simia-runner data-wrap="off">1</simia-runner>',
  );
  await page.emulateMediaType('print');
  for (const tag of ['simia-repl', 'simia-runner']) {
    await run(page, tag, 'each(0..200, log); repeat("wide ", 90)');
    const printed = await page.$eval(tag, (element) => {
      const output = element.shadowRoot.querySelector('[part=output]');
      const buttons = [...element.shadowRoot.querySelectorAll('button')];
      return {
        isWhole:
          element.offsetHeight > output.offsetHeight && output.scrollWidth <= element.offsetWidth,
        buttons: buttons.filter((button) => button.offsetHeight).length,
      };
    });
    assert.deepEqual(printed, { isWhole: true, buttons: 0 }, tag);
  }
});
