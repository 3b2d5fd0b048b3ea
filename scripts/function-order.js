// Puts functions that read alike next to each other, since gzip codes a near repeat in fewer bits
// and cannot see one more than 32 KB back. Declarations are hoisted, so their order has no effect.
import MagicString from 'magic-string';

/** Two functions are alike by the runs of this many characters that they share. */
const RUN = 6;

/** How much of its pull a function keeps with each one that is placed after it. */
const DECAY = 0.8;

/** The body of a bundle's wrapper, which is the first block to start with "use strict". */
function wrapperIn(node) {
  if (node.type === 'BlockStatement' && node.body[0]?.directive) return node;
  for (const child of Object.values(node)) {
    const found = child && typeof child === 'object' && wrapperIn(child);
    if (found) return found;
  }
}

function runsOf(text) {
  return new Set(Array.from({ length: text.length - RUN + 1 }, (_, i) => text.slice(i, i + RUN)));
}

/** Takes each time the node that is most like those just taken. A rare run counts for more. */
function bySimilarity(nodes, code) {
  const left = nodes.map((node) => ({
    node,
    runs: runsOf(code.slice(node.start, node.end)),
    pull: 0,
  }));
  const holders = new Map();
  for (const item of left) {
    for (const run of item.runs) (holders.get(run) ?? holders.set(run, []).get(run)).push(item);
  }
  const ordered = [];
  while (left.length) {
    const next = left.reduce((best, item) => (item.pull > best.pull ? item : best));
    left.splice(left.indexOf(next), 1);
    ordered.push(next.node);
    for (const item of left) item.pull *= DECAY;
    for (const run of next.runs) {
      const items = holders.get(run);
      for (const item of items) item.pull += 1 / items.length / item.runs.size;
    }
  }
  return ordered;
}

/** Gathers the top-level functions of a minified chunk at its start. */
export function orderFunctions() {
  return {
    name: 'order-functions',
    renderChunk(code) {
      const [, first, ...rest] = wrapperIn(this.parse(code)).body;
      const functions = rest.filter(({ type }) => type === 'FunctionDeclaration');
      const text = new MagicString(code);
      for (const { start, end } of bySimilarity(functions, code))
        text.move(start, end, first.start);
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}
