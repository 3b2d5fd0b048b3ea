import { jsonList, text, url, words } from '../base/attribute-types.js';
import type { AttributeType, DataOf } from '../base/attribute-types.js';
import { isSyntaxName, SYNTAX_NAMES } from '../syntaxes/index.js';

function parseObject(json = '{}'): Record<string, string> | undefined {
  try {
    const object = JSON.parse(json) as object;
    const entries = Object.entries(object);
    const isFlat = entries.every(([, value]) => ['string', 'number'].includes(typeof value));
    if (object.constructor !== Object || !isFlat) return undefined;
    return Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
  } catch {
    return undefined;
  }
}

const jsonObject: AttributeType<Record<string, string>> = {
  parse: (json) => parseObject(json) ?? {},
  problem: (json) =>
    !parseObject(json) && `must be a JSON object of strings or numbers, such as '{"HOME": "/"}'.`,
};

export const LANGUAGE_ATTRIBUTES = {
  /** Its names, with spaces between. The first is the terminal's command; the last is its files' extension. */
  name: {
    ...words,
    problem(list: string) {
      if (!/^[\p{L}\p{N}_.:+#\s,-]*$/u.test(list)) return 'must be words, such as "python py".';
      return words.parse(list.toLowerCase()).includes('simia') && "is the kit's own language.";
    },
  },
  /** URL of a WebAssembly program (WASI, Go or TinyGo), or of a JavaScript module that ends in `.js` or `.mjs`. */
  href: url,
  /** The arguments that run a snippet; `["{file}"]` by default. `{file}` is a file that holds the code, and `{code}` is the code. With neither, the code is standard input. */
  args: { ...jsonList, parse: (json = '["{file}"]') => jsonList.parse(json) },
  /** The arguments that start a prompt; none by default. */
  'repl-args': jsonList,
  /** Environment variables, as a JSON object. */
  env: jsonObject,
  /** URL of the `wasm_exec.js` of the compiler that built `data-href`. */
  exec: text,
  /** The function that is given each snippet or entry: a Go program's global one, or a module's export. */
  eval: text,
  /** Words to highlight. */
  keywords: words,
  /** What starts a line comment. */
  comment: text,
  /** A known language to highlight it as: `python`, `lua`, `sql`, `ruby`, `javascript`, `go` or `simia`. */
  syntax: {
    ...text,
    problem: (name: string) => !isSyntaxName(name) && `must be one of ${SYNTAX_NAMES.join(', ')}.`,
  },
};

export type LanguageData = DataOf<typeof LANGUAGE_ATTRIBUTES>;
