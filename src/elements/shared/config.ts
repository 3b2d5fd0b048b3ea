/** Reads `data-*` attributes. Each reader throws a message that names the attribute and the fix. */

const DEFAULT_TIMEOUT = 30;

export function attribute(element: Element, name: string): string | undefined {
  return element.getAttribute(`data-${name}`) ?? undefined;
}

export function refuse(element: Element, name: string, problem: string): never {
  throw new Error(`data-${name}="${attribute(element, name)?.slice(0, 200)}" ${problem}`);
}

export function isOn(element: Element, name: string, absent = false): boolean {
  const value = attribute(element, name);
  return value === undefined ? absent : !/^\s*(false|off)\s*$/i.test(value);
}

export function words(element: Element, name: string): string[] {
  return attribute(element, name)?.match(/[^\s,]+/g) ?? [];
}

export function readArgs(element: Element): string[] {
  try {
    const args = JSON.parse(attribute(element, 'args') ?? '[]') as unknown[];
    if (args.every((arg) => typeof arg === 'string' || typeof arg === 'number'))
      return args.map(String);
  } catch {
    // Reported below, as any other wrong value is.
  }
  return refuse(element, 'args', `must be a JSON array of strings or numbers, such as '["a", 1]'.`);
}

export function readTimeout(element: Element): number {
  const seconds = Number(attribute(element, 'timeout')?.trim() || DEFAULT_TIMEOUT);
  return seconds >= 0
    ? seconds
    : refuse(element, 'timeout', 'must be a number of seconds, or 0 for no limit.');
}

export function readEnv(element: Element): Record<string, string> {
  const variables = [...element.attributes].filter(({ name }) =>
    /^data-(?!(href|args|argv0)$)/.test(name),
  );
  return Object.fromEntries(variables.map(({ name, value }) => [name.slice(5), value]));
}

/** Checks the attributes that every element has. */
export function checkCommon(element: Element): void {
  readArgs(element);
  readTimeout(element);
  if (!/^(auto|light|dark|)$/.test(attribute(element, 'theme') ?? '')) {
    refuse(element, 'theme', 'must be auto, light or dark.');
  }
  if (words(element, 'allow').some((grant) => grant !== 'js'))
    refuse(element, 'allow', 'must be "js".');
  for (const name of ['src', 'href'])
    if (attribute(element, name)?.trim() === '') refuse(element, name, 'must be a URL.');
}

/** The element that an attribute's selector names, in the element's own tree or the document. */
export function select(element: Element, name: string): Element | undefined {
  const selector = attribute(element, name);
  if (selector === undefined) return undefined;
  let found;
  try {
    found =
      (element.getRootNode() as Document).querySelector(selector) ??
      document.querySelector(selector);
  } catch {
    refuse(element, name, 'is not a CSS selector, such as "#id".');
  }
  if (found?.contains(element)) refuse(element, name, 'holds this element itself.');
  return found ?? refuse(element, name, 'matches nothing on this page. An id needs its #.');
}
