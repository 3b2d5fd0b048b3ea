// The format of share links, and how one finds its snippet. test/pages/share*.test.js open them.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import fc from 'fast-check';
import { linkIn, withLink, withoutLink } from '../../build/elements/runner/tools/share/address.js';
import { pack, unpack } from '../../build/elements/runner/tools/share/format.js';
import { findPlace, fingerprint, placeOf } from '../../build/elements/runner/tools/share/place.js';
import { gigabyte, linkData } from '../support/link-data.js';

const place = { id: 'a', mark: 'm', before: '', after: '', twin: 0, twins: 1 };
const refusal = (data) =>
  unpack(data).then(
    () => 'opened',
    ({ label }) => label,
  );

test('any code comes back from a link, which holds only letters and digits', async () => {
  const code = fc
    .string({ unit: 'binary', maxLength: 2000, size: 'max' })
    .map((text) => text.replaceAll('\r', ''));
  await fc.assert(
    fc.asyncProperty(code, async (code) => {
      const data = await pack({ place, code });
      assert.match(data, /^1\.[a-zA-Z\d]+$/);
      assert.equal((await unpack(data)).code, code);
    }),
    { seed: 7, numRuns: 60, examples: [[''], ['\ufeff1'], ['\n\n']] },
  );
});

test('line breaks are those that the editor shows', async () => {
  assert.equal((await unpack(linkData('1\r\n// a\r2'))).code, '1\n// a\n2');
});

test('a link that is cut anywhere, or has one character wrong, gives no other code', async () => {
  const code = 'log("héllo 🍌")';
  const data = linkData(code);
  for (let at = 1; at < data.length; at++) {
    assert.equal(await refusal(data.slice(0, at)), 'damaged', `cut at ${at}`);
    const changed = data.slice(0, at) + (data[at] === 'Q' ? 'R' : 'Q') + data.slice(at + 1);
    // A few bits are padding.
    assert.ok(
      [code, 'damaged'].includes(
        await unpack(changed).then(
          (link) => link.code,
          ({ label }) => label,
        ),
      ),
    );
  }
});

test('a header of the wrong shape is damage, and a later version is told apart', async () => {
  for (const header of [{ id: 1 }, { mark: null }, { twin: 'length' }, { length: 2 }])
    assert.equal(await refusal(linkData('1', header)), 'damaged');
  assert.equal(await refusal(linkData('1').replace('1.', '0.')), 'damaged');
  assert.equal(await refusal(linkData('1', { more: true })), 'opened');
  assert.equal(await refusal('2.anything'), 'later');
});

test('every link that can be made can be opened, and none past 256 KB', async () => {
  const room = 256 * 1024 - JSON.stringify({ ...place, length: 200_000 }).length - 1;
  assert.equal(await refusal(await pack({ place, code: 'x'.repeat(room) })), 'opened');
  await assert.rejects(pack({ place, code: 'x'.repeat(room + 1) }), { label: 'unshareable' });
  await assert.rejects(pack({ place, code: '🍌'.repeat(70_000) }), { label: 'unshareable' });
  assert.equal(await refusal(linkData('x'.repeat(room + 1), place)), 'oversized');
});

test('a link to a gigabyte is refused with a heap of 32 MB, and a process under 200 MB', () => {
  const script = `import { readFileSync } from 'node:fs';
    import { unpack } from './build/elements/runner/tools/share/format.js';
    const { label } = await unpack(readFileSync(0, 'utf8')).catch((error) => error);
    process.on('exit', () => console.log(label, process.resourceUsage().maxRSS < 200_000));`;
  const args = ['--max-old-space-size=32', '--input-type=module', '-e', script];
  assert.equal(
    `${execFileSync(process.execPath, args, { input: gigabyte() })}`,
    'oversized true\n',
  );
});

