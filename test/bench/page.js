import puppeteer from 'puppeteer-core';
import { chromeOptions } from '../support/browser.js';
import { listen } from '../support/server.js';

/** Opens `files['/']` in Chromium, with the kit under /simia/. */
export async function withPage(files, use, protocolTimeout = 30_000) {
  const site = await listen(files);
  const browser = await puppeteer.launch({ ...(await chromeOptions()), protocolTimeout });
  try {
    const page = await browser.newPage();
    await page.goto(site.origin, { waitUntil: 'networkidle0' });
    return await use(page, site);
  } finally {
    await browser.close();
    site.close();
  }
}
