// The longest main-thread task while a program computes or floods its output, and the time from Stop to idle.
import { withPage } from './page.js';

const DURATION = 2500;
const PROGRAMS = {
  'an endless loop': 'for true { }',
  'recursive calls': 'fn fib(n) { if n < 2 { n } else { fib(n - 1) + fib(n - 2) } }; fib(99)',
  'a flood of lines': 'for true { log(1) }',
  'a flood of long lines': 'for i in 0..1_000_000_000 { log(repeat("word ", 40) + str(i)) }',
  'one endless line': 'for { write(repeat("x", 1000)) }',
  'a flood of colours': 'for i in 0..1_000_000_000 { log("\\e[3#{i % 7}m#{i} \\e[1mbold\\e[0m") }',
  sorting: 'let a = map(0..1_000_000, fn(i) { random() }); for { sort(a) }',
  'printing a large value': 'let a = [...0..1_000_000]; for { log(a) }',
  'allocating garbage':
    'let kept = map(0..200_000, fn(i) { [i] }); for { map(kept, fn(x) { {"x": x} }) }',
};

/** Runs in the page. A task's length is the gap between two messages that are sent back to back. */
function start(element, source) {
  const seen = (window.seen = { longest: 0 });
  const { port1, port2 } = new MessageChannel();
  const observer = new PerformanceObserver(
    (list) => (seen.longTasks = (seen.longTasks ?? 0) + list.getEntries().length),
  );
  observer.observe({ type: 'longtask' });
  let last = performance.now();
  port1.onmessage = () => {
    seen.longest = Math.max(seen.longest, performance.now() - last);
    last = performance.now();
    if (!seen.stop) port2.postMessage(0);
  };
  port2.postMessage(0);
  let pressed;
  addEventListener('keydown', (event) => (pressed = event.timeStamp), true);
  window.ended = element
    .run(source)
    .then(({ exitCode }) => Object.assign(seen, { exitCode, stop: performance.now() - pressed }));
}

const rows = {};
for (const [name, source] of Object.entries(PROGRAMS)) {
  const row = (rows[name] = {});
  for (const jit of ['on', 'off']) {
    await withPage(
      { '/': `<script src="/simia/simia.js"></script><simia-repl data-jit="${jit}"></simia-repl>` },
      async (page) => {
        await page.$eval('simia-repl', (element) => element.run('1'));
        await page.click('simia-repl');
        await page.$eval('simia-repl', start, source);
        await new Promise((resolve) => setTimeout(resolve, DURATION));
        await page.keyboard.down('Control');
        await page.keyboard.press('c');
        const { longest, longTasks = 0, stop, exitCode } = await page.evaluate(() => window.ended);
        if (exitCode !== 130) throw new Error(`${name} ended by itself`);
        row['longest gap (ms)'] = Math.max(row['longest gap (ms)'] ?? 0, Math.round(longest));
        row['tasks over 50 ms'] = (row['tasks over 50 ms'] ?? 0) + longTasks;
        row['Stop to idle (ms)'] = Math.max(row['Stop to idle (ms)'] ?? 0, Math.round(stop));
        if (longTasks || stop >= 100) process.exitCode = 1;
      },
    );
  }
}
console.log('The worse of the two tiers');
console.table(rows);
