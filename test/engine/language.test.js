import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Session } from '../../build/engine/index.js';
import { expectations, PROGRAMS } from '../support/programs.js';

for (const { title, source } of PROGRAMS) {
  test(title, async () => {
    const { stdout, value, error, at } = expectations(source);
    assert.ok(stdout || error || value !== undefined, 'the program expects nothing');
    const result = await new Session().run(source);
    assert.equal(result.stdout, stdout);
    if (error) assert.ok(result.error?.message.includes(error), result.stderr || 'no error');
    else assert.equal(result.stderr, '');
    if (value !== undefined) assert.equal(result.value, value);
    if (at) assert.equal(`${result.error.line}:${result.error.column}`, at);
  });
}
