// The longest main-thread task while a program computes or floods its output, and the time from Stop
// to idle. `node test/bench/latency.js flood` runs the programs whose names match.
import { EXTREME, ORDINARY } from './latency-programs.js';
import { withPage } from './page.js';

const DURATION = 2500;
const KIT = '<script src="/simia/simia.js"></script>';

/** Runs in the page. A gap is the time between two messages that are sent back to back. */
function start(element, source) {
  const seen = { gap: 0, longTasks: [] };
  const { port1, port2 } = new MessageChannel();
  const note = (entries) => seen.longTasks.push(...entries.map(({ duration }) => duration));
  const observer = new PerformanceObserver((list) => note(list.getEntries()));
  observer.observe({ type: 'longtask' });
  let last = performance.now();
  port1.onmessage = () => {
    seen.gap = Math.max(seen.gap, performance.now() - last);
    last = performance.now();
    port2.postMessage(0);
  };
  port2.postMessage(0);
  let pressed;
  addEventListener('keydown', (event) => (pressed = event.timeStamp), true);
  window.ended = element.run(source).then(async ({ exitCode }) => {
    const stop = performance.now() - pressed;
    // The task that ended the run is reported only once it is over.
    await new Promise((resolve) => setTimeout(resolve, 50));
    note(observer.takeRecords());
    port1.close();
    return { ...seen, exitCode, stop };
  });
}

function sample({ source, markup }, jit) {
  return withPage({ '/': KIT + markup.replace('JIT', jit) }, async (page) => {
    const element = await page.$('[data-jit]');
    await element.evaluate((element) => element.run('1').then(() => element.focus()));
    await element.evaluate(start, source);
    await new Promise((resolve) => setTimeout(resolve, DURATION));
    await page.keyboard.down('Control');
    await page.keyboard.press('c');
    return page.evaluate(() => window.ended);
  });
}

async function report(title, programs, judge) {
  const rows = {};
  for (const program of programs) {
    if (!program.name.includes(process.argv[2] ?? '')) continue;
    const samples = [await sample(program, 'on'), await sample(program, 'off')];
    const worst = (key) => Math.round(Math.max(0, ...samples.flatMap((one) => one[key] || 0)));
    rows[program.name] = {
      'longest gap (ms)': worst('gap'),
      'tasks over 50 ms': samples.flatMap((one) => one.longTasks).length,
      'longest of them (ms)': worst('longTasks'),
      'Stop to idle (ms)': worst('stop'),
    };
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
