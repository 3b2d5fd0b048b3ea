// Random expressions of a given type. `g` is a Generator, from index.js.
import { add, contains, equal, Float, int, remainder } from './model.js';
import * as n from './nodes.js';

/** The type of each array's elements. `nest` holds anything, itself included. */
export const ELEMENT = {
  list: 'int',
  grid: 'list',
  tables: 'table',
  records: 'record',
  grids: 'grid',
  nest: 'any',
};
/** The type of each hash's values. */
export const VALUE = { table: 'int', groups: 'list' };
export const FIELDS = { x: 'int', w: 'number', items: 'list', tags: 'table' };
export const COLLECTIONS = [...Object.keys(ELEMENT), ...Object.keys(VALUE), 'record'];

/** On both sides of each size at which an engine might change how it stores a collection. */
const SIZES = [0, 1, 2, 3, 4, 7, 8, 9, 10, 12, 15, 16, 17, 31, 32, 33, 40, 63, 64, 65, 80];

const count = (length, make) => Array.from({ length }, (_, i) => make(i));
export const range = (length) => n.constant(count(length, Number), `0..${length}`);
const keyAt = (i, style) => (style === 'int' || (style === 'mixed' && i % 2) ? i : `k${i}`);

/** A new value that shares nothing with any variable. */
export function fresh(g, type, isInner = false) {
  if (type === 'int' || type === 'any') return n.constant(g.below(100));
  if (type === 'number') {
    const value = g.below(9) / 4;
    return g.oneIn(5) ? fresh(g, 'int') : n.constant(new Float(value), value.toFixed(2));
  }
  if (type === 'record') {
    const fields = Object.entries(FIELDS).map(([key, of]) => [key, fresh(g, of, true)]);
    return n.record(g.oneIn(4) ? fields.reverse() : fields);
  }
  const size = g.pick(isInner && !g.oneIn(4) ? SIZES.slice(1, 10) : SIZES);
  if (type in VALUE) {
    const style = g.pick(['int', 'string', 'mixed']);
    const length = type === 'table' ? size : size % 13;
    return n.record(count(length, (i) => [keyAt(i, style), fresh(g, VALUE[type], true)]));
  }
  const item = () => fresh(g, ELEMENT[type], true);
  if (ELEMENT[type] === 'int' || type === 'nest')
    return n.constant(count(size, Number), g.oneIn(4) ? `range(0, ${size})` : `[...0..${size}]`);
  if (g.oneIn(2)) return n.array(...count(1 + g.below(3), item));
  const length = isInner || type === 'grids' ? 2 : size % 21;
  if (g.oneIn(2)) return n.call('repeat', n.array(item()), n.constant(length));
  return n.call('map', range(length), n.lambda(['_'], n.block(item())));
}

export function hashKey(g) {
  const i = g.below(g.pick([3, 3, 12, 90]));
  return g.choose(
    () => n.constant(i),
    () => n.field(`k${i}`),
    () => expression(g, 'int', 0),
    () => {
      const number = expression(g, 'int', 0);
      return n.form(`"k#{${number.text}}"`, [number], (value) => `k${int(value)}`);
    },
  );
}

function position(g, subject) {
  const within = (size) => n.binary(expression(g, 'int', 0), '%', size, remainder);
  return g.choose(
    () => n.constant(0),
    () => n.constant(g.below(3)),
    () => n.constant(g.below(10)),
    () => within(n.constant(g.pick([2, 3, 9]))),
    () => within(n.call('len', subject)),
  );
}

/** The types of the parts of a `type`, each with a way to make its key. */
function partsOf(type) {
  if (type in ELEMENT) return [[ELEMENT[type], position]];
  if (type in VALUE) return [[VALUE[type], hashKey]];
  if (type !== 'record') return [];
  return Object.entries(FIELDS).map(([key, of]) => [of, () => n.field(key)]);
}

/** Every way from a value of type `from` to a part of type `to`. */
const routes = (from, to) =>
  from === to
    ? [[]]
    : partsOf(from).flatMap(([of, key]) => routes(of, to).map((route) => [key, ...route]));

/** A variable or a part of one, such as `a[i].items`; undefined if none holds a `type`. */
export function place(g, type, variables = g.variables) {
  const holders = variables.filter((variable) => routes(variable.type, type).length);
  const exact = holders.filter((variable) => variable.type === type);
  const variable = g.recent(exact.length && g.oneIn(2) ? exact : holders);
  if (!variable) return undefined;
  let node = n.name(variable.name);
  const keys = g.pick(routes(variable.type, type)).map((makeKey) => {
    // A key is made of plain variables, so that it does not hold places without end.
    const plain = g.variables.filter((other) => other.type === 'int');
    const key = g.within({ variables: plain }, () => makeKey(g, node));
    node = n.part(node, key);
    return key;
  });
  return { name: variable.name, keys, node };
}

/** Calls a function of the program, with `subject` for each parameter that can take it. */
export function invoke(g, f, depth, type, subject) {
  const args = f.parameters.map((of) =>
    of === type && !g.oneIn(4) ? subject : expression(g, of, depth),
  );
  return (g.oneIn(4) ? n.pipe : n.call)(f.name, ...args, f.levels);
}

