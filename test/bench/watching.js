// What watching for new code blocks costs a page that adds 10,000 nodes.
import { withPage } from './page.js';
import { printTable } from './table.js';

const NODES = 10_000;
const ROUNDS = 15;
const BLOCK = '<pre class="language-simia">1</pre><main></main>';
const KIT = '<script src="/simia/simia.js" defer data-enhance></script>';

/** Adds the nodes one by one, an equal share in each frame. */
async function addNodes(nodes, frames) {
  const main = document.querySelector('main');
  for (let frame = 0; frame < frames; frame++) {
    for (let i = 0; i < nodes / frames; i++)
      main.appendChild(document.createElement('div')).append('x');
    await new Promise(requestAnimationFrame);
  }
  await new Promise(requestAnimationFrame);
  main.replaceChildren();
  await new Promise(requestAnimationFrame);
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

const rows = {};
await withPage({ '/': BLOCK, '/kit.html': KIT + BLOCK }, async (page, { origin }) => {
  const client = await page.createCDPSession();
  await client.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyTime = async () => {
    const { metrics } = await client.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
  };
  for (const [name, frames] of [
    ['all at once', 1],
    ['over 100 frames', 100],
  ]) {
    const times = { '/': [], '/kit.html': [] };
    for (let round = 0; round < ROUNDS; round++) {
      for (const path in times) {
        await page.goto(origin + path, { waitUntil: 'networkidle0' });
        const start = await busyTime();
        await page.evaluate(addNodes, NODES, frames);
        times[path].push((await busyTime()) - start);
      }
    }
    const [without, withKit] = Object.values(times).map(median);
    rows[name] = {
      'Without the kit (ms)': without.toFixed(0),
      'With it (ms)': withKit.toFixed(0),
      Ratio: (withKit / without).toFixed(2),
    };
  }
});
printTable('Time on the main thread', 'Nodes added', rows);
