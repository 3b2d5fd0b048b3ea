import { fail } from '../../language/errors.js';
import { chargeElements } from '../../language/limits/meter.js';
import { Hash } from '../../language/values/hash.js';
import { keyName } from '../../language/values/key-name.js';
import { isSequence } from '../../language/values/list.js';
import { isCollection, scalarText } from '../../language/values/printing.js';
import { Foreign, isCallable, isTruthy, typeOf, type Value } from '../../language/values/values.js';
import { checkAttribute, checkStyle, checkTag, isEvent } from './allowed.js';

/** A view is drawn in one go, so its size is bounded. Text counts as a node for each 100 characters. */
export const MAX_NODES = 10_000;
const MAX_DEPTH = 200;
const SWITCHES = /^(checked|disabled|hidden|multiple|open|readonly|selected)$/;

export type Child = UiElement | string;

export function checkNodes(count: number): void {
  if (count > MAX_NODES) fail('view too large: the limit is 10,000 nodes');
}

function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) fail(`view nested too deeply: the limit is ${MAX_DEPTH} levels`);
}

const sizeOf = (child: Child): number =>
  typeof child === 'string' ? 1 + child.length / 100 : child.size;

/** A description of an element. simia code never holds the element itself. */
export class UiElement extends Foreign {
  readonly type = 'VIEW';
  readonly size: number;
  readonly depth: number;

  constructor(
    readonly tag: string,
    readonly attributes: Readonly<Record<string, unknown>>,
    readonly children: readonly Child[] = [],
    readonly handlers: Readonly<Record<string, Value>> = {},
  ) {
    super();
    const texts = Object.values(attributes).filter((value) => typeof value === 'string');
    this.size = [...children, texts.join('')].reduce((size, child) => size + sizeOf(child), 0);
    this.depth =
      1 +
      children.reduce(
        (depth, child) => Math.max(depth, typeof child === 'string' ? 0 : child.depth),
        0,
      );
    checkNodes(this.size);
    checkDepth(this.depth);
    chargeElements(32 + children.length);
  }

  describe(): string {
    return `<${this.tag}> (ui.show draws it)`;
  }

  override retained(): Value[] {
    return [...this.children, ...Object.values(this.handlers)];
  }
}

export function textOf(value: Value, what: string): string {
  if (isCollection(value) || isCallable(value) || value instanceof Foreign)
    fail(`${what} cannot be ${typeOf(value)}`);
  return scalarText(value);
}

/** The tag of a run of children, which has no element of its own. */
export const FRAGMENT = '';

/**
 * Turns anything plain into text. A nil or an array keeps its place as a fragment, so that what
 * follows it is patched, and keeps the focus, when it changes.
 */
export function toChildren(values: Value[]): Child[] {
  let count = 0;
  const convert = (value: Value, depth: number): Child => {
    checkNodes(++count + (isSequence(value) ? value.length : 0));
    checkDepth(depth);
    if (value === null) return new UiElement(FRAGMENT, {});
    if (isSequence(value))
      return new UiElement(
        FRAGMENT,
        {},
        value.toArray().map((item) => convert(item, depth + 1)),
      );
    return value instanceof UiElement ? value : textOf(value, 'a child of a view');
  };
  return values.map((value) => convert(value, 0));
}

function toStyle(value: Value): Record<string, string> {
  const pairs =
    value instanceof Hash
      ? [...value.entries()].flatMap(([name, item]) =>
          item === null ? [] : [[keyName(name), textOf(item, 'a style')]],
        )
      : textOf(value, 'a style')
          .split(';')
          .filter((rule) => rule.trim())
          .map((rule) => rule.split(/:(.*)/s, 2).map((part) => part.trim()));
  for (const [name, text = ''] of pairs) checkStyle(name, text);
  return Object.fromEntries(pairs);
}

/** `ui.el`. Everything is checked here, so that an error points at the call. */
export function element(tag: string, rest: Value[]): UiElement {
  checkTag(tag);
  const given = rest[0] instanceof Hash ? (rest.shift() as Hash) : new Hash();
  const attributes: Record<string, unknown> =
    tag === 'a' ? { target: '_blank', rel: 'noopener noreferrer' } : {};
  const handlers: Record<string, Value> = {};
  for (const [key, value] of given.entries()) {
    const name = keyName(key);
    if (value === null) continue;
    if (isEvent(name))
      handlers[name] = isCallable(value)
        ? value
        : fail(`${name} must be a function, got ${typeOf(value)}`);
    else if (name === 'style') attributes.style = toStyle(value);
    else {
      const text = isCallable(value) ? '' : textOf(value, `the attribute "${name}"`);
      checkAttribute(tag, name, text);
      attributes[name] = SWITCHES.test(name)
        ? isTruthy(value)
        : textOf(value, `the attribute "${name}"`);
    }
  }
  return new UiElement(tag, attributes, toChildren(rest), handlers);
}
