import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { test } from 'node:test';
import { found, run, serve, shows, until, visit } from '../support/site.js';

const paths = readdirSync('demo', { recursive: true }).filter((path) =>
  statSync(`demo/${path}`).isFile(),
);
const FILES = Object.fromEntries(paths.map((path) => [`/${path}`, readFileSync(`demo/${path}`)]));
const demo = async (t, name) => visit(t, `${(await serve(t, FILES)).origin}/${name}`);

test("the post's snippets run, its form is wired, and its REPL shares their bindings", async (t) => {
  const page = await demo(t, 'post.html');
  await until(() => page.$eval('#outcome', (output) => output.value), 'That grows to 2012.2.');
  for (const name of ['names', 'grow', 'double', 'pipes']) {
    assert.equal((await run(page, `[data-persist=post-${name}]`)).stderr, '');
  }
  assert.equal((await run(page, 'simia-repl', 'years_to_double(6)')).value, '12');
});

test('what the terminal site suggests works', async (t) => {
  const page = await demo(t, 'terminal.html');
  const line =
    'ls logbook && grep -i fig logbook/* && fortune | shout && simia projects/calculator.simia "2 ^ 10"';
  assert.match(
    (await run(page, 'simia-terminal', line)).stdout,
    /day-3.md:Figs[^]*[A-Z]\.\n2 \^ 10 = 1024.0\n$/,
  );
});

test('the greeter, the canvas, the to-do list and the plot respond', async (t) => {
  const page = await demo(t, 'page.html');
  const changes = async (read, act) => {
    const before = await read();
    await act();
    await until(async () => (await read()) !== before, true);
  };
  const slider = await found(page, '#plot >>> .view input');
  await changes(
    () => page.$eval('#plot >>> path', (path) => path.getAttribute('d')),
    () => slider.press('End'),
  );

  await page.$eval('#todo', (runner) => runner.scrollIntoView());
  await (await found(page, '#todo >>> .view input')).type('Nap\n');
  await shows(page, '#todo', /Nap2 to do$/);

  await page.click('#who');
  await page.$eval('#greeter', (runner) => runner.scrollIntoView());
  await page.keyboard.type('s');
  await until(() => page.$eval('#greeting', (output) => output.value), 'Hello, worlds!');

  assert.equal((await run(page, '#wave')).stderr, '');
  await changes(
    () => page.$eval('#stage', (canvas) => canvas.toDataURL()),
    () => {},
  );
});

test("the front page's examples run", async (t) => {
  const page = await demo(t, 'index.html');
  await until(() => page.$eval('#out', (output) => output.value), 'Hello, dlrow!');
  await shows(page, 'simia-repl', /5040\]\n$/);
  assert.equal((await run(page, 'simia-terminal')).stdout, 'BANANA\nFIG\nMANGO\n');
  assert.equal((await run(page, '.banana')).value, 'banana');
});
