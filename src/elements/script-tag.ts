/** The entry of `simia.js`: registers the elements, and acts on its own script tag's attributes. */
import './repl/index.js';
import './runner/index.js';
import './terminal/index.js';

import { attribute, toggle, words } from './base/attribute-types.js';
import { configure } from './base/settings.js';
import { pageParsed } from './page/dom.js';
import type { SimiaRepl } from './repl/repl.js';

/** The tags that loaded this copy of the kit, from scripts/kit-tags.js. */
declare const kitTags: Element[];

function actOn(tag: Element): void {
  const labels = [...tag.attributes]
    .filter(({ name }) => name.startsWith('data-label-'))
    .map(({ name, value }) => [name.slice('data-label-'.length), value]);
  const allow = attribute(tag, 'allow');
  configure({
    allow: allow === undefined ? undefined : words.parse(allow),
    labels: Object.fromEntries(labels),
    step: toggle().parse(attribute(tag, 'step')) || undefined,
  });
  const standsIn = tag.matches('[data-href],[data-src],[data-input]');
  const enhances = toggle().parse(attribute(tag, 'enhance'));
  if (!standsIn && !enhances) return;
  void Promise.all([import('./page/enhance.js'), pageParsed()]).then(([{ standIn, enhance }]) => {
    if (standsIn) void standIn(tag);
    if (enhances) enhance(tag);
  });
}

function adopt(tags: Element[]): void {
  tags.forEach(actOn);
  // Elements may have been drawn before a later tag gave its labels.
  for (const element of document.querySelectorAll('simia-repl,simia-runner,simia-terminal'))
    (element as Partial<SimiaRepl>).refresh?.();
}

// The first copy of the kit acts for every later one.
((globalThis as Record<symbol, typeof adopt>)[Symbol.for('simia.kit')] ??= adopt)(kitTags);
