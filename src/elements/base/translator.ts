import { attribute } from './attribute-types.js';
import { LABELS, type Labels, type Translate } from './labels.js';
import { settings } from './settings.js';

/** Finds an element's words: in its property, its attributes, the page's settings, or in English. */
export function translator(element: Element & { labels?: Partial<Labels> }): Translate {
  return (name, values = {}) => {
    const text =
      element.labels?.[name] ??
      attribute(element, `label-${name}`) ??
      settings.labels?.[name] ??
      (LABELS as Labels)[name];
    return text.replace(
      /\{(\w+)\}/g,
      (placeholder, key: string) => values[key]?.toLocaleString() ?? placeholder,
    );
  };
}
