// The longest main-thread task while a program computes or floods its output, and the time from Stop
// to idle. `node test/bench/latency.js flood` runs the programs whose names match.
import { readFileSync } from 'node:fs';
import { EXTREME, ORDINARY } from './latency-programs.js';
import { withPage } from './page.js';

const DURATION = 2500;
const KIT = '<!doctype html><script src="/simia/simia.js"></script>';

/**
 * Adds the durations of the page's tasks to what `work` gives. They come from a trace, because
 * `longtask` entries leave out the tasks that V8 starts for its own garbage collections.
 */
async function traced(page, work) {
  const categories = ['-*', 'blink.user_timing', 'disabled-by-default-devtools.timeline'];
  await page.tracing.start({ categories });
  await page.evaluate(() => void performance.mark('this thread'));
  const outcome = await work();
  const { traceEvents } = JSON.parse(new TextDecoder().decode(await page.tracing.stop()));
  const { pid, tid } = traceEvents.find(({ name }) => name === 'this thread');
  const tasks = traceEvents
    .filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid)
    .map(({ dur = 0 }) => dur / 1000);
  if (!tasks.length) throw new Error('the trace holds no tasks');
  return {
    ...outcome,
    longest: tasks.reduce((a, b) => Math.max(a, b)),
    longTasks: tasks.filter((task) => task >= 50),
  };
}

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
  return withPage({ '/': '<!doctype html>' }, (page) =>
    traced(page, () => page.evaluate(`(${runSliced})((${js})(), ${DURATION})`)),
  );
}

/** Ticks of all CPUs, and those that a virtual machine's host kept for others. Only Linux tells. */
function cpuTicks() {
  if (process.platform !== 'linux') return undefined;
  const ticks = readFileSync('/proc/stat', 'utf8').split(/\s+/).slice(1, 9).map(Number);
  return { all: ticks.reduce((a, b) => a + b), stolen: ticks[7] };
}

const worst = (samples, key) => Math.round(Math.max(0, ...samples.flatMap((one) => one[key] || 0)));

async function report(title, programs, judge) {
  const rows = {};
  for (const program of programs) {
    if (!program.name.includes(process.argv[2] ?? '')) continue;
    const before = cpuTicks();
    const samples = [await sampleSimia(program, 'on'), await sampleSimia(program, 'off')];
    const after = cpuTicks();
    const row = (rows[program.name] = {
      'longest task (ms)': worst(samples, 'longest'),
      'tasks over 50 ms': samples.flatMap((one) => one.longTasks).length,
      'Stop to idle (ms)': worst(samples, 'stop'),
    });
    if (after)
      row['CPU stolen (%)'] = Math.round(
        (100 * (after.stolen - before.stolen)) / (after.all - before.all),
      );
    if (program.js) {
      const twins = [await sampleJavaScript(program), await sampleJavaScript(program)];
      row['longest in plain JS (ms)'] = worst(twins, 'longest');
    }
    for (const one of samples) judge?.(program, one);
  }
  console.log(`${title}, on both tiers`);
  console.table(rows);
}

await report('Held to the targets', ORDINARY, ({ name }, { exitCode, longTasks, stop }) => {
  if (exitCode !== 130) throw new Error(`${name} ended by itself`);
  if (longTasks.length || stop >= 100) process.exitCode = 1;
});
await report('Reported only: pauses that no slicing divides', EXTREME);
