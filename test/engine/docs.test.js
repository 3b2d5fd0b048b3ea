import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { DEFINITIONS } from '../../build/language/builtins/index.js';
import { referencePages } from '../../scripts/reference.js';
import { MODES, runIn } from '../support/tiers.js';

const blocks = [...readFileSync('docs/language.md', 'utf8').matchAll(/```simia\n([^]*?)```/g)].map(
  ([, code]) => code,
);
const loader = {
  resolve: (specifier) => specifier.slice(2),
  load: async (name) => blocks.find((code) => code.startsWith(`// file: ${name}`)),
};

// What they print is checked by `npm run test:docs`, which cannot choose a tier.
test("the tour's examples give the same results on every tier", async () => {
  for (const code of blocks) {
    const expected = await runIn(MODES.VM, code, { loader });
    assert.ok(expected.ok, expected.stderr);
    for (const mode of Object.values(MODES))
      assert.deepEqual(await runIn(mode, code, { loader }), expected, code);
  }
});

test('the generated pages are current: run `npm run docs`', async () => {
  for (const [path, text] of Object.entries(await referencePages()))
    assert.equal(readFileSync(path, 'utf8'), text);
});

test('every built-in has its line of help', () => {
  for (const [name, { help }] of DEFINITIONS) assert.match(help, /^[A-Z].*\.$/, name);
});
