// WebAssembly in WebKit, whose engine and policy checks are its own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { GO, goFiles, needs } from '../support/go.js';
import { control, enter, KIT, serve, until } from '../support/site.js';
import { WEBKIT, WEBKIT_NAME } from '../support/webkit-driver.js';
import { openWebKit } from '../support/webkit-page.js';

const [REPL, RUNNER] = ['simia-repl', 'simia-runner'];
const IN_REPL = '<simia-repl data-href="main.wasm"></simia-repl>';
const ON_PAGE = '<simia-runner data-href="main.wasm"></simia-runner>';
const EMPTY_MODULE = Buffer.from('\0asm\x01\0\0\0');
const webkit = needs(WEBKIT, WEBKIT_NAME);
const go = needs(WEBKIT && GO, `Go, ${WEBKIT_NAME}`);

/** Each test has its own browser, since a stopped worker's busy loop lasts as long as that does. */
async function open(t, body, files, headers) {
  const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${KIT}<body>${body}`;
  const { origin } = await serve(t, { '/': html, ...files }, headers);
  const page = await openWebKit();
  t.after(page.close);
  await page.goto(origin);
  return page;
}

/** Waits for the text of an element, or of one of its parts. */
function shows(page, selector, part, expected) {
  const read = (selector, part) => {
    const element = document.querySelector(selector);
    return (part ? element.shadowRoot?.querySelector(`[part~=${part}]`) : element)?.textContent;
  };
  return until(() => page.evaluate(read, selector, part), expected);
}

async function click(page, selector, part) {
  const middle = (selector, part) => {
    const element = document.querySelector(selector);
    const target = part ? element.shadowRoot.querySelector(`[part~=${part}]`) : element;
    const { x, y, width, height } = target.getBoundingClientRect();
    return [x + width / 2, y + height / 2].map(Math.round);
  };
  await page.mouse.click(...(await page.evaluate(middle, selector, part)));
}

test('in WebKit, a Go program in a worker reads entries, and can be stopped', go, async (t) => {
  const page = await open(t, IN_REPL, goFiles('repl'));
  await shows(page, REPL, 'output', 'go> ');
  await click(page, REPL);
  for (const line of ['hello', 'split']) await enter(page, line);
  await shows(page, REPL, 'output', 'go> hello\n1 HELLO\ngo> split\né\ngo> ');
  await enter(page, 'flood');
  await shows(page, REPL, 'output', /y\ny\n/);
  await click(page, REPL, 'stop');
  await shows(page, REPL, 'output', /Stopped. Press Enter to start again.\n$/);
  await click(page, REPL, 'input');
  await enter(page, 'spin');
  await shows(page, REPL, 'output', /spinning\n$/);
  await control(page, 'c');
  await shows(page, REPL, 'output', /spinning\n[^]*Stopped. Press Enter to start again.\n$/);
  await enter(page, 'fresh');
  await shows(page, REPL, 'output', /1 FRESH\ngo> $/);
});

test('in WebKit, a Go program on the page reads lines, and Stop ends a flood', go, async (t) => {
  const page = await open(t, ON_PAGE, goFiles('repl'));
  await shows(page, RUNNER, 'output', 'go> ');
  await click(page, RUNNER, 'input');
  await enter(page, 'hello');
  await shows(page, RUNNER, 'output', 'go> hello\n1 HELLO\ngo> ');
  await enter(page, 'flood');
  await shows(page, RUNNER, 'output', /y\ny\n/);
  await click(page, RUNNER, 'stop');
  await shows(page, RUNNER, 'status', 'Stopped');
});

test('in WebKit, a Go program listens to the page until it is stopped', go, async (t) => {
  const body = `<input id="in"><p id="out"></p><simia-runner data-href="main.wasm" data-input="#in" data-output="#out"></simia-runner>`;
  const page = await open(t, body, goFiles('page'));
  const state = () =>
    page.evaluate(() => {
      const { dataset, textContent } = document.querySelector('#out');
      return `${dataset.ticks} ${textContent}`;
    });
  await until(state, /^[1-9]/);
  await click(page, '#in');
  await enter(page, 'Ada');
  await shows(page, '#out', null, 'Hello, Ada[]');
  await page.evaluate(() => document.querySelector('simia-runner').stop());
  const last = await state();
  // It ticked every 10 ms.
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
  assert.equal(await state(), last);
});

for (const [name, files, options] of [
  ['a plain module', () => ({ '/main.wasm': EMPTY_MODULE }), webkit],
  ['a Go program', () => goFiles('repl'), go],
]) {
  test(
    `in WebKit, a policy against ${name} is named, on the page and in a worker`,
    options,
    async (t) => {
      const headers = { 'content-security-policy': "default-src 'self'" };
      const page = await open(t, ON_PAGE + IN_REPL, files(), headers);
      const hint = /the page's Content-Security-Policy needs 'wasm-unsafe-eval' in script-src/;
      for (const element of [RUNNER, REPL]) await shows(page, element, 'output', hint);
    },
  );
}
