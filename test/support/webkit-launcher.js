import { openWebKit } from './webkit-page.js';

/** A @web/test-runner launcher, which loads each test file in turn in one WebKit window. */
export function webkitLauncher() {
  let opening, page, active;
  return {
    name: 'WebKit',
    // sendKeys and sendMouse then use the page's keyboard and mouse. For 'webdriver' they hold no key down.
    type: 'puppeteer',
    concurrency: 1,
    getPage: () => page,
    isActive: (id) => id === active,
    getBrowserUrl: () => page.url(),
    async startSession(id, url) {
      page = await (opening ??= openWebKit());
      active = id;
      await page.goto(url);
    },
    async stopSession() {
      active = undefined;
      await page.goto('about:blank');
      return {};
    },
    startDebugSession: () => Promise.reject(new Error('WebKit has no visible window to debug in.')),
    // A failure to start has been reported by the session.
    stop: async () => (await opening?.catch(() => {}))?.close(),
  };
}
