// Both tiers against a model that copies on every write. For a longer search, set RUNS, the number
// of programs in each test, and SEED, the first of their seeds. A failure names its seed.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { MODES, runIn, withSession } from '../support/tiers.js';
import { dump, valueProgram } from '../support/value-programs/index.js';

const SEED = Number(process.env.SEED ?? 1);
const seeds = (runs) => Array.from({ length: process.env.RUNS ?? runs }, (_, i) => SEED + i);
const sourceOf = (statements) => statements.map(({ text }) => text).join(';\n');

/** Calls `check` in each of `modes`, and says which program it was that failed. */
async function inModes(modes, seed, program, check) {
  for (const name of modes) {
    try {
      await check(MODES[name], { strict: program.strict });
    } catch (error) {
      const where = `SEED=${seed} RUNS=1, ${name}${program.strict ? ', strict' : ''}`;
      throw new Error(`${where}:\n${sourceOf(program.outcomes)}`, { cause: error });
    }
  }
}

function assertOutcome({ stdout, stderr, exitCode }, output, fails) {
  assert.equal(exitCode, fails ? 1 : 0, stderr || 'The model fails, and the program does not.');
  assert.equal(stdout, output);
}

async function assertGlobals(session, state) {
  const { source, output } = dump(state);
  assertOutcome(await session.run(source), output, false);
}

test('globals hold what the model holds, at the end or after an error', async () => {
  for (const seed of seeds(25)) {
    const program = valueProgram(seed, { length: 14 });
    const last = program.states.at(-1);
    await inModes(Object.keys(MODES), seed, program, (mode, options) =>
      withSession(mode, options, async (session) => {
        const result = await session.run(sourceOf(program.outcomes));
        assertOutcome(result, last.output, program.outcomes.at(-1).fails);
        await assertGlobals(session, last);
      }),
    );
  }
});

test('locals hold what the model holds', async () => {
  for (const seed of seeds(25)) {
    const program = valueProgram(-seed, { length: 14 });
    const { fails } = program.outcomes.at(-1);
    const last = program.states.at(-1);
    // Only some are printed, so that the others have their last use earlier.
    const variables = [...last.variables].filter((_, i) => (i + seed) % 3 === 0 || i === 0);
    const end = dump({ variables });
    const output = last.output + (fails ? '' : end.output);
    const main = `fn main() {\n${sourceOf(program.outcomes)};\n${end.source}\n}`;
    await inModes(Object.keys(MODES), seed, program, async (mode, options) => {
      const result = await runIn(mode, `${main}\nmain(); main()`, options);
      assertOutcome(result, output.repeat(fails ? 1 : 2), fails);
    });
  }
});

test('at a prompt, each line carries on from what an error left', async () => {
  let failures = 0;
  for (const seed of seeds(20)) {
    const program = valueProgram(seed + 1e6, { length: 20, isForPrompt: true });
    await inModes(['VM', 'compiled', 'compiled late'], seed, program, (mode, options) =>
      withSession(mode, options, async (session) => {
        let printed = 0;
        for (const { text, fails, state } of program.outcomes) {
          const { output } = program.states[state];
          assertOutcome(await session.run(text), output.slice(printed), fails);
          printed = output.length;
          if (!fails) continue;
          failures++;
          await assertGlobals(session, program.states[state]);
        }
        await assertGlobals(session, program.states.at(-1));
      }),
    );
  }
  assert.ok(failures > 0 || process.env.RUNS, 'No line failed.');
});

/** Stops the program after some turns of the event loop. Says whether it was still running. */
async function stopAfter(turns, session, { outcomes, setup, states }) {
  await session.run(sourceOf(outcomes.slice(0, setup)));
  const running = session.run(sourceOf(outcomes.slice(setup)));
  for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
  session.stop();
  const { exitCode, stdout } = await running;

  const candidates = states.slice(outcomes[setup - 1].state).filter((s) => s.output === stdout);
  const printed = new Map();
  for (const state of candidates) {
    const { source, output } = dump(state);
    if (!printed.has(source)) printed.set(source, (await session.run(source)).stdout);
    if (printed.get(source) === output) return exitCode === 130;
  }
  const held = [...printed].flat().join('\n');
  assert.fail(`Stop after ${turns} turns left a state that the model never has:\n${held}`);
}

test('after Stop at any point, globals hold what some whole number of assignments left', async () => {
  let stops = 0;
  for (const seed of seeds(5)) {
    const program = valueProgram(seed + 2e6, { length: 5 });
    const modes = ['VM, always pausing', 'compiled, always pausing'];
    await inModes(modes, seed, program, async (mode, options) => {
      // Each stop runs the program afresh, so the later points of a long one are sampled.
      for (let turns = 0; ; turns += turns < 100 ? 1 : turns >> 3) {
        if (!(await withSession(mode, options, (s) => stopAfter(turns, s, program)))) break;
        stops++;
      }
    });
  }
  assert.ok(stops > 100 || process.env.RUNS, `Only ${stops} runs were stopped.`);
});
