// Getting about the two pages that content.js describes.
import { shows } from '../support/site.js';
import { click, sees } from './reader.js';

/** The two snippets, once `arrive` has named them. */
export const [FIRST, SECOND] = ['#first', '#second'];

/** Waits until the page `name` is shown with its elements at work, and names its two snippets. */
export async function arrive(page, name) {
  const look = () => {
    const snippets = [...document.querySelectorAll('simia-runner:not(#wired)')];
    const prompts = [...document.querySelectorAll('#repl,#terminal')];
    const ready = [...snippets, ...prompts].filter((each) =>
      each.shadowRoot?.querySelector('textarea,.cm-content'),
    );
    snippets.forEach((snippet, index) => (snippet.id = ['first', 'second'][index]));
    return `${ready.length} elements, ${document.querySelector('#out')?.textContent.trim()}`;
  };
  await sees(page, `4 elements, ${name} <greets>`, look);
}

export const clickLink = (page) =>
  click(page, '::-p-xpath(//a[normalize-space()="The other page"])');

export async function follow(page, name) {
  await clickLink(page);
  await arrive(page, name);
}

export async function back(page, name) {
  await page.evaluate(() => void setTimeout(() => history.back()));
  await arrive(page, name);
}

export async function startEndless(page) {
  await click(page, `${SECOND} >>> [part=run]`);
  await shows(page, SECOND, /tick/);
}
