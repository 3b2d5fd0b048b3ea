import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PRINTED, SAVED } from '../support/encodings.js';
import { open, run, serve, until } from '../support/site.js';

const repl = (page, text) => run(page, 'simia-repl', text);

test('modules come from declared files and from URLs', async (t) => {
  const page = await open(
    t,
    `<simia-repl>
      <script type="text/simia" data-file="lib/a.simia">import "./b.simia"; pub let x = b.x + 1</script>
      <script type="text/simia" data-file="lib/b.simia">import "../far/c.simia"; pub let x = c.x + 1</script>
    </simia-repl>`,
    {
      files: {
        '/far/c.simia': 'import "./d.simia"; pub let x = d.x + 1',
        '/far/d.simia': 'pub let x = 1',
      },
    },
  );
  assert.equal((await repl(page, 'import "./lib/a.simia"; a.x')).value, '4');
  assert.match(
    (await repl(page, 'import "./no.simia"')).error.message,
    /cannot import "\.\/no.simia": http.* gave HTTP 404/,
  );
});

test('import reaches only .simia files of the same origin', async (t) => {
  const other = await serve(
    t,
    { '/m.simia': 'pub let x = 1' },
    { 'access-control-allow-origin': '*' },
  );
  const redirect = (_, response) =>
    response.writeHead(302, { location: `${other.origin}/m.simia` }).end();
  const page = await open(t, '<simia-repl></simia-repl>', {
    files: { '/secret.txt': '1', '/away.simia': redirect },
  });
  for (const path of [
    `${other.origin}/m.simia`,
    '/secret.txt',
    '/secret.txt?.simia',
    '/away.simia',
    'data:,1;.simia',
  ]) {
    assert.match((await repl(page, `import "${path}" as m`)).error.message, /^cannot import/);
  }
  assert.deepEqual(other.requests, []);
  assert.ok(!page.site.requests.includes('/secret.txt'));
});

test('a file reads the same however it was saved', async (t) => {
  const files = Object.fromEntries(
    Object.values(SAVED).map((content, i) => [`/${i}.simia`, content]),
  );
  const page = await open(t, '<simia-repl></simia-repl>', { files });
  for (const path in files)
    assert.equal((await repl(page, `import "${path}" as m`)).stdout, PRINTED, path);
});

test('runaway programs end in an error, and the next entry works', async (t) => {
  const page = await open(t, '<simia-repl></simia-repl>');
  for (const [program, message] of [
    ['fn f() { f() + 1 }; f()', /stack overflow/],
    ['let s = "x"; for { s += s }', /string too long/],
    ['let a = []; for { a = [a, a] }', /out of memory/],
    ['['.repeat(501) + '1' + ']'.repeat(501), /500 levels/],
  ]) {
    assert.match((await repl(page, program)).error.message, message);
    assert.equal((await repl(page, '1 + 1')).value, '2');
  }
  assert.equal((await repl(page, 'if 1 { '.repeat(500) + '1' + '}'.repeat(500))).value, '1');
});

test('data-timeout ends a loop', async (t) => {
  const page = await open(t, '<simia-repl data-timeout="0.2"></simia-repl>');
  assert.match((await repl(page, 'for { }')).stderr, /more than 0.2 s[^]*data-timeout/);
});

const HOT = 'let n = 0; for i in 0..3_000_000 { n += 1 }; n';

test('the compiled tier is fetched when a program is hot, not before', async (t) => {
  const page = await open(t, '<simia-repl></simia-repl>');
  await repl(page, 'sum(0..1000)');
  assert.doesNotMatch(page.site.requests.join(), /tier/);
  assert.equal((await repl(page, HOT)).value, '3000000');
  await until(() => page.site.requests.join(), /tier/);
});

for (const [policy, jit, reports] of [
  ["default-src 'self'", 'on', 1],
  ["default-src 'self'", 'off', 0],
  ["require-trusted-types-for 'script'", 'on', 1],
]) {
  test(`under ${policy} with data-jit="${jit}", the VM goes on after ${reports} reports`, async (t) => {
    const before = (page) =>
      page.evaluateOnNewDocument(() => {
        window.reports = 0;
        addEventListener('securitypolicyviolation', () => window.reports++);
      });
    const page = await open(t, `<simia-repl data-jit="${jit}"></simia-repl>`, {
      headers: { 'content-security-policy': policy },
      before,
    });
    for (let entry = 0; entry < 3; entry++) assert.equal((await repl(page, HOT)).value, '3000000');
    await until(() => page.evaluate(() => window.reports), reports);
    assert.equal(page.site.requests.join().includes('tier'), jit === 'on');
  });
}
