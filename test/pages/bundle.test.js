// simia.js is minified and split into parts, so the language is checked through it as well.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Session } from '../../build/engine/index.js';
import { assertResult, PROGRAMS } from '../support/programs.js';
import { randomProgram } from '../support/random-programs.js';
import { open, run, until } from '../support/site.js';

test('every language test passes in a page', async (t) => {
  const page = await open(
    t,
    '<textarea id="in"></textarea><simia-runner data-input="#in">1</simia-runner>',
  );
  for (const { source } of PROGRAMS) assertResult(source, await run(page, 'simia-runner', source));
});

test("a page's compiled tier agrees with the VM on random programs", async (t) => {
  const page = await open(t, '<simia-repl></simia-repl>');
  await run(page, 'simia-repl', 'fn input() { nil }; for i in 0..3_000_000 { }');
  await until(() => page.site.requests.join(), /tier/);
  for (const program of fc.sample(randomProgram, { seed: 5, numRuns: 15 })) {
    const source = `for turn in 0..45 { log(try(fn() { ${program} })) }`;
    const { stdout } = await new Session({ jit: false }).run(source);
    assert.equal((await run(page, 'simia-repl', source)).stdout, stdout, source);
  }
});
