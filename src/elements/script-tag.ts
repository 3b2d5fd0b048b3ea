/** The entry of `simia.js`: registers the elements, and acts on its own script tag's attributes. */
import './index.js';
import { attribute, words } from './shared/config.js';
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
}
