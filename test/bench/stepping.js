// Stepping in Chromium: the longest task and the memory while a long run is recorded and scrubbed,
// and the time from Stop to the result. `node test/bench/stepping.js array` runs those that match.
import { withPage } from './page.js';
import { miss, printTable } from './table.js';
import { traced } from './traced.js';

const LONG_TASK = 50;
const MOST_MEGABYTES = 100;
const LONGEST_STOP = 100;
/** How many places the slider is dragged through, each way. */
const MOVES = 150;

const PROGRAMS = {
  'An array of 10,000, updated 100,000 times':
    'let a = [...0..10_000]\nfor i in 0..100_000 {\n  a[i * 7 % 10_000] = i\n}',
  'A hash of 10,000, updated 100,000 times':
    'let h = {}\nfor i in 0..100_000 {\n  h[i * 7 % 10_000] = i\n}',
  'An array of a million': 'let a = [...0..1_000_000]\nfor i in 0..50_000 {\n  a[i] = -i\n}',
  'A stack 10,000 deep': 'fn down(n) {\n  if n { 1 + down(n - 1) } else { 0 }\n}\ndown(10_000)',
  '1,000 lines of output': 'for i in 0..1000 {\n  log("line #{i}")\n}',
  '50,000 lines of output': 'for i in 0..50_000 {\n  log("line #{i}")\n}',
};
const ENDLESS = 'let n = 0\nfor {\n  n += 1\n}';

const pageOf = (code) => ({
  '/': `<!doctype html><script src="/simia/simia.js"></script><simia-runner data-step><pre>${code}</pre></simia-runner>`,
});
const inRunner = (page, work) => page.$eval('simia-runner', work);
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function megabytes(page) {
  const client = await page.createCDPSession();
  await client.send('HeapProfiler.collectGarbage');
  return (await client.send('Runtime.getHeapUsage')).usedSize / 1e6;
}

/** Drags the slider from its end to its start and back, and counts the nodes that the stack takes. */
async function scrub(page) {
  const slider = await page.$('simia-runner >>> [part=timeline]');
  const { x, y, width, height } = await slider.boundingBox();
  const value = () => slider.evaluate(({ value, min, max }) => (value - min) / (max - min));
  let nodes = 0;
  await page.mouse.move(x + width - 2, y + height / 2);
  await page.mouse.down();
  for (const end of [0, 1]) {
    for (const part of [0.5, end]) {
      await page.mouse.move(x + part * width, y + height / 2, { steps: MOVES / 2 });
      const count = await page.$$eval('simia-runner >>> [part=variables] *', (all) => all.length);
      nodes = Math.max(nodes, count);
    }
    if ((await value()) !== end) throw new Error('the slider did not reach its end');
  }
  await page.mouse.up();
  return { nodes };
}

function measure(code) {
  return withPage(pageOf(code), async (page) => {
    await inRunner(page, async (runner) => void (await runner.step()));
    const recording = await traced(page, () =>
      inRunner(page, async (runner) => {
        const start = performance.now();
        const { ok, stderr } = await runner.run();
        if (!ok) throw new Error(stderr);
        return { time: performance.now() - start };
      }),
    );
    const kept = await page.$eval('simia-runner >>> [part=timeline]', (s) => s.max - s.min + 1);
    const scrubbing = await traced(page, () => scrub(page));
    return { kept, recording, scrubbing, memory: await megabytes(page) };
  });
}

function measureStop() {
  return withPage(pageOf(ENDLESS), async (page) => {
    await inRunner(page, async (runner) => {
      await runner.step();
      let pressed;
      addEventListener('pointerup', (event) => (pressed = event.timeStamp), true);
      window.stopped = runner.run().then(() => performance.now() - pressed);
    });
    const { longest } = await traced(page, () => pause(2500));
    const memory = await megabytes(page);
    await page.click('simia-runner >>> [part=stop]');
    const stop = await page.evaluate(() => window.stopped);
    return { longest, memory, stop, after: await megabytes(page) };
  });
}

const wanted = new RegExp(process.argv[2] ?? '', 'i');
const rows = {};
for (const [name, code] of Object.entries(PROGRAMS)) {
  if (!wanted.test(name)) continue;
  const { kept, recording, scrubbing, memory } = await measure(code);
  rows[name] = {
    'Steps kept': kept.toLocaleString('en'),
    'Run, ms': recording.time.toFixed(0),
    'Its longest task, ms': recording.longest.toFixed(0),
    "Scrubbing's, ms": scrubbing.longest.toFixed(0),
    'Heap, MB': memory.toFixed(0),
    Nodes: scrubbing.nodes,
  };
  if (scrubbing.longest > LONG_TASK) miss(`${name}: scrubbing has a task over ${LONG_TASK} ms.`);
  if (memory > MOST_MEGABYTES) miss(`${name}: the heap is over ${MOST_MEGABYTES} MB.`);
}
printTable('Recording a run, and dragging the slider through it', 'Program', rows);

if (wanted.test('endless')) {
  const { longest, memory, stop, after } = await measureStop();
  printTable('An endless loop', 'Program', {
    'for { n += 1 }': {
      'Longest task, ms': longest.toFixed(0),
      'Heap, MB': memory.toFixed(0),
      'Stop, ms': stop.toFixed(0),
      'Heap after Stop, MB': after.toFixed(0),
    },
  });
  if (stop > LONGEST_STOP) miss(`Stop takes over ${LONGEST_STOP} ms.`);
}
