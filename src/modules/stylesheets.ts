/**
 * Styles shadow roots with constructed sheets, which no Content-Security-Policy refuses. Such a sheet
 * belongs to one document, and a root that moves to another loses it.
 */
const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();
const stylesOf = new WeakMap<ShadowRoot, Set<string>>();

export function addStyles(root: ShadowRoot, css: string): void {
  stylesOf.set(root, (stylesOf.get(root) ?? new Set()).add(css));
  const { ownerDocument } = root;
  // A template's document has no window, and shows nothing.
  if (!ownerDocument.defaultView) return;
  const made = sheets.get(ownerDocument) ?? new Map<string, CSSStyleSheet>();
  let sheet = made.get(css);
  if (!sheet) (sheet = new ownerDocument.defaultView.CSSStyleSheet()).replaceSync(css);
  sheets.set(ownerDocument, made.set(css, sheet));
  if (!root.adoptedStyleSheets.includes(sheet))
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Gives a root that has moved to another document its styles again. */
export function restoreStyles(root: ShadowRoot): void {
  for (const css of stylesOf.get(root) ?? []) addStyles(root, css);
}
