/** The types that a `data-*` attribute can be declared with, and how a table of them is read. */

export interface AttributeType<Value> {
  /** `text` is undefined if the attribute is absent. Never throws. */
  parse(text: string | undefined): Value;
  /** What is wrong with the text, as the end of a sentence that starts with the attribute. */
  problem?(text: string, element: Element): string | false | undefined;
}

/** Types by name, without the `data-` prefix. */
export type AttributeTable<Data> = { readonly [Name in keyof Data]: AttributeType<Data[Name]> };

/** The values that a table gives. */
export type DataOf<Table> = {
  readonly [Name in keyof Table]: Table[Name] extends AttributeType<infer Value> ? Value : never;
};

export function attribute(element: Element, name: string): string | undefined {
  return element.getAttribute(`data-${name}`) ?? undefined;
}

export function readAttributes<Data>(element: Element, table: AttributeTable<Data>): Data {
  const data = {} as Data;
  for (const name in table) data[name] = table[name].parse(attribute(element, name));
  return data;
}

/** A message about the first attribute that cannot be used; empty if there is none. */
export function findProblem<Data>(element: Element, table: AttributeTable<Data>): string {
  for (const name in table) {
    const text = attribute(element, name);
    const problem = text !== undefined && table[name].problem?.(text, element);
    if (problem) return `data-${name}="${text.slice(0, 200)}" ${problem}`;
  }
  return '';
}

export const text: AttributeType<string | undefined> = { parse: (text) => text };

export const url: AttributeType<string | undefined> = {
  ...text,
  problem: (text) => !text.trim() && 'must be a URL.',
};

/** A switch that may also say something: its text, or undefined if it is absent or off. */
export const textUnlessOff: AttributeType<string | undefined> = {
  parse: (text) => (/^\s*(false|off)\s*$/i.test(text ?? 'off') ? undefined : text),
};

export function toggle(byDefault = false): AttributeType<boolean> {
  return {
    parse: (text) => (text === undefined ? byDefault : textUnlessOff.parse(text) !== undefined),
  };
}

export const words: AttributeType<string[]> = { parse: (text) => text?.match(/[^\s,]+/g) ?? [] };

export function seconds(byDefault: number): AttributeType<number> {
  const parse = (text?: string): number => Number(text?.trim() || byDefault);
  return {
    parse,
    problem: (text) => !(parse(text) >= 0) && 'must be a number of seconds, or 0 for no limit.',
  };
}

function parseList(text = '[]'): string[] | undefined {
  try {
    const items = JSON.parse(text) as unknown[];
    const isValid = items.every((item) => typeof item === 'string' || typeof item === 'number');
    return isValid ? items.map(String) : undefined;
  } catch {
    return undefined;
  }
}

export const jsonList: AttributeType<string[]> = {
  parse: (text) => parseList(text) ?? [],
  problem: (text) =>
    !parseList(text) && `must be a JSON array of strings or numbers, such as '["a", 1]'.`,
};

/** What a selector names, in the element's own tree, its document or the kit's. Throws if it is no selector. */
export function select(element: Element, selector: string): Element | null {
  return (
    (element.getRootNode() as Document).querySelector(selector) ??
    element.ownerDocument.querySelector(selector) ??
    document.querySelector(selector)
  );
}

/** Names another element of the page, which `refuse` may find fault with. */
export function selector(
  refuse?: (found: Element) => string | false,
): AttributeType<string | undefined> {
  return {
    ...text,
    problem(text, element) {
      let found;
      try {
        found = select(element, text);
      } catch {
        return 'is not a CSS selector, such as "#id".';
      }
      if (!found)
        return `matches nothing on this page.${text.includes('#') ? '' : ' An id needs its #.'}`;
      return found.contains(element) ? 'holds this element itself.' : refuse?.(found);
    },
  };
}
