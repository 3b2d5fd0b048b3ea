// What must hold on every site. Its two pages hold what content.js describes.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { control, enter, serve, shows, textOf } from '../support/site.js';
import { ENDLESS, program } from './content.js';
import { leaksNothing } from './leaks.js';
import { arrive, back, FIRST, follow, SECOND, startEndless } from './moves.js';
import { click, publish, read, sees } from './reader.js';

function showsCode(page, snippet, code) {
  const look = (snippet) => {
    const box = document.querySelector(snippet).shadowRoot.querySelector('.cm-content,textarea');
    return box.value ?? [...box.children].map((line) => line.textContent).join('\n');
  };
  return sees(page, code, look, snippet);
}

/** Enters a line at the element's prompt, and expects just `output` of it. */
export async function answers(page, element, line, output) {
  await page.$eval(element, (element) => {
    window.answer = undefined;
    element.addEventListener('simia-result', ({ detail }) => (window.answer = detail), {
      once: true,
    });
  });
  await click(page, `${element} >>> [part=input]`);
  await enter(page, line);
  await sees(page, output, () => window.answer && window.answer.stdout + window.answer.stderr);
  assert.ok((await textOf(page, element)).includes(output));
}

export async function everythingRuns(page, name) {
  await showsCode(page, FIRST, program(name));
  await page.$eval(FIRST, (snippet) =>
    snippet.addEventListener('simia-run', ({ detail }) => (window.ran = detail.source)),
  );
  await click(page, `${FIRST} >>> [part=run]`);
  await sees(page, program(name), () => window.ran);
  await shows(page, FIRST, `<b> & '${name}'\n`);

  await answers(page, '#repl', 'log(page)', `<b> & '${name}'!\n`);
  await answers(page, '#terminal', 'cat short.txt', 'a < b && "c"\n');
  await answers(page, '#terminal', 'cat long.simia', `${program(name)}\n`);

  await click(page, '#who');
  await control(page, 'a');
  await enter(page, 'you');
  await sees(page, `${name} <greets> you`, () => document.querySelector('#out').textContent);
  await control(page, 'a');
  await page.keyboard.press('Backspace');
  await page.keyboard.press('Enter');
  await arrive(page, name);

  assert.deepEqual(await page.evaluate(surplus), []);
  for (const snippet of [FIRST, SECOND]) {
    const count = (all) => all.filter((part) => part.checkVisibility()).length;
    assert.equal(await page.$$eval(`${snippet} >>> [part=frame]`, count), 1);
    assert.equal(await page.$$eval(`${snippet} >>> [part=copy]`, count), 1);
  }
}

/** The frames, blocks, buttons and messages that show in the article, and should not. */
function surplus() {
  const elements = [...document.querySelectorAll('simia-runner,simia-repl,simia-terminal')];
  let article = document.querySelector('#who');
  while (!elements.every((element) => article.contains(element))) article = article.parentElement;
  const shown = [...article.querySelectorAll('pre,button')].filter((node) => node.offsetHeight);
  const ordinary = shown.find((node) => /ordinary/.test(node.textContent))?.getBoundingClientRect();
  const extra = shown.filter((node) => {
    const { top, bottom } = node.getBoundingClientRect();
    return !ordinary || bottom <= ordinary.top || top >= ordinary.bottom;
  });
  for (const element of elements) {
    extra.push(...element.shadowRoot.querySelectorAll('[part=message]'));
    for (let node = element.parentElement; node !== article; node = node.parentElement) {
      const { backgroundColor, borderTopWidth, boxShadow } = getComputedStyle(node);
      if (`${backgroundColor} ${borderTopWidth} ${boxShadow}` !== 'rgba(0, 0, 0, 0) 0px none')
        extra.push(node);
    }
  }
  return extra.map((node) => node.outerHTML.slice(0, 200));
}

function hasTheme(page, theme) {
  const look = () => {
    const frames = [...document.querySelectorAll('#first,#second,#repl,#terminal')].map((element) =>
      getComputedStyle(element.shadowRoot.querySelector('[part=frame]')),
    );
    const isDark = ({ backgroundColor }) => backgroundColor.match(/\d+/)[0] < 128;
    return frames.map((frame) => (isDark(frame) ? 'dark' : 'light')).join();
  };
  return sees(page, Array(4).fill(theme).join(), look);
}

