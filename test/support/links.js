// What a reader does with share links, and sees.
import { linkData } from './link-data.js';
import { control, found, open, shows, until } from './site.js';

export const LINKED = /^This code came from a link/;

export const snippet = (code, attributes = '') =>
  `<simia-runner data-share ${attributes}><pre>${code}</pre></simia-runner>`;

/** Loads the page afresh, with this fragment. */
export async function arrive(page, fragment) {
  await page.goto('about:blank');
  await page.goto(`${page.site.origin}/${fragment}`);
}

/** A page that is opened by a link to its snippet `#a`. */
export async function openLink(t, body, code, options) {
  const page = await open(t, body, options);
  await arrive(page, `#simia=${linkData(code)}`);
  await shows(page, '#a', LINKED, 'notice');
  return page;
}

/** Follows a link within the page. */
export function follow(page, code, header) {
  return page.evaluate((data) => void (location.hash = `simia=${data}`), linkData(code, header));
}

export function showsCode(page, selector, expected) {
  const read = (runners) =>
    runners
      .map(({ shadowRoot }) => shadowRoot?.querySelector('[part=editor]'))
      .map(
        (box) =>
          box?.querySelector('textarea')?.value ?? box?.querySelector('.cm-content').innerText,
      )
      .join('|');
  return until(() => page.$$eval(selector, read), expected);
}

export async function press(page, selector, part) {
  await (await found(page, `${selector} >>> [part~=${part}]`)).click();
}

/** Types at the end of the code, in CodeMirror. */
export async function append(page, selector, text) {
  await press(page, selector, 'editor');
  await found(page, `${selector} >>> .cm-content`);
  await control(page, 'End');
  await page.keyboard.type(text);
}
