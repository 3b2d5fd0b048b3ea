import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../support/browser.js';
import { listen } from '../support/server.js';

/** A new browser spends a second of CPU on its own interface, which must not be counted as the page's. */
async function startedUp(browser) {
  const client = await browser.target().createCDPSession();
  for (let earlier = -1, tries = 0; tries < 50; tries++) {
    const { processInfo } = await client.send('SystemInfo.getProcessInfo');
    const seconds = processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    if (seconds - earlier < 0.025) return;
    earlier = seconds;
    await new Promise((resolve) => setTimeout(resolve, 200));
  }
}

/** Opens `files['/']` in Chromium, with the kit under /simia/. */
export async function withPage(files, use, protocolTimeout = 30_000) {
  const site = await listen(files);
  const browser = await puppeteer.launch({ ...(await chromeOptions()), protocolTimeout });
  try {
    const page = await browser.newPage();
    await page.goto(site.origin, { waitUntil: 'networkidle0' });
    await startedUp(browser);
    return await use(page, site);
  } finally {
    await browser.close();
    site.close();
  }
}
