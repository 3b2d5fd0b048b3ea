// Leaves out of the script builds what the elements do not use of Lit.
import { fileURLToPath } from 'node:url';

/** Files of Lit that are dropped unless something is taken from them. */
const OPTIONAL = /css-tag\.js$/;

export function leanLit() {
  const standIn = fileURLToPath(new URL('lit-css.js', import.meta.url));
  return {
    name: 'lean-lit',
    resolveId: (id, importer) =>
      id === './css-tag.js' && importer.endsWith('reactive-element.js') ? standIn : null,
    transform: (_code, id) => (OPTIONAL.test(id) ? { moduleSideEffects: false } : null),
  };
}
