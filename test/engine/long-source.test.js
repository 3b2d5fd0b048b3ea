import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Execution } from '../../build/engine/execution.js';
import { Session } from '../../build/engine/index.js';
import { Workspace } from '../../build/engine/workspace.js';
import { tuning } from '../../build/language/limits/meter.js';

// Every look at the clock ends the slice, so the turns do not depend on the machine's speed.
tuning.slice = 0;

const SOURCE = 'let a = 1 + 2 * 3\n'.repeat(10_000);

/** Runs a program, and counts the turns that the event loop gets meanwhile. */
async function turnsOf(source, options) {
  let turns = 0;
  let ended = false;
  const count = () => ended || (turns++, setImmediate(count));
  count();
  const { error } = await new Session().run(source, options);
  ended = true;
  return { turns, error };
}

test('the event loop turns while a long source or module is compiled', async () => {
  // The fault is on the last line, so nothing has run when it is found.
  const faulty = SOURCE + 'break';
  const loader = { resolve: (name) => name, load: async () => faulty };
  for (const source of [faulty, 'import "m.simia"']) {
    const { turns, error } = await turnsOf(source, { loader });
    assert.deepEqual([error.message, error.line], ['break outside a loop', 10_001]);
    assert.ok(turns > 40, `${turns} turns`);
  }
});

test('a source that is stopped while it is compiled leaves the session as it was', async () => {
  const session = new Session();
  const controller = new AbortController();
  const stopped = session.run(SOURCE, { signal: controller.signal });
  for (let i = 0; i < 45; i++) await new Promise(setImmediate);
  controller.abort();
  assert.equal((await stopped).exitCode, 130);
  assert.equal((await session.run('a')).error.message, 'a not defined');
  assert.equal((await session.run(SOURCE + 'a')).value, '7');
});

test('a long source does not fetch the compiled tier', async () => {
  const workspace = new Workspace();
  await new Execution(workspace, {}).run(SOURCE);
  await import('../../build/language/jit/tier.js');
  await new Promise(setImmediate);
  assert.equal(workspace.tier, undefined);
});
