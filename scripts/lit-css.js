// Takes the place of Lit's css-tag.js in the script builds. The elements make their own style
// sheets (src/modules/stylesheets.ts), so all that they need of it is a template's text.
export {
  CSSResult,
  supportsAdoptingStyleSheets,
  unsafeCSS,
} from '@lit/reactive-element/css-tag.js';

export const css = (strings, ...values) => ({
  cssText: String.raw({ raw: strings }, ...values.map((value) => value.cssText ?? value)),
});

export const getCompatibleStyle = (style) => style;

export function adoptStyles() {
  throw new Error('An element must use addStyles.');
}
