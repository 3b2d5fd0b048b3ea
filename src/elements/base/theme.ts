import type { ReactiveController, ReactiveElement } from 'lit';

/** A computed colour's lightness and opacity, each from 0 to 1. */
function measure(colour: string): [number, number] {
  const [a, b, c, alpha = 1] = (colour.replace(/^color\(\S+/, '').match(/-?[\d.]+/g) ?? []).map(
    Number,
  );
  const scale = /^rgb/.test(colour) ? 255 : /^l/.test(colour) ? 100 : 1;
  return [(/^(ok)?l/.test(colour) ? a : 0.3 * a + 0.59 * b + 0.11 * c) / scale, alpha];
}

/** Whether the nearest background is dark, or, if there is none to read, the text is light. */
function surroundingsAreDark(element: Element): boolean {
  let node: Element | undefined = element;
  while ((node = node.parentElement ?? (node.getRootNode() as ShadowRoot).host)) {
    const [lightness, alpha] = measure(getComputedStyle(node).backgroundColor);
    if (alpha > 0.5 && lightness >= 0) return lightness < 0.5;
  }
  return measure(getComputedStyle(element).color)[0] > 0.5;
}

/** Picks light or dark, and follows the page when its theme switch is used. */
export class Theme implements ReactiveController {
  readonly #host: ReactiveElement;
  #connection?: AbortController;
  #dark = false;

  constructor(host: ReactiveElement) {
    (this.#host = host).addController(this);
  }

  /** The theme to draw in, given the author's choice. */
  resolve(chosen: string | undefined): 'light' | 'dark' {
    return chosen === 'light' || chosen === 'dark' ? chosen : this.#dark ? 'dark' : 'light';
  }

  hostConnected(): void {
    const { signal } = (this.#connection = new AbortController());
    const { documentElement, body, defaultView: view } = this.#host.ownerDocument;
    const check = (): void => {
      const dark = surroundingsAreDark(this.#host);
      if (dark !== this.#dark) this.#host.requestUpdate();
      this.#dark = dark;
    };
    const observer = new MutationObserver(check);
    for (const root of [documentElement, body])
      if (root) observer.observe(root, { attributes: true });
    signal.addEventListener('abort', () => observer.disconnect());
    view?.matchMedia('(prefers-color-scheme: dark)').addEventListener('change', check, { signal });
    view?.addEventListener('load', check, { signal });
    view?.addEventListener(
      'transitionend',
      (event) =>
        /color/.test(event.propertyName) && (event.target as Node).contains(this.#host) && check(),
      { signal },
    );
    check();
  }

  hostDisconnected(): void {
    this.#connection?.abort();
  }
}
