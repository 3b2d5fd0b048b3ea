// Runs in Node and in the page alike.
import { WORKLOADS } from './workloads.js';

const RUNS = 3;

/** Best times in milliseconds. Every simia run is a new session, so it pays for compiling and warming up. */
export async function measure(Session, luaFactory) {
  const simia = async (source, jit) => {
    const { value, stderr } = await new Session({ jit }).run(source);
    return stderr || value;
  };
  const lua = await luaFactory.createEngine();
  const rows = {};
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const contenders = {
      js: workload.js,
      wasmoon: () => lua.doStringSync(workload.lua),
      compiled: () => simia(workload.simia, true),
      vm: () => simia(workload.simia, false),
    };
    const expected = String(workload.js());
    const best = (rows[name] = {});
    for (let run = 0; run < RUNS; run++) {
      for (const [contender, work] of Object.entries(contenders)) {
        const start = performance.now();
        const result = String(await work());
        best[contender] = Math.min(best[contender] ?? Infinity, performance.now() - start);
        if (result !== expected)
          throw new Error(`${name}: ${contender} gave ${result}, not ${expected}`);
      }
    }
  }
  lua.global.close();
  return rows;
}
