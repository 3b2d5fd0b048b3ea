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
