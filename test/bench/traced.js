/**
 * Adds the duration of the page's longest task to what `work` gives. It comes from a trace, because
 * `longtask` entries leave out the tasks that V8 starts for its own garbage collections.
 */
export async function traced(page, work) {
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
  return { ...outcome, longest: tasks.reduce((a, b) => Math.max(a, b)) };
}
