// Random statements. `g` is a Generator, from index.js.
import {
  condition,
  derived,
  ELEMENT,
  expression,
  invoke,
  place,
  range,
  VALUE,
} from './expressions.js';
import * as n from './nodes.js';

const assignable = (g) => g.variables.filter((variable) => variable.isMutable);

function assignment(g, depth) {
  const type = g.pick(['int', 'int', 'int', 'number', 'any', ...g.types]);
  const target = place(g, type, assignable(g));
  if (!target) return binding(g, depth);
  const set = (operator, value) => n.assign(target.name, target.keys, operator, value);
  const value = (of) => expression(g, of, depth);
  if (type === 'any') return set('=', g.oneIn(2) ? n.name(target.name) : value('any'));
  if (type === 'int' || type === 'number') return set(g.pick(['=', '+=']), value(type));
  if (g.oneIn(4)) return set('=', value(type));
  if (type in ELEMENT && g.oneIn(3)) return set('+=', n.array(value(ELEMENT[type])));
  return set('=', derived(g, type, target.node, depth - 1));
}

function binding(g, depth) {
  const type = g.pick(g.types);
  return g.declare(type, expression(g, type, depth));
}

function loop(g, depth) {
  const type = g.pick(g.types);
  const walks = type !== 'record' && g.oneIn(2);
  const subject = walks ? expression(g, type, 0) : range(g.pick([2, 3, 5, 12, 40]));
  return g.within({ inLoop: true }, () => {
    const key = g.variable(walks && type in VALUE ? 'key' : 'int', false);
    const item = g.variable(walks ? (ELEMENT[type] ?? VALUE[type]) : 'int', false);
    // In the head of a loop, a brace would start the body.
    const head = subject.text.startsWith('{') ? { ...subject, text: `(${subject.text})` } : subject;
    return n.loop(key, item, head, g.block(1 + g.below(3), depth - 1));
  });
}

/** Keeps every version of a collection while changing it, then goes back to some of them. */
function history(g, depth) {
  const type = g.pick(g.types);
  const target = place(g, type, assignable(g));
  if (!target) return binding(g, depth);
  const turns = g.pick([2, 5, 12]);
  const root = g.variables.find((variable) => variable.name === target.name);
  const change = () => g.within({ variables: [root, g.variables.at(-1)] }, () => assignment(g, 0));
  const repeated = (...makers) =>
    g.within({}, () => {
      const names = [g.variable('int', false), g.variable('int', false)];
      return n.loop(...names, range(turns), n.block(...makers.map((make) => make())));
    });
  const undo = g.name();
  const restore = (version) => n.assign(target.name, target.keys, '=', version);
  const save = () => n.assign(undo, [], '+=', n.array(target.node));
  const version = () => n.part(n.name(undo), n.constant(g.below(turns)));
  const back = g.choose(
    () =>
      repeated(
        () => restore(n.call('last', n.name(undo))),
        () => n.assign(undo, [], '=', n.call('slice', n.name(undo), n.constant(0), n.constant(-1))),
        () => (g.oneIn(2) ? change() : n.log(target.node)),
      ),
    () =>
      repeated(
        () => restore(version()),
        change,
        save,
        () => n.log(version()),
      ),
  );
  const start = n.declare(undo, n.array(), g.isStrict ? 'let mut' : 'let');
  const body = n.block(start, repeated(save, change, change), back, n.log(n.name(undo)));
  return n.branch(n.constant(true), body);
}

/** A function that may call itself, as a search does, or a closure with a variable of its own. */
export function definition(g, depth) {
  const type = g.pick(g.types);
  const parameters = [type, ...g.pick([[], [type], ['int'], [g.pick(g.types)]])];
  const result = g.pick([type, type, type, 'int', g.pick(g.types)]);
  const f = { name: g.name(), parameters, result, levels: n.constant(1 + g.below(2)) };
  const make = () =>
    g.within({ inLoop: false, result }, () => {
      const heads = parameters.map((of) => g.parameter(of));
      const levels = n.name(g.variable('int', false));
      const guards = [];
      if (g.oneIn(3)) {
        const isLast = n.binary(levels, '==', n.constant(0), (a, b) => a === b);
        guards.push(n.branch(isLast, n.block(n.jump('return', expression(g, result, 0)))));
        const fewer = n.binary(levels, '-', n.constant(1), (a, b) => a - b);
        g.functions = [...g.functions, { ...f, levels: fewer }];
      }
      return n.lambda([...heads, levels.text], g.block(g.below(4), depth, result, guards));
    });
  // Many functions see only their parameters, so that no variable around them is captured.
  const value = g.within(g.oneIn(2) ? { variables: [] } : {}, () => {
    if (!g.oneIn(4)) return make();
    const initial = expression(g, type, 0);
    return n.apply(n.lambda([g.parameter(type)], n.block(make())), initial);
  });
  g.functions = [...g.functions, f];
  return n.declare(f.name, value);
}

function failure(g) {
  const type = g.pick(g.types);
  const target = place(g, type, assignable(g));
  if (!target || g.oneIn(3)) return n.call('fail', n.constant('no'));
  const keys = [...target.keys, type in ELEMENT ? n.constant(999) : n.field('absent')];
  return n.assign(target.name, keys, type in ELEMENT ? '=' : '+=', n.constant(1));
}

function exit(g) {
  const exits = [() => failure(g)];
  if (g.inLoop) exits.push(() => n.jump(g.pick(['break', 'continue'])));
  if (g.result) exits.push(() => n.jump('return', expression(g, g.result, 1)));
  return n.branch(condition(g, 0), n.block(g.choose(...exits)));
}

function attempt(g, depth) {
  const body = g.within({ inLoop: false, result: undefined }, () => {
    const statements = [statement(g, depth - 1), statement(g, depth - 1)];
    return n.block(...statements, g.oneIn(2) ? failure(g) : assignment(g, 1));
  });
  return n.log(n.attempt(body));
}

export function statement(g, depth) {
  const assign = () => assignment(g, g.below(depth + 2));
  const simple = [
    assign,
    assign,
    assign,
    assign,
    () => binding(g, g.below(2)),
    () => n.log(g.oneIn(4) ? condition(g, 0) : expression(g, 'any', 0)),
  ];
  if (depth <= 0) return g.choose(...simple);
  return g.choose(
    ...simple,
    () => loop(g, depth),
    () => loop(g, depth),
    () => n.branch(condition(g, 1), g.block(2, depth - 1), g.block(1, depth - 1)),
    () => (g.functions.length ? n.log(invoke(g, g.recent(g.functions), 0)) : assign()),
    () => (g.oneIn(2) ? definition(g, depth - 1) : history(g, depth)),
    () => attempt(g, depth),
    () => exit(g),
  );
}
