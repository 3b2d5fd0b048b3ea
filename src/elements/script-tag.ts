/** The entry of `simia.js`: registers the elements, and acts on its own script tag's attributes. */
import './index.js';

import { attribute, isOn, words } from './shared/config.js';
import { pageParsed } from './shared/dom.js';
import { LABELS } from './shared/labels.js';
import { configure } from './shared/settings.js';

// A module has no current script, and runs once however many tags name it.
const { currentScript, scripts } = document;
const tags = currentScript
  ? [currentScript]
  : [...scripts].filter(({ src }) => src === import.meta.url);

for (const tag of tags) {
  const labels = Object.keys(LABELS).map((name) => [name, attribute(tag, `label-${name}`)]);
  configure({
    allow: tag.hasAttribute('data-allow') ? words(tag, 'allow') : undefined,
    labels: Object.fromEntries(labels.filter(([, text]) => text !== undefined)),
  });
  const [standsIn, enhances] = [
    tag.matches('[data-href],[data-src],[data-input]'),
    isOn(tag, 'enhance'),
  ];
  if (!standsIn && !enhances) continue;
  void Promise.all([import('./runner/placement.js'), pageParsed()]).then(
    ([{ standIn, enhance }]) => {
      if (standsIn) standIn(tag);
      if (enhances) enhance(tag);
    },
  );
}
