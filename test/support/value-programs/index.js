// Random programs that share and change collections, with what a model that copies on every write
// says they do. Variables have types, so that most of what is generated makes sense.
import { COLLECTIONS, expression, fresh } from './expressions.js';
import { BUILTINS, Failure, Scope, show, Unmodelled } from './model.js';
import * as n from './nodes.js';
import { definition, statement } from './statements.js';

/** Types that hold one another. A program keeps to one family, so that its values often meet. */
const FAMILIES = [
  ['list'],
  ['list', 'grid'],
  ['list', 'grid', 'grids'],
  ['list', 'nest'],
  ['table'],
  ['table', 'tables'],
  ['list', 'groups'],
  ['record', 'records'],
  ['list', 'table', 'record', 'records'],
  COLLECTIONS,
];

/** The source of random choices, and what is in scope where the next piece goes. */
class Generator {
  variables = [];
  functions = [];
  inLoop = false;
  /** The type that `return` must give, inside a function. */
  result = undefined;
  #names = 0;
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed, 0x85ebca6b);
    this.types = this.pick(FAMILIES);
    this.isStrict = this.oneIn(3);
  }

  below(limit) {
    let bits = (this.#state = (this.#state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % limit;
  }

  oneIn = (odds) => this.below(odds) === 0;
  pick = (options) => options[this.below(options.length)];
  choose = (...makers) => this.pick(makers)();
  /** Favours what was declared last, such as a function's own parameters. */
  recent = (options) => this.pick(this.oneIn(2) ? options.slice(-2) : options);
  name = () => `v${this.#names++}`;

  /** Makes a piece whose declarations end with it. */
  within(change, make) {
    const { variables, functions, inLoop, result } = this;
    Object.assign(this, change);
    const piece = make();
    Object.assign(this, { variables, functions, inLoop, result });
    return piece;
  }

  variable(type, isMutable) {
    const name = this.name();
    this.variables = [...this.variables, { name, type, isMutable }];
    return name;
  }

  parameter(type) {
    const isMutable = !this.oneIn(5);
    return (isMutable && this.isStrict ? 'mut ' : '') + this.variable(type, isMutable);
  }

  declare(type, value, isMutable = !this.oneIn(5)) {
    const keyword = isMutable && this.isStrict ? 'let mut' : 'let';
    return n.declare(this.variable(type, isMutable), value, keyword);
  }

  /** With a `type`, the block ends in a value of it. */
  block(length, depth, type, opening = []) {
    return this.within({}, () => {
      const statements = Array.from({ length }, () => statement(this, depth));
      if (type) statements.push(expression(this, type, Math.min(depth, 1)));
      return n.block(...opening, ...statements);
    });
  }

  lambda(types, result, depth) {
    return this.within({ inLoop: false, result }, () =>
      n.lambda(
        types.map((type) => this.parameter(type)),
        this.block(depth > 0 ? 1 : 0, depth - 1, result),
      ),
    );
  }
}

/** A program's own versions of built-ins. Each keeps its subject, which the real one never does. */
const OWN_BUILTINS = {
  len: ['a', 'reduce(if type(a) == "HASH" { keys(a) } else { a }, 0, fn(n, x) { n + 1 })'],
  push: ['a, x', '[...a, x]'],
  last: ['a', 'first(reverse(a))'],
  put: ['a, k, x', '{...a, k: x}'],
  get: ['a, k, x', 'if k in a { a[k] } else { x }'],
};

function ownBuiltin(name) {
  const [parameters, body] = OWN_BUILTINS[name];
  return {
    text: `fn ${name}(${parameters}) { kept = a; ${body} }`,
    run: (scope) =>
      scope.declare(name, (...args) => (scope.assign('kept', args[0]), BUILTINS[name](...args))),
  };
}

/** Runs `pieces` in the model. One that fails does not keep the next from running, as at a prompt. */
function simulate(pieces) {
  const scope = new Scope();
  const outcomes = pieces.map((piece) => {
    let fails = false;
    scope.run.steps = 0;
    try {
      piece.run(scope);
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      fails = true;
    }
    return { text: piece.text, fails, state: scope.run.states.length - 1 };
  });
  return { outcomes, states: scope.run.states };
}

/**
 * The program for `seed`, with about `length` statements after its `setup`. `states` are all that
 * its output and its globals pass through. Each statement has its `text`, whether it `fails`, and
 * the index of the `state` that it leaves. Only the last fails, unless the program `isForPrompt`.
 */
export function valueProgram(seed, { length, isForPrompt = false }) {
  const g = new Generator(seed);
  const pieces = [n.declare('kept', n.constant(0), g.isStrict ? 'let mut' : 'let')];
  /** Adds a piece, unless the model cannot follow it. */
  function offer(make, mayFail = false) {
    const { variables, functions } = g;
    const piece = make();
    const declares = variables !== g.variables || functions !== g.functions;
    try {
      const { fails } = simulate([...pieces, piece]).outcomes.at(-1);
      if (!fails || (mayFail && !declares)) return pieces.push(piece);
    } catch (thrown) {
      if (!(thrown instanceof Unmodelled)) throw thrown;
    }
    Object.assign(g, { variables, functions });
  }
  const redeclare = () => offer(() => ownBuiltin(g.pick(Object.keys(OWN_BUILTINS))));

  for (const type of ['int', ...g.types, ...g.types.slice(0, 2)])
    offer(() => g.declare(type, fresh(g, type), true));
  if (g.oneIn(4)) redeclare();
  for (let i = 0; i < 3; i++) offer(() => definition(g, 1));
  const setup = pieces.length;
  while (pieces.length < setup + length) {
    if (isForPrompt && g.oneIn(25)) redeclare();
    offer(() => statement(g, 2), isForPrompt || pieces.length === setup + length - 1);
  }
  return { ...simulate(pieces), setup, strict: g.isStrict };
}

/** A program that prints the variables of `state`, and what it must print. */
export function dump({ variables }) {
  const data = [...variables].filter(([, value]) => typeof value !== 'function');
  return {
    source: `log(${data.map(([name]) => name).join(', ')})`,
    output: data.map(([, value]) => `${show(value)}\n`).join(''),
  };
}
