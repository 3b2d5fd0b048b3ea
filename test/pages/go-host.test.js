// What the kit gives a Go program beyond the stock glue: held-back writes, a life span, a user and streams.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GO, goFiles, needs, OLD_GO } from '../support/go.js';
import { found, open, reaches, run, shows, until } from '../support/site.js';

const [TERMINAL, RUNNER] = ['simia-terminal', 'simia-runner'];
const go = needs(GO, 'Go');
const runner = (name, attributes = '') =>
  `<simia-runner data-href="main.wasm" data-args='["${name}"]' ${attributes}></simia-runner>`;
const openCases = (t, body, binary) => open(t, body, { files: goFiles('cases', binary) });
const bodyText = (page) => page.evaluate(() => document.body.textContent);

for (const place of ['', 'data-worker']) {
  test(`a callback prints after a burst of writes, in a runner ${place}`, go, async (t) => {
    const page = await openCases(t, runner('burst', place));
    const { stdout, stderr, exitCode } = await run(page, RUNNER);
    const lines = Array.from({ length: 500 }, (_, i) => `${i}\n`).join('');
    assert.deepEqual([stderr, stdout, exitCode], ['', `${lines}callback\n`, 0]);
  });

  test(`an export prints while main does, in a runner ${place}`, go, async (t) => {
    const body = `<simia-runner data-href="main.wasm" data-argv0="export" data-call="square" data-args="[7]" ${place}></simia-runner>`;
    const page = await openCases(t, body);
    const { stdout, stderr } = await run(page, RUNNER);
    assert.equal(stderr + stdout, 'ready\nsquaring 7\n49\n');
  });

  test(
    `a byte-order mark is kept and part of a character marked, in a runner ${place}`,
    go,
    async (t) => {
      const { stdout, stderr } = await run(await openCases(t, runner('bytes', place)), RUNNER);
      assert.deepEqual([stdout, stderr], ['\ufeffa\ufffd', '\ufeffb\ufffd']);
    },
  );
}

for (const [name, title] of [
  ['flood', 'a flood whose timer prints too'],
  ['clickFlood', 'a flood that a click starts'],
]) {
  test(`the page draws during ${title}, and Stop ends it`, go, async (t) => {
    const page = await openCases(t, runner(name));
    if (name === 'clickFlood') await (await found(page, '#go')).click();
    await shows(page, RUNNER, /^Earlier output dropped/);
    await page.evaluate(async () => {
      for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame);
    });
    await reaches(page, RUNNER, 'running');
    await page.click('simia-runner >>> [part=stop]');
    await shows(page, RUNNER, 'Stopped', 'status');
  });
}

test('calls during a flood are answered in order once it ends', go, async (t) => {
  const page = await openCases(t, runner('backlog'));
  await shows(page, RUNNER, /y\n/);
  const results = await page.evaluate(() => {
    const calls = [window.double(1), window.double(2)];
    window.enough = true;
    return Promise.all(calls);
  });
  assert.deepEqual(results, [2, 4]);
  await shows(page, RUNNER, /y\ndouble 1\ndouble 2\n$/);
  assert.equal(await page.evaluate(() => window.double(3)), 6);
});

for (const [name, body, kit] of [
  ['the element', '<simia-runner data-href="main.wasm"></simia-runner>'],
  ['the script tag', '', '<script src="/simia/simia.js" data-href="main.wasm"></script>'],
]) {
  test(`a Vecty app that replaces the body lives on, from ${name}`, go, async (t) => {
    const page = await open(t, body, { kit, files: goFiles('vecty') });
    for (const clicks of [0, 1]) {
      await until(() => bodyText(page), `clicks: ${clicks}`);
      await page.click('button');
    }
    await until(() => bodyText(page), 'clicks: 2');
    assert.equal(await page.$(RUNNER), null);
  });
}

test(
  'a program that removed its runner logs its output, until the page removes it',
  go,
  async (t) => {
    const keep = '<script>window.runner = document.querySelector("simia-runner")</script>';
    const page = await openCases(t, runner('body') + keep);
    await (await found(page, '#go')).click();
    await until(() => page.logs.join(), 'clicked');
    await page.evaluate(() => {
      document.body.append(window.runner);
      window.runner.remove();
    });
    await until(() => page.evaluate(() => window.runner.state), 'idle');
    await page.click('#go');
    assert.equal(await bodyText(page), 'Goclicked\n');
  },
);

test('a listener that removes the runner as it prints stops the program', go, async (t) => {
  const page = await openCases(
    t,
    `<script>
      addEventListener('simia-output', ({ target }) => {
        target.addEventListener('simia-result', ({ detail }) => (document.title = detail.exitCode));
        target.remove();
      });
    </script>${runner('promise')}`,
  );
  await until(() => page.title(), '130');
});

for (const [version, binary] of [
  ['the current Go', GO],
  ['Go 1.19', OLD_GO],
]) {
  test(`user.Current works with ${version}`, needs(binary, version), async (t) => {
    const page = await openCases(
      t,
      `${runner('user', 'id="page"')}${runner('user', 'id="worker" data-worker')}
      ${runner('user', 'id="named" data-user="ada"')}
      ${runner('user', 'id="housed" data-USER="ada" data-HOME="/srv"')}
      <simia-terminal data-user="grace"><a data-command="go" href="main.wasm"></a></simia-terminal>`,
      binary,
    );
    await shows(page, '#page', 'guest /home/guest\n');
    await shows(page, '#worker', 'guest /home/guest\n');
    await shows(page, '#named', 'ada /home/ada\n');
    await shows(page, '#housed', 'ada /srv\n');
    const { stdout } = await run(page, TERMINAL, 'go user; export USER=root HOME=/; go user');
    assert.equal(stdout, 'grace /home/grace\nroot /\n');
  });
}
