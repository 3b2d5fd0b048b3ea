// simia's values in plain JavaScript. Nothing here changes an array or a Map: every write copies.
// An integer is a number, a hash is a Map, and nil is null.

/** An error that the program must meet too. */
export class Failure {}

/** The program did something that the model has no rule for, or grew too large. */
export class Unmodelled {}

export class Float {
  constructor(value) {
    this.value = value;
  }
}

function expect(holds, value) {
  if (!holds) throw new Unmodelled();
  return value;
}

const isNumber = (value) => typeof value === 'number' || value instanceof Float;
const number = (value) => expect(isNumber(value), value?.value ?? value);
export const int = (value) => expect(Number.isInteger(value) && Math.abs(value) < 1e9, value);
export const list = (value) => expect(Array.isArray(value), value);
export const hash = (value) => expect(value instanceof Map, value);
const key = (value) => (typeof value === 'string' ? value : int(value));

/** How many values printing `value` would visit. `a[i] = a` doubles it. */
function weigh(value) {
  if (!Array.isArray(value) && !(value instanceof Map)) return 1;
  let weight = 1;
  for (const item of value.values()) weight += weigh(item);
  return weight;
}
export const bounded = (value) => expect(weigh(value) < 1500, value);

export function show(value) {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (value instanceof Map) return `{${[...value].map(([k, v]) => `${k}: ${show(v)}`).join(', ')}}`;
  if (value instanceof Float) return value.value % 1 ? `${value.value}` : value.value.toFixed(1);
  return `${value ?? 'nil'}`;
}

export function equal(a, b) {
  if (isNumber(a) && isNumber(b)) return number(a) === number(b);
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => equal(item, b[i]));
  if (a instanceof Map && b instanceof Map)
    return a.size === b.size && [...a].every(([k, item]) => b.has(k) && equal(item, b.get(k)));
  return a === b;
}

export function add(a, b) {
  if (a === null) throw new Failure();
  if (Array.isArray(a)) return [...a, ...list(b)];
  const sum = number(a) + number(b);
  expect(Math.abs(sum) < 1e9);
  return a instanceof Float || b instanceof Float ? new Float(sum) : sum;
}

export const remainder = (a, b) => expect(b !== 0, int(a) % int(b));

export const index = (subject, k) =>
  (subject instanceof Map ? subject.get(key(k)) : list(subject)[int(k)]) ?? null;

export const contains = (item, subject) =>
  subject instanceof Map ? subject.has(key(item)) : list(subject).some((x) => equal(x, item));

/** A copy of `subject` in which `change` has replaced the part that `path` leads to. */
export function update(subject, path, change) {
  if (!path.length) return change(subject);
  if (subject === null) throw new Failure();
  const [k, ...deeper] = path;
  const part = update(index(subject, k), deeper, change);
  if (subject instanceof Map) return new Map(subject).set(k, part);
  if (k < 0 || k >= subject.length) throw new Failure();
  return subject.with(k, part);
}

export const BUILTINS = {
  len: (items) => (items instanceof Map ? items.size : list(items).length),
  push: (items, item) => [...list(items), item],
  append: (items, item) => [...list(items), item],
  first: (items) => list(items)[0] ?? null,
  last: (items) => list(items).at(-1) ?? null,
  rest: (items) => (list(items).length ? items.slice(1) : null),
  pop(items) {
    if (!list(items).length) throw new Failure();
    return [items.slice(0, -1), items.at(-1)];
  },
  slice: (items, start, end) => list(items).slice(int(start), end === undefined ? end : int(end)),
  reverse: (items) => list(items).toReversed(),
  repeat: (items, count) => Array(count).fill(list(items)).flat(),
  sum: (items) => list(items).reduce((total, item) => add(total, int(item)), 0),
  sort: (items) =>
    list(items)
      .map(int)
      .toSorted((a, b) => a - b),
  map: (items, f) => list(items).map((item) => f(item)),
  reduce: (items, initial, f) => list(items).reduce((all, item) => f(all, item), initial),
  put: (table, k, item) => new Map(hash(table)).set(key(k), item),
  delete: (table, k) => (key(k), new Map([...hash(table)].filter(([other]) => other !== k))),
  get: (table, k, otherwise) => (hash(table).has(key(k)) ? table.get(k) : otherwise),
  merge: (table, other) => new Map([...hash(table), ...hash(other)]),
  values: (table) => [...hash(table).values()],
  fail() {
    throw new Failure();
  },
};

/** The variables of one block. The outermost records each state that its variables pass through. */
export class Scope {
  variables = new Map();

  constructor(outer) {
    this.outer = outer;
    this.run = outer?.run ?? { steps: 0, output: '', states: [] };
  }

  #holder(name) {
    return this.variables.has(name) ? this : this.outer?.#holder(name);
  }

  get(name) {
    const holder = this.#holder(name);
    return holder ? holder.variables.get(name) : BUILTINS[name];
  }

  declare(name, value) {
    this.variables.set(name, bounded(value));
    if (!this.outer) this.#record();
  }

  assign(name, value) {
    this.#holder(name).declare(name, value);
  }

  log(value) {
    this.run.output += `${show(bounded(value))}\n`;
    this.#record();
  }

  #record() {
    if (this.outer) return this.outer.#record();
    this.run.states.push({ output: this.run.output, variables: new Map(this.variables) });
  }

  step() {
    expect(++this.run.steps < 1200);
  }
}
