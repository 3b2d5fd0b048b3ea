// Measures one program on one tier, in a process that growth.js starts, and prints JSON.
import { Session } from '../../dist/engine.js';
import { GROWTH_PROGRAMS } from './growth-programs.js';

const ROUNDS = 3;
/** Seconds that one step may compute. */
const TIMEOUT = 5;

const [name, tier, size] = process.argv.slice(2);
const steps = [GROWTH_PROGRAMS[name]].flat();

function liveBytes() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Processor time, which leaves out the time that other processes take. */
function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The time and the most live memory of one run, as the mean of `count` that are all kept alive. */
async function measure(n, count) {
  const options = { jit: tier === 'compiled', timeout: TIMEOUT };
  const sessions = Array.from({ length: count }, () => new Session(options));
  for (const session of sessions) await session.run(`let n = ${n}`);
  const before = liveBytes();
  let ms = 0;
  let bytes = 0;
  for (const step of steps) {
    const start = cpuMs();
    for (const session of sessions) {
      const { error } = await session.run(`${step}; nil`);
      if (error) throw new Error(`at n = ${n}, ${error.message}`);
    }
    ms += cpuMs() - start;
    bytes = Math.max(bytes, liveBytes() - before);
  }
  for (const session of sessions) session.reset();
  return { ms: ms / count, bytes: bytes / count };
}

// Ten small runs make as much data as one large run, so the collector has the same work in both.
// The sizes take turns, so that a busy moment of the machine falls on both.
async function rounds(n) {
  await measure(n, 2);
  const results = [];
  for (let round = 0; round < ROUNDS; round++)
    results.push({ small: await measure(n, 10), large: await measure(10 * n, 1) });
  return { results };
}

console.log(JSON.stringify(await rounds(Number(size)).catch(({ message }) => ({ message }))));
