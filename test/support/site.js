// Real pages on a plain server, with the built kit, in a real browser.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { after } from 'node:test';
import { setTimeout as delay } from 'node:timers/promises';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from './browser.js';
import { listen } from './server.js';

export const KIT = '<script src="/simia/simia.js" defer></script>';

let launching;

export function browser() {
  return (launching ??= chromeOptions().then((options) => puppeteer.launch(options)));
}

after(async () => (await launching)?.close());

export async function serve(t, files, headers) {
  const site = await listen(files, headers);
  t.after(site.close);
  return site;
}

/** The path at which a lazy part is served. */
export function partPath(name) {
  return (
    '/simia/' +
    readdirSync('dist').find((file) => file.startsWith(`simia-${name}-`) && file.endsWith('.js'))
  );
}

/** Opens a URL. An uncaught exception in the page fails the test. */
export async function visit(t, url, before) {
  const context = await (await browser()).createBrowserContext();
  const page = await context.newPage();
  page.errors = [];
  page.logs = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => page.logs.push(message.text()));
  t.after(async () => {
    // On a busy machine Chromium may never answer. The context then goes with the browser.
    await Promise.race([context.close().catch(() => {}), delay(20_000, null, { ref: false })]);
    assert.deepEqual(page.errors, []);
  });
  await before?.(page);
  await page.goto(url);
  // The script tag's runners come with a lazy part.
  if (await page.$('script[data-enhance],script[data-input]')) await found(page, 'simia-runner');
  return page;
}

export async function open(t, body, { files, headers, kit = KIT, before } = {}) {
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title><link rel="icon" href="/icon">${kit}<body>${body}`;
  const site = await serve(t, { '/': html, '/icon': '', ...files }, headers);
  return Object.assign(await visit(t, site.origin, before), { site });
}

export function run(page, selector, text) {
  return page.$eval(selector, (element, text) => element.run(text ?? undefined), text ?? null);
}

export function textOf(page, selector, part = 'output') {
  return page.$eval(
    selector,
    (element, part) => element.shadowRoot?.querySelector(`[part=${part}]`)?.textContent ?? '',
    part,
  );
}

/** Polls from outside the page, which works under any Content-Security-Policy. */
export async function until(read, expected) {
  const matches = (value) =>
    expected instanceof RegExp ? expected.test(value) : value === expected;
  let value;
  for (const end = Date.now() + 20_000; Date.now() < end && !matches((value = await read()));) {
    await new Promise((resolve) => setTimeout(resolve, 20));
  }
  assert.ok(matches(value), `waited for ${expected}, last saw ${JSON.stringify(value)}`);
}

/** Puppeteer's own wait does not notice changes inside a shadow root. */
export async function found(page, selector) {
  await until(async () => !!(await page.$(selector)), true);
  return page.$(selector);
}

export function shows(page, selector, expected, part) {
  return until(() => textOf(page, selector, part), expected);
}

export function reaches(page, selector, state) {
  return until(() => page.$eval(selector, (element) => element.getAttribute('state')), state);
}

export async function enter(page, line) {
  await page.keyboard.type(line);
  await page.keyboard.press('Enter');
}

export async function control(page, key) {
  await page.keyboard.down('Control');
  await page.keyboard.press(key);
  await page.keyboard.up('Control');
}
