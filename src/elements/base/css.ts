import { unsafeCSS, type CSSResult } from 'lit';

/** Lit's tag without its checks of `${}`, which no style here has: they weigh on every page. */
export function css([text]: TemplateStringsArray): CSSResult {
  return unsafeCSS(text);
}
