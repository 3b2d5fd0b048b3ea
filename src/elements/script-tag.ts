/** The entry of `simia.js`: registers the elements, and acts on its own script tag's attributes. */
import './repl/index.js';
import './runner/index.js';
import './terminal/index.js';

import { attribute, toggle, words } from './base/attribute-types.js';
import { LABELS } from './base/labels.js';
import { configure } from './base/settings.js';
import { pageParsed } from './page/dom.js';

// A module has no current script, and runs once however many tags name it.
const { currentScript, scripts } = document;
const tags = currentScript
  ? [currentScript]
  : [...scripts].filter(({ src }) => src === import.meta.url);

for (const tag of tags) {
  const labels = Object.keys(LABELS).map((name) => [name, attribute(tag, `label-${name}`)]);
  const allow = attribute(tag, 'allow');
  configure({
    allow: allow === undefined ? undefined : words.parse(allow),
    labels: Object.fromEntries(labels.filter(([, text]) => text !== undefined)),
  });
  const standsIn = tag.matches('[data-href],[data-src],[data-input]');
  const enhances = toggle().parse(attribute(tag, 'enhance'));
  if (!standsIn && !enhances) continue;
  void Promise.all([import('./page/enhance.js'), pageParsed()]).then(([{ standIn, enhance }]) => {
    if (standsIn) void standIn(tag);
    if (enhances) enhance(tag);
  });
}
