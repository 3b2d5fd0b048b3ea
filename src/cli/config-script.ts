/** Reads a setting from a configuration that is JavaScript or TypeScript, without running it. */

const TOKEN = new RegExp(
  [
    /\/\/.*|\/\*[^]*?\*\//,
    /'(?:\\.|[^\\'\n])*'|"(?:\\.|[^\\"\n])*"|`(?:\\[^]|[^\\`])*`/,
    // A regular expression may hold quotes and brackets.
    /(?<=[(,=:[]\s*)\/(?:\\.|\[(?:\\.|[^\\\]\n])*\]|[^\\/[\n])+\//,
    /[\w$]+|\.\.\.|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** The text of a string that has no escape and no substitution. */
function literal(token = ''): string | undefined {
  return /^(['"`])((?:(?!\$\{)[^\\])*)\1$/.exec(token)?.[2];
}

/** The items of the object or the array that `tokens` start with. */
function itemsOf(tokens: string[]): string[][] {
  const items: string[][] = [[]];
  let depth = 0;
  for (const token of tokens.slice(1)) {
    if (/^[{[(]$/.test(token)) depth++;
    else if (/^[}\])]$/.test(token) && depth-- === 0) break;
    if (token === ',' && depth === 0) items.push([]);
    else items.at(-1)!.push(token);
  }
  return items.filter((item) => item.length);
}

/** The tokens from the exported object on, past calls such as `defineConfig(` and one variable. */
function exportedObject(tokens: string[]): string[] | undefined {
  const after = (...words: string[]): string[] | undefined => {
    const at = tokens.findIndex((_, i) => words.every((word, j) => tokens[i + j] === word));
    return at < 0 ? undefined : tokens.slice(at + words.length);
  };
  const unwrap = (rest: string[] = []): string[] =>
    rest[1] === '(' && /^\w/.test(rest[0]) ? unwrap(rest.slice(2)) : rest;
  let value = unwrap(after('export', 'default') ?? after('module', '.', 'exports', '='));
  const variable = after('const', value[0]) ?? after('let', value[0]);
  if (variable) value = unwrap(variable.slice(variable.indexOf('=') + 1));
  return value[0] === '{' ? value : undefined;
}

function valueAt(tokens: string[], [key, ...deeper]: string[]): string | null | undefined {
  if (key === undefined) {
    const value = tokens[0] === '[' ? (itemsOf(tokens)[0] ?? []) : tokens;
    return (value.length === 1 ? literal(value[0]) : undefined) ?? null;
  }
  if (tokens[0] !== '{') return null;
  const items = itemsOf(tokens);
  const item = items.findLast(([name]) => (literal(name) ?? name) === key);
  if (item) return item[1] === ':' ? valueAt(item.slice(2), deeper) : null;
  return items.some(([first]) => first === '...') ? null : undefined;
}

/** Gives what `Config.get` does. `key` may be a path, such as `vite.publicDir`. */
export function scriptSetting(text: string, key: string): string | null | undefined {
  const tokens = (text.match(TOKEN) ?? []).filter((token) => !/^\/[/*]/.test(token));
  const object = exportedObject(tokens);
  return object ? valueAt(object, key.split('.')) : null;
}
