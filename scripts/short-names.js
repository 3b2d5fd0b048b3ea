// Shortens the kit's own property names in `simia.js` and its parts, which a minifier dare not do.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import MagicString from 'magic-string';
import { nodesOf } from './rollup-plugins.js';

/**
 * A name belongs here only if every use of it in src/ is the kit's own. It must not be public,
 * stored, looked up by a string, sent to a worker, or shared with the DOM or a library.
 */
const INTERNAL = `
  abandon accept addCall advance age announcer arity attached base binding borrower branches button
  callee calm canStop captured cell cells census check child clears closure compiled complain
  condition configured connect console contents deadline declared depth describe detach dialogue
  discard divert draft draw drop droppedCharacters droppedLines earlierBytes edit element elements
  emit endInput endLine enter exclusive execute expandsRanges expected exported failRead failWrite
  fiber fibers field finish fixed flag flooded flush form frame fuel globals halvings hasSelection
  hasValue heat held here hold hotCode hotSession idle indexed interrupt intrinsic isEmpty isOverdue
  isReading isSealed isUnseen items jump land later library lineEnd lineStart linger lingers linkify
  links litter locate loop misses modules moreCalls move mutable names nearby node offsetOf onChange
  onDraw onEdit opening openWhenSeen operator otherwise overwrite owner parameters parent peek
  perform pinned place problem promise pushInPlace pushTask putInPlace queue ready recall record
  references refresh refuels registers release report reserve resume revalidate revision rewind
  right roots runNow runs scalar schedule scopes scroller seen sees setInPlace settle setupSrc share
  shelved show signature slot slots spans specifier startAgain started startsLine steps subject
  submit swap take takesAnyLine task textarea textBytes times toArray toolbar trace translate
  triggers unclosed unit used variable variables views volatile warm where word workspace
`
  .trim()
  .split(/\s+/);

const LETTERS = [...'tesinrohlupdfgmvwkqjz'];

/** The commonest names get the shortest, and none gets one that the kit already uses. */
function assignNames() {
  const code = readdirSync('build', { recursive: true })
    .filter((path) => path.endsWith('.js'))
    .map((path) => readFileSync(`build/${path}`, 'utf8'))
    .join();
  const uses = (name) => code.match(new RegExp(`\\.${name}\\b|\\b${name}:`, 'g'))?.length ?? 0;
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const free = [...LETTERS, ...pairs].filter((name) => !uses(name));
  const counts = INTERNAL.map((name) => [name, uses(name)]).sort(([, a], [, b]) => b - a);
  return new Map(counts.map(([name], i) => [name, free[i]]));
}

export function shortNames() {
  const short = assignNames();
  return {
    name: 'short-names',
    transform(code, id) {
      if (!id.startsWith(resolve('build'))) return null;
      const edited = new MagicString(code);
      const tree = this.parse(code);
      for (const type of ['MemberExpression', 'Property', 'MethodDefinition']) {
        for (const { key, property = key, computed, shorthand } of nodesOf(type, tree)) {
          const name = property.type === 'Identifier' && !computed && short.get(property.name);
          if (shorthand && name) edited.prependRight(property.start, `${name}:`);
          else if (name) edited.update(property.start, property.end, name);
        }
      }
      // The compiled tier also names properties in the code that it writes.
      if (id.startsWith(resolve('build/language/jit'))) {
        const literals = ['TemplateElement', 'Literal'].flatMap((type) => nodesOf(type, tree));
        for (const { start, end } of literals) {
          for (const { 0: name, index } of code.slice(start, end).matchAll(/(?<=\.)\w+/g)) {
            if (short.has(name))
              edited.update(start + index, start + index + name.length, short.get(name));
          }
        }
      }
      return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary' }) };
    },
  };
}
