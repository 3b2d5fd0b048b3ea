import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { DEFINITIONS } from '../../build/language/builtins/index.js';
import { referencePages } from '../../scripts/reference.js';
import { assertExpectations } from '../support/programs.js';

const blocks = [...readFileSync('docs/language.md', 'utf8').matchAll(/```simia\n([^]*?)```/g)].map(
  ([, code]) => code,
);
const loader = {
  resolve: (specifier) => specifier.slice(2),
  load: async (name) => blocks.find((code) => code.startsWith(`// file: ${name}`)),
};

for (const code of blocks.filter((block) => !block.startsWith('// file:'))) {
  test(`the tour's example: ${code.split('\n')[0]}`, () => assertExpectations(code, { loader }));
}

test('the generated pages are current: run `npm run docs`', async () => {
  for (const [path, text] of Object.entries(await referencePages()))
    assert.equal(readFileSync(path, 'utf8'), text);
});

test('every built-in has its line of help', () => {
  for (const [name, { help }] of DEFINITIONS) assert.match(help, /^[A-Z].*\.$/, name);
});