/** A version of `subject`, which is a collection. */
export function derived(g, type, subject, depth) {
  const make = (of) => expression(g, of, depth);
  const functions = g.functions.filter((f) => f.result === type && f.parameters.includes(type));
  if (functions.length && g.oneIn(2)) return invoke(g, g.recent(functions), depth, type, subject);
  const call = (f, ...args) => (g.oneIn(5) ? n.pipe : n.call)(f, subject, ...args);
  if (type === 'record') {
    const [key, of] = g.pick(Object.entries(FIELDS));
    return g.choose(
      () => n.spreadHash(subject, n.constant(key), make(of)),
      () => call('put', n.constant(key), make(of)),
      () => call('put', n.constant('extra'), make('int')),
      () => call('delete', n.constant('extra')),
      () => n.call('put', call('delete', n.constant(key)), n.constant(key), make(of)),
    );
  }
  if (type in VALUE) {
    const key = hashKey(g);
    return g.choose(
      () => call('put', key, make(VALUE[type])),
      () => call('put', key, make(VALUE[type])),
      () => call('delete', key),
      () => n.call('put', call('delete', key), key, make(VALUE[type])),
      () => n.spreadHash(subject, key, make(VALUE[type])),
      () => call('merge', make(type)),
    );
  }
  const item = () => make(ELEMENT[type]);
  return g.choose(
    () => call('push', item()),
    () => call('append', item()),
    () => n.binary(subject, '+', n.array(item()), add),
    () => call('rest'),
    () => n.part(call('pop'), n.constant(0)),
    () => n.sliced(subject, g.below(3), g.oneIn(2) ? -1 : g.pick(SIZES) + 2),
    () => call('slice', n.constant(0), n.constant(-1)),
    () => call('slice', n.constant(g.below(3)), n.constant(g.pick(SIZES) + 2)),
    () =>
      g.choose(
        () => n.spread(subject, item()),
        () => n.binary(n.array(item()), '+', subject, add),
        () => n.binary(subject, '+', make(type), add),
        () => call(type === 'list' ? g.pick(['sort', 'reverse']) : 'reverse'),
      ),
    () =>
      g.oneIn(2)
        ? call('map', g.lambda([ELEMENT[type]], ELEMENT[type], depth))
        : n.call('reduce', range(3), subject, g.lambda([type, 'int'], type, depth)),
  );
}

export function condition(g, depth) {
  const make = (type) => expression(g, type, depth);
  const type = g.pick(g.types);
  return g.choose(
    () => n.binary(make(type), '==', make(type), equal),
    () => n.binary(make('int'), 'in', make('list'), contains),
    () => n.binary(hashKey(g), 'in', make('table'), contains),
    () => n.binary(make('int'), '<', make('int'), (a, b) => int(a) < int(b)),
    () => n.binary(make('int'), '%', n.constant(2), remainder),
  );
}

export function expression(g, type, depth) {
  if (type === 'any') return expression(g, g.pick(['int', ...g.types]), depth);
  if (depth <= 0 || g.oneIn(3))
    return (!g.oneIn(type === 'int' ? 3 : 12) && place(g, type)?.node) || fresh(g, type, true);
  const make = (of) => expression(g, of, depth - 1);
  const functions = g.functions.filter((f) => f.result === type);
  const holder = (types) => Object.keys(types).find((of) => types[of] === type);
  const options = [];
  if (functions.length) options.push(() => invoke(g, g.recent(functions), depth - 1));
  if (holder(ELEMENT))
    options.push(
      () => n.call(g.pick(['first', 'last']), make(holder(ELEMENT))),
      () => n.part(make(holder(ELEMENT)), n.constant(g.below(2))),
      () => n.part(n.call('pop', make(holder(ELEMENT))), n.constant(1)),
    );
  if (holder(VALUE)) options.push(() => n.call('get', make(holder(VALUE)), hashKey(g), make(type)));
  if (type === 'list') options.push(() => n.call('values', make('table')));
  if (type === 'record')
    options.push(() => n.record(Object.entries(FIELDS).map(([key, of]) => [key, make(of)])));
  if (type in ELEMENT) options.push(() => n.array(make(ELEMENT[type]), make(ELEMENT[type])));
  if (type === 'int')
    options.push(
      () => n.call('len', make(g.pick(g.types))),
      () => n.call('sum', make('list')),
    );
  const changed = COLLECTIONS.includes(type)
    ? () => derived(g, type, make(type), depth - 1)
    : () => n.binary(make(type), '+', make(type), add);
  // A block within an expression changes variables while the operands before it are held.
  const either = () => {
    const arm = () => g.within({ inLoop: false }, () => g.block(g.below(2), depth - 1, type));
    const choice = n.branch(condition(g, 0), arm(), arm());
    return { ...choice, text: `(${choice.text})` };
  };
  return g.choose(changed, changed, changed, either, ...options);
}