test("a link takes an anchor's place, joins a route, and leaves other fragments alone", () => {
  for (const [fragment, linked, left = fragment] of [
    ['', '#simia=1.a'],
    ['#heading', '#simia=1.a', ''],
    ['#simia=1.old', '#simia=1.a', ''],
    ['#/guide', '#/guide?simia=1.a'],
    ['#!/guide?id=x', '#!/guide?id=x&simia=1.a'],
    ['#/guide?simia=1.old&id=x', '#/guide?id=x&simia=1.a', '#/guide?id=x'],
  ]) {
    const address = withLink(
      `https://a.test/p?q=1${fragment}`,
      '1.a',
      (name) => name === 'heading',
    );
    assert.equal(address, `https://a.test/p?q=1${linked}`);
    assert.equal(linkIn(linked), '1.a');
    assert.equal(withoutLink(address).href, `https://a.test/p?q=1${left}`);
  }
  for (const own of ['', '#simia', '#simia=rocks', '#about-simia=1.a', '#/simia=1.a'])
    assert.equal(linkIn(own), undefined);
  for (const mangled of ['#simia=1.a).', '#simia%3D1.a', '#simia=1.a%20see'])
    assert.equal(linkIn(mangled), '1.a');
});

test('under Docsify a link is in the one parameter that stays in the browser', (t) => {
  globalThis.$docsify = {};
  t.after(() => delete globalThis.$docsify);
  const address = withLink('https://a.test/#/guide', '1.a', () => false);
  assert.equal(address, 'https://a.test/#/guide?id=simia=1.a');
  assert.equal(linkIn(new URL(address).hash), '1.a');
  assert.equal(withoutLink(address).hash, '#/guide');
});

const [A, B, C, NEW] = [
  'log("apples")',
  'fn double(n) { n * 2 }',
  'for i in 1..4 { log(i) }',
  'let x = 1',
];
const EDITED = 'fn double(n) { n + n }';

// In each, the link is to the snippet after the >, and `#id ` gives a snippet an id.
for (const [title, before, after, expected] of [
  ['nothing has changed', [A, `>${B}`, C], [A, B, C], '1'],
  ['one is added above', [A, `>${B}`, C], [NEW, A, NEW, B, C], '3'],
  ['it has an id, and all else is new', [A, `>#b ${B}`], ['#b 1', NEW, B], '0'],
  ['its id is gone', [A, `>#b ${B}`], [B, A], '0'],
  ['it is the second of two alike', [B, `>${B}`], [NEW, B, B], '2'],
  ['it is rewritten between its neighbours', [A, `>${B}`, C], [A, NEW, C], '1?'],
  ['it is edited, and one is added above', [A, `>${B}`, C], [A, NEW, EDITED, C], '2?'],
  ['it is alone and edited, and one is added above', [`>${B}`], [NEW, EDITED], '1?'],
  ['a twin is added', [A, `>${B}`, C], [B, A, B, C], '2?'],
  ['it is removed', [A, `>${B}`, C], [A, C], 'none'],
  ['it is removed, and its neighbour is much like it', [EDITED, `>${B}`], [EDITED], 'none'],
  ['one with another id has its place', [A, `>#b ${B}`], [A, '#c 1'], 'none'],
  ['two are as likely', [`>${B}`], [B, B], 'none'],
  ['the page is another', [A, `>${B}`], [C, NEW], 'none'],
]) {
  test(`a link's snippet is ${expected} when ${title}`, () => {
    const page = (codes) =>
      codes.map((code) => {
        const [, id = '', original] = /^>?(?:#(\w) )?(.*)/.exec(code);
        return { id, original, mark: fingerprint(original) };
      });
    const [old, now] = [page(before), page(after)];
    const made = placeOf(old[before.findIndex((code) => code[0] === '>')], old);
    const match = findPlace(made, 'fn double(n) { n * 3 }', now);
    assert.equal(
      match ? now.indexOf(match.snippet) + (match.isCertain ? '' : '?') : 'none',
      expected,
    );
  });
}