/** Saves a picture of the page, if `SCREENSHOTS` names a folder. */
async function photograph(page, name) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  mkdirSync(folder, { recursive: true });
  // Themes fade from one scheme to the other.
  await sleep(600);
  await page.screenshot({ path: join(folder, `${name.replaceAll(' ', '-')}.png`) });
}

async function append(page, text) {
  await click(page, `${SECOND} >>> [part=editor]`);
  // Keys typed while the editor takes the textarea's place are for the element tests.
  await sees(page, true, () =>
    document.activeElement.shadowRoot?.activeElement?.matches('.cm-content'),
  );
  await control(page, 'End');
  await page.keyboard.type(text);
  await showsCode(page, SECOND, ENDLESS + text);
}

const CHECKS = {
  async 'code runs as written, in one frame: at load, after a link and after Back'(page, site) {
    await page.evaluate(() => (window.isFirstDocument = true));
    await everythingRuns(page, 'one');
    await follow(page, 'two');
    assert.equal(await page.evaluate(() => !!window.isFirstDocument), !!site.hasRouter);
    await everythingRuns(page, 'two');
    await back(page, 'one');
    await everythingRuns(page, 'one');
  },

  async "the theme's dark switch carries over"(page, site) {
    await click(page, `${FIRST} >>> [part=run]`);
    await shows(page, FIRST, /one/);
    await hasTheme(page, 'light');
    await photograph(page, `${site.name}-light`);
    await site.darken(page);
    await hasTheme(page, 'dark');
    await photograph(page, `${site.name}-dark`);
    await follow(page, 'two');
    await hasTheme(page, 'dark');
  },

  async 'an edit is kept for its own page'(page) {
    await append(page, ' // one');
    await follow(page, 'two');
    await showsCode(page, SECOND, ENDLESS);
    await append(page, ' // two');
    await back(page, 'one');
    await showsCode(page, SECOND, `${ENDLESS} // one`);
    await follow(page, 'two');
    await showsCode(page, SECOND, `${ENDLESS} // two`);
    await page.reload();
    await arrive(page, 'two');
    await showsCode(page, SECOND, `${ENDLESS} // two`);
  },

  async 'a program stops when its page is left'(page, site) {
    await page.$eval(SECOND, (snippet) => {
      snippet.addEventListener('simia-output', () => (sessionStorage.ticks += '.'));
      snippet.addEventListener('simia-result', ({ detail }) => (window.ended = detail.exitCode));
    });
    await startEndless(page);
    await follow(page, 'two');
    if (site.hasRouter) await sees(page, 130, () => window.ended);
    const ticks = () => page.evaluate(() => sessionStorage.ticks);
    const before = await ticks();
    assert.ok(before);
    await sleep(500);
    assert.equal(await ticks(), before);
  },

  'fifty navigations leak nothing': leaksNothing,
};

/**
 * Runs every check on a built site, each as a subtest of `t`. The snippets need `data-persist`.
 *
 * @param {object} site
 * @param {string} site.name Names its screenshots.
 * @param {string} site.folder What the build wrote.
 * @param {string} site.start The path of the page `one`.
 * @param {object} [site.server] From `serve`, if the build had to know its address.
 * @param {boolean} [site.hasRouter] Whether a link keeps the document.
 * @param {boolean} [site.keepsOldPages] Whether its router holds on to each page that was left.
 * @param {string} [site.lastToLoad] A selector for what the theme adds only once the page is idle.
 * @param {(page) => Promise<void>} site.darken Uses the theme's dark switch.
 */
export async function checkSite(t, site) {
  const server = site.server ?? (await serve(t, {}));
  publish(site.folder, server);
  const url = server.origin + site.start;
  for (const [title, check] of Object.entries(CHECKS)) {
    await t.test(title, async (t) => {
      const page = await read(t, url);
      await arrive(page, 'one');
      await check(page, site, t);
    });
  }
}
