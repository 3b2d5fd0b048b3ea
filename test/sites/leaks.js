// Whether the kit leaves anything behind as a reader goes from page to page.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../support/site.js';
import { clickLink, follow, startEndless } from './moves.js';
import { read, sees } from './reader.js';

/** Navigations that load the lazy parts, the theme's too; and those that are then measured. */
const [WARM_UP, MEASURED] = [4, 50];
/** Nodes that a theme may have for a moment, such as a tooltip. One node a page is more. */
const SPARE_NODES = 20;

async function collect(page) {
  const client = await page.createCDPSession();
  await client.send('HeapProfiler.collectGarbage');
  await client.detach();
}

/** A theme may still be adding to the page, so this counts until two counts agree. */
async function census(page) {
  let last;
  await until(async () => {
    await sleep(250);
    await collect(page);
    const { Nodes: nodes, JSEventListeners: listeners } = await page.metrics();
    const isSteady = last?.nodes === nodes && last.listeners === listeners;
    last = { nodes, listeners };
    return isSteady;
  }, true);
  return last;
}

/** Goes to and fro by `leaveFor(name)`. Gives a function that says how the counts have grown. */
async function wander(page, site, leaveFor) {
  const go = async (count) => {
    for (let done = 0; done < count; done++) await leaveFor(done % 2 ? 'one' : 'two');
    if (site.lastToLoad)
      await sees(page, true, (it) => !!document.querySelector(it), site.lastToLoad);
    // Counts alone would miss elements that are kept from the first round on.
    await until(async () => {
      await collect(page);
      return page.evaluate(() =>
        (window.left ?? []).flatMap((ref) => ref.deref()?.id ?? []).join(),
      );
    }, '');
  };
  await go(WARM_UP);
  const start = await census(page);
  await go(MEASURED);
  return async () => {
    const end = await census(page);
    return { nodes: end.nodes - start.nodes, listeners: end.listeners - start.listeners };
  };
}

async function withoutKit(page) {
  await page.setRequestInterception(true);
  page.on('request', (request) =>
    request.url().endsWith('/simia.js') ? request.respond({ body: '' }) : request.continue(),
  );
}

/** What the theme leaks by itself. */
async function growthWithoutKit(t, url, site) {
  const page = await read(t, url, withoutKit);
  const heading = () => document.querySelector('article h2')?.textContent;
  // Until the router has what it needs, a link is a full load.
  await page.waitForNetworkIdle();
  const growth = await wander(page, site, async (name) => {
    await clickLink(page);
    await sees(page, `Page ${name}`, heading);
  });
  return growth();
}

/** Takes the elements out of the pages that a theme holds, so that only the kit could keep them. */
function unwrapLeft() {
  for (const ref of window.left) ref.deref()?.replaceWith(...ref.deref().childNodes);
}

export async function leaksNothing(page, site, t) {
  // A router's animation would take most of the time.
  await page.emulateMediaFeatures([{ name: 'prefers-reduced-motion', value: 'reduce' }]);
  const allowed = site.keepsOldPages
    ? await growthWithoutKit(t, page.url(), site)
    : { nodes: 0, listeners: 0 };
  if (site.keepsOldPages) assert.ok(allowed.nodes > SPARE_NODES, 'the theme no longer leaks');

  const growth = await wander(page, site, async (name) => {
    await startEndless(page);
    await page.evaluate(() => {
      for (const element of document.querySelectorAll('simia-runner,simia-repl,simia-terminal'))
        (window.left ??= []).push(new WeakRef(element));
    });
    await follow(page, name);
    if (site.keepsOldPages) await page.evaluate(unwrapLeft);
  });
  // The browser may take a while to let go of the last page. What has leaked never goes.
  let report;
  await until(async () => {
    const grown = await growth();
    report = `grew by ${JSON.stringify(grown)}; the theme's own: ${JSON.stringify(allowed)}`;
    const isWithin =
      grown.nodes <= allowed.nodes + SPARE_NODES && grown.listeners <= allowed.listeners;
    return isWithin || report;
  }, true);
  t.diagnostic(report);
}
