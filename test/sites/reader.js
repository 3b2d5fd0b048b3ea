// A reader on a built site: real clicks and keys, and a record of all that goes wrong.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { after } from 'node:test';
import { lookup } from 'mrmime';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../support/browser.js';
import { until } from '../support/site.js';

/** Keeps a request to another host from being sent. The browser reports it in the console. */
const POLICY = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

let launching;
after(async () => (await launching)?.close());

/** The cache for Back keeps up to six whole pages, which would count as a leak. */
async function launch() {
  const options = await chromeOptions();
  options.args.push('--disable-features=BackForwardCache');
  return puppeteer.launch(options);
}

/** Serves the folder as a static host would, on a server from `serve`. */
export function publish(folder, { files }) {
  files['/favicon.ico'] = '';
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const file = join(entry.parentPath, entry.name);
    const path = `/${relative(folder, file)}`;
    const headers = {
      'content-type': lookup(file) ?? 'text/plain',
      'content-security-policy': POLICY,
      'cache-control': path.endsWith('.html') ? 'no-store' : 'max-age=3600',
    };
    files[path] = files[path.replace(/index\.html$/, '')] = (_request, response) =>
      response.writeHead(200, headers).end(readFileSync(file));
  }
}

/** Opens the address. An error in the console, or a request to another host, fails the test. */
export async function read(t, url, before) {
  const context = await (await (launching ??= launch())).createBrowserContext();
  const page = await context.newPage();
  const faults = [];
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => {
    if (message.type() === 'error') faults.push(`${message.text()} ${message.location().url}`);
  });
  page.on('request', (request) => {
    const { protocol, origin } = new URL(request.url());
    if (/^http/.test(protocol) && origin !== new URL(url).origin) faults.push(request.url());
  });
  // Tall enough for the whole page, so that nothing scrolls under a click.
  await page.setViewport({ width: 1280, height: 1700 });
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'light' }]);
  await before?.(page);
  await page.goto(url);
  return page;
}

/** `page.evaluate` until it gives `expected`. It goes on trying while a new document loads. */
export function sees(page, expected, look, ...args) {
  return until(() => page.evaluate(look, ...args).catch((error) => error), expected);
}

/** Whether the element stands still, with nothing over it, such as a page transition. */
async function isClickable(element) {
  element.scrollIntoView({ block: 'nearest', behavior: 'instant' });
  const before = element.getClientRects()[0];
  await new Promise((resolve) => requestAnimationFrame(resolve));
  const box = element.getClientRects()[0];
  if (!box || box.x !== before?.x || box.y !== before.y) return false;
  const root = element.getRootNode();
  return element.contains(root.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
}

export async function click(page, selector) {
  let element;
  await until(async () => !!(element = await page.$(selector)), true);
  await until(() => element.evaluate(isClickable), true);
  await element.click();
  // A handle would keep the element from being collected.
  await element.dispose();
}
