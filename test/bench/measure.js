// Runs in Node and in the page alike.
import { PROGRAMS } from './programs.js';
import { WORKLOADS } from './workloads.js';

const RUNS = 3;

/** Every run is a new session, so it pays for compiling and warming up. */
async function runSimia(Session, source, jit) {
  const { value, stderr } = await new Session({ jit }).run(source);
  return stderr || value;
}

/**
 * Best times in milliseconds of the programs and loops in `names`. Only loops also run on the VM.
 * `OtherSession` is that of another build, if one is to be compared.
 */
export async function measure(names, luaFactory, Session, OtherSession) {
  const lua = await luaFactory.createEngine();
  const rows = {};
  for (const name of names) {
    const workload = PROGRAMS[name] ?? WORKLOADS[name];
    const tier = (label, jit) => [
      [label, () => runSimia(Session, workload.simia, jit)],
      ...(OtherSession
        ? [[`other ${label}`, () => runSimia(OtherSession, workload.simia, jit)]]
        : []),
    ];
    const groups = [
      [['JS', workload.js]],
      [['Lua', () => lua.doStringSync(workload.lua)]],
      tier('compiled', true),
      name in WORKLOADS ? tier('VM', false) : [],
    ];
    const expected = String(workload.js());
    const best = (rows[name] = {});
    for (let run = 0; run < RUNS; run++) {
      for (const [contender, work] of groups.flat()) {
        const start = performance.now();
        const result = String(await work());
        best[contender] = Math.min(best[contender] ?? Infinity, performance.now() - start);
        if (result !== expected)
          throw new Error(`${name}: ${contender} gave ${result}, not ${expected}`);
      }
      // The builds take turns to go first, since the second collects the garbage of the first.
      for (const group of groups) group.reverse();
    }
  }
  lua.global.close();
  return rows;
}
