import { once } from 'node:events';
import { chromeLauncher } from '@web/test-runner-chrome';
import { chromeOptions, onPath } from './test/support/browser.js';
import { WEBKIT, WEBKIT_NAME } from './test/support/webkit-driver.js';
import { webkitLauncher } from './test/support/webkit-launcher.js';

/** The runner listens on every interface, whatever its hostname. */
const loopbackOnly = {
  name: 'loopback-only',
  async serverStart({ server }) {
    // It is already listening when a plugin first sees it.
    const { port } = server.address();
    await once(server.close(), 'close');
    await once(server.listen(port, '127.0.0.1'), 'listening');
  },
};

const browsers = [chromeLauncher({ launchOptions: await chromeOptions() })];
// Under CI nothing is skipped, so a missing Firefox or WebKit fails.
const firefox =
  process.env.FIREFOX_PATH ??
  (process.env.CI ? (onPath('firefox-esr', 'firefox') ?? 'firefox') : undefined);
if (firefox) {
  const launchOptions = { browser: 'firefox', executablePath: firefox, headless: true, args: [] };
  browsers.push(Object.assign(chromeLauncher({ launchOptions }), { name: 'Firefox' }));
} else console.log('The element tests skip Firefox: set FIREFOX_PATH to include it.');
if (WEBKIT || process.env.CI) browsers.push(webkitLauncher());
else console.log(`The element tests skip WebKit: it needs ${WEBKIT_NAME}.`);

export default {
  files: 'test/elements/*.test.js',
  hostname: '127.0.0.1',
  nodeResolve: true,
  // Real key presses go to the one page that has the focus.
  concurrency: 1,
  concurrentBrowsers: 1,
  browserStartTimeout: 120_000,
  testsStartTimeout: 60_000,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 30_000 } },
  plugins: [loopbackOnly],
  filterBrowserLogs: ({ args }) => !/Lit is in dev mode|Multiple versions of Lit/.test(args[0]),
  browsers,
  testRunnerHtml: (framework) => `<!doctype html>
    <html lang="en"><meta charset="utf-8"><title>Tests</title>
    <script src="/dist/simia.js"></script>
    <body><script type="module" src="${framework}"></script>`,
};
