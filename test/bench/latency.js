// The longest main-thread task while a program computes or floods its output, and the time from Stop
// to idle. `node test/bench/latency.js flood` runs the programs whose names match.
import { readFileSync } from 'node:fs';
import { arrayOf, KNOWN_LIMITS, LARGE_HEAPS, ORDINARY } from './latency-programs.js';
import { withPage } from './page.js';
import { miss, printTable } from './table.js';
import { traced } from './traced.js';

const DURATION = 2500;
const LONG_TASK = 50;
const LONGEST_STOP = 100;
/** A large heap may pause this many times as long as its twin in plain JavaScript. */
const TIMES_TWIN = 2;
const KIT = '<!doctype html><script src="/simia/simia.js"></script>';

function startSimia(element) {
  let pressed;
  addEventListener('keydown', (event) => (pressed = event.timeStamp), true);
  window.ended = element
    .run(window.source)
    .then(({ exitCode }) => ({ exitCode, stop: performance.now() - pressed }));
}

function sampleSimia({ source, markup }, jit) {
  return withPage({ '/': KIT + markup.replace('JIT', jit) }, async (page) => {
    const element = await page.$('[data-jit]');
    await page.evaluate((source) => void (window.source = source), source);
    await element.evaluate((element) => element.run('1').then(() => element.focus()));
    return traced(page, async () => {
      await element.evaluate(startSimia);
      await new Promise((resolve) => setTimeout(resolve, DURATION));
      await page.keyboard.down('Control');
      await page.keyboard.press('c');
      return page.evaluate(() => window.ended);
    });
  });
}

/** Runs in the page: takes a generator's steps in slices as long as simia's. */
async function runSliced(steps, duration) {
  const { port1, port2 } = new MessageChannel();
  const end = performance.now() + duration;
  for (let done = false; !done && performance.now() < end;) {
    await new Promise((resolve) => ((port1.onmessage = resolve), port2.postMessage(0)));
    const deadline = performance.now() + 6;
    while (!(done = steps.next().done) && performance.now() < deadline);
  }
}

function sampleJavaScript({ js }) {
  return withPage({ '/': `<!doctype html><script>${arrayOf}</script>` }, (page) =>
    traced(page, () => page.evaluate(`(${runSliced})((${js})(), ${DURATION})`)),
  );
}

/** Ticks of all CPUs, and those that a virtual machine's host kept for others. Only Linux tells. */
function cpuTicks() {
  if (process.platform !== 'linux') return undefined;
  const ticks = readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1, 9).map(Number);
  return { all: ticks.reduce((a, b) => a + b), stolen: ticks[7] };
}

const worst = (samples, key) => Math.max(0, ...samples.map((one) => one[key] || 0));

/** The worst of both tiers, and of as many runs of the program's twin if it has one. */
async function measure(program) {
  const before = cpuTicks();
  const samples = [await sampleSimia(program, 'on'), await sampleSimia(program, 'off')];
  const twins = program.js && [await sampleJavaScript(program), await sampleJavaScript(program)];
  const after = cpuTicks();
  const stopped = samples.filter(({ exitCode }) => exitCode === 130);
  if (stopped.length < samples.length && !program.mayEnd)
    throw new Error(`${program.name} ended by itself`);
  return {
    longest: worst(samples, 'longest'),
    stop: stopped.length ? worst(stopped, 'stop') : undefined,
    twin: twins && worst(twins, 'longest'),
    stolen: after ? (after.stolen - before.stolen) / (after.all - before.all) : 0,
  };
}

async function report(title, programs, { hasTargets = true } = {}) {
  const chosen = programs.filter(({ name }) => name.includes(process.argv[2] ?? ''));
  if (!chosen.length) return;
  const rows = {};
  let mostStolen = 0;
  for (const program of chosen) {
    const { longest, stop, twin, stolen } = await measure(program);
    const allowed = Math.max(LONG_TASK, TIMES_TWIN * (twin ?? 0));
    mostStolen = Math.max(mostStolen, stolen);
    rows[program.name] = {
      'Longest task (ms)': longest.toFixed(),
      ...(twin && { 'In plain JS (ms)': twin.toFixed(), 'Allowed (ms)': allowed.toFixed() }),
      'Stop to idle (ms)': stop?.toFixed(),
    };
    if (!hasTargets) continue;
    if (longest >= allowed)
      miss(
        `${program.name} has a task of ${longest.toFixed()} ms, not under ${allowed.toFixed()}.`,
      );
    if (stop >= LONGEST_STOP) miss(`${program.name} takes ${stop.toFixed()} ms to stop.`);
  }
  printTable(title, 'Program', rows);
  if (mostStolen >= 0.01)
    console.log(`\nThe machine's host took up to ${(100 * mostStolen).toFixed()}% of the CPU.`);
}

await report('Workloads, loops and floods', ORDINARY);
await report('Large heaps', LARGE_HEAPS);
await report('Known limits, which have no target', KNOWN_LIMITS, { hasTargets: false });
