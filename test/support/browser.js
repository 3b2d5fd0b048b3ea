import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const CHROME_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const CHROME_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

export function onPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function findChrome() {
  const found =
    process.env.CHROME_PATH || onPath(...CHROME_NAMES) || CHROME_PLACES.find(existsSync);
  if (found) return found;
  if (process.platform !== 'linux') throw new Error('Install Chrome, or set CHROME_PATH.');
  // Only its binary is used: its arguments would turn web security off.
  return (await import('@sparticuz/chromium')).default.executablePath();
}

export async function chromeOptions() {
  const args = ['--disable-background-networking', '--disable-component-update', '--disable-sync'];
  if (process.getuid?.() === 0) args.push('--no-sandbox');
  return { executablePath: await findChrome(), headless: true, args };
}
