// The same real keys and clicks in Chromium, Firefox and WebKit.
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import puppeteer from 'puppeteer-core';
import { chromeOptions, onPath } from '../support/browser.js';
import { enter, KIT, serve, until } from '../support/site.js';
import { openWebKit } from '../support/webkit-page.js';

async function openWithPuppeteer(options) {
  const browser = await puppeteer.launch(options);
  return Object.assign(await browser.newPage(), { close: () => browser.close() });
}

const openChromium = async () => openWithPuppeteer(await chromeOptions());

/** The kit's worker as a browser with no JSPI would run it, so that replay is tested whatever WebKit gains. */
function workerWithoutJspi() {
  const name = readdirSync('dist').find((file) => /^simia-wasi-worker-\w{8}\.js$/.test(file));
  return { [`/simia/${name}`]: `delete WebAssembly.Suspending;${readFileSync(`dist/${name}`)}` };
}

export const BROWSERS = {
  Chromium: { launch: openChromium },
  'Chromium without JSPI': { launch: openChromium, files: workerWithoutJspi() },
  Firefox: {
    launch: () =>
      openWithPuppeteer({
        browser: 'firefox',
        executablePath: process.env.FIREFOX_PATH ?? onPath('firefox-esr', 'firefox'),
      }),
  },
  WebKit: { launch: openWebKit },
};

/** What a reader does, and sees, in the elements of one page. */
function readerOf(page) {
  const textOf = (selector, part) =>
    page.evaluate(
      (selector, part) =>
        document.querySelector(selector).shadowRoot?.querySelector(part)?.textContent ?? '',
      selector,
      part,
    );
  const middle = (selector, part) => {
    const target = document.querySelector(selector).shadowRoot.querySelector(`[part~=${part}]`);
    target.scrollIntoView({ block: 'center' });
    const { x, y, width, height } = target.getBoundingClientRect();
    return [x + width / 2, y + height / 2].map(Math.round);
  };
  return {
    click: async (selector, part) =>
      page.mouse.click(...(await page.evaluate(middle, selector, part))),
    enter: (line) => enter(page, line),
    shows: (selector, expected, part = 'output') =>
      until(() => textOf(selector, `[part~=${part}]`), expected),
    marked: async (selector) => (await textOf(selector, '.marked')).trimEnd(),
    /** Sets a snippet's code, so that Run runs it. */
    write: (selector, source) =>
      page.evaluate(
        async (selector, source) => {
          const runner = Object.assign(document.querySelector(selector), { source });
          await runner.updateComplete;
        },
        selector,
        source,
      ),
    /** The message of each check, which is empty if it passed. */
    check: (selector) =>
      page.evaluate(
        async (selector) =>
          (await document.querySelector(selector).runChecks()).checks.map(({ message }) => message),
        selector,
      ),
    set: (selector, name, value) =>
      page.evaluate(
        (selector, name, value) => document.querySelector(selector).setAttribute(name, value),
        selector,
        name,
        value,
      ),
    run: (selector, text) =>
      page.evaluate(
        (selector, text) => document.querySelector(selector).run(text ?? undefined),
        selector,
        text ?? null,
      ),
  };
}

/** A test in each browser. Each has a new one, since in WebKit a stopped busy loop lasts as long as that does. */
export function inBrowsers(title, body, files, action, names = Object.keys(BROWSERS)) {
  for (const name of names) {
    test(`${title}, in ${name}`, async (t) => {
      const html = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>${KIT}<body>${body}`;
      const { origin } = await serve(t, { '/': html, ...files(), ...BROWSERS[name].files });
      const page = await BROWSERS[name].launch();
      t.after(page.close);
      await page.goto(origin);
      await action(readerOf(page), t);
    });
  }
}

export const ELEMENTS = (lang, files = '') => `
  <simia-runner data-lang="${lang}"><pre></pre></simia-runner>
  <simia-repl data-lang="${lang}"></simia-repl>
  <simia-terminal>${files}</simia-terminal>`;

export const [RUNNER, REPL, TERMINAL] = ['simia-runner', 'simia-repl', 'simia-terminal'];
