/** The entry of `simia.js`: registers the elements, and acts on its own script tag's attributes. */
import './index.js';
import { enhance, standIn } from './runner/placement.js';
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
  void pageParsed().then(() => {
    if (tag.matches('[data-href],[data-src],[data-input]')) standIn(tag);
    if (isOn(tag, 'enhance')) enhance(tag);
  });
}
