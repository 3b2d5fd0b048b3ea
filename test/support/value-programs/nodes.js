// The pieces of a program. Each has its `text` in simia, and `run`, which does the same in the model.
import { add, bounded, BUILTINS, Failure, index, list, Scope, update } from './model.js';

const texts = (nodes, separator = ', ') => nodes.map((node) => node.text).join(separator);
const runAll = (nodes, scope) => nodes.map((node) => node.run(scope));

export const constant = (value, text = JSON.stringify(value)) => ({ text, run: () => value });
export const name = (text) => ({ text, run: (scope) => scope.get(text) });

/** Runs `parts` from left to right, and gives their values to `model`. */
export const form = (text, parts, model) => ({
  text,
  run: (scope) => model(...runAll(parts, scope)),
});

export const binary = (a, operator, b, model) =>
  form(`(${a.text} ${operator} ${b.text})`, [a, b], model);

export const call = (f, ...args) =>
  form(`${f}(${texts(args)})`, [name(f), ...args], (callee, ...values) => callee(...values));

export const pipe = (f, first, ...args) => ({
  ...call(f, first, ...args),
  text: `(${first.text} |> ${f}(${texts(args)}))`,
});

export const array = (...items) => form(`[${texts(items)}]`, items, (...values) => values);

export const spread = (items, item) =>
  form(`[...${items.text}, ${item.text}]`, [items, item], (all, one) => [...list(all), one]);

export const record = (fields) =>
  form(
    `{${fields.map(([key, value]) => `${JSON.stringify(key)}: ${value.text}`).join(', ')}}`,
    fields.map(([, value]) => value),
    (...values) => new Map(values.map((value, i) => [fields[i][0], value])),
  );

export const spreadHash = (table, key, item) =>
  form(`{...${table.text}, ${key.text}: ${item.text}}`, [table, key, item], (all, k, one) =>
    BUILTINS.put(all, k, one),
  );

/** A key that is written `.key`. */
export const field = (key) => ({ ...constant(key), suffix: `.${key}` });
const suffix = (key) => key.suffix ?? `[${key.text}]`;
export const part = (subject, key) => form(subject.text + suffix(key), [subject, key], index);

export const sliced = (subject, start, end) =>
  form(`${subject.text}[${start}..${end}]`, [subject], (all) => BUILTINS.slice(all, start, end));

export const declare = (variable, value, keyword = 'let') => ({
  text: `${keyword} ${variable} = ${value.text}`,
  run: (scope) => scope.declare(variable, value.run(scope)),
});

/** `a += x` reads `a` before `x`, and `a[i] += x` reads it after `i` and `x`. */
export const assign = (variable, keys, operator, value) => ({
  text: `${variable}${keys.map(suffix).join('')} ${operator} ${value.text}`,
  run(scope) {
    const before = scope.get(variable);
    const path = runAll(keys, scope);
    const given = value.run(scope);
    const change = (old) => (operator === '=' ? given : add(old, given));
    scope.assign(variable, update(path.length ? scope.get(variable) : before, path, change));
  },
});

export const log = (value) => ({
  text: `log(${value.text})`,
  run: (scope) => scope.log(value.run(scope)),
});

export const block = (...statements) => ({
  text: `{ ${texts(statements, '; ')} }`,
  run(outer) {
    outer.step();
    return runAll(statements, new Scope(outer)).at(-1) ?? null;
  },
});

export const branch = (test, yes, no) => ({
  text: `if ${test.text} ${yes.text}${no ? ` else ${no.text}` : ''}`,
  run: (scope) => (test.run(scope) ? yes : no)?.run(scope),
});

class Jump {
  constructor(keyword, value) {
    Object.assign(this, { keyword, value });
  }
}

/** `break`, `continue` or `return`. */
export const jump = (keyword, value) => ({
  text: value ? `${keyword} ${value.text}` : keyword,
  run(scope) {
    throw new Jump(keyword, value?.run(scope));
  },
});

export const loop = (key, item, subject, body) => ({
  text: `for ${key}, ${item} in ${subject.text} ${body.text}`,
  run(outer) {
    const items = subject.run(outer);
    for (const [k, value] of items instanceof Map ? items : list(items).entries()) {
      const scope = new Scope(outer);
      scope.declare(key, k);
      scope.declare(item, value);
      try {
        body.run(scope);
      } catch (thrown) {
        if (thrown.keyword === 'break') break;
        if (thrown.keyword !== 'continue') throw thrown;
      }
    }
  },
});

/** A parameter may start with `mut`. */
export const lambda = (parameters, body) => ({
  text: `fn(${parameters.join(', ')}) ${body.text}`,
  run:
    (outer) =>
    (...values) => {
      const scope = new Scope(outer);
      parameters.forEach((text, i) => scope.declare(text.replace('mut ', ''), values[i]));
      try {
        return bounded(body.run(scope));
      } catch (thrown) {
        if (thrown instanceof Jump) return thrown.value;
        throw thrown;
      }
    },
});

export const apply = (f, value) => form(`${f.text}(${value.text})`, [f, value], (g, x) => g(x));

/** Whether `body` ends without an error. */
export const attempt = (body) => ({
  text: `try(fn() ${body.text}).ok`,
  run(scope) {
    try {
      body.run(scope);
      return true;
    } catch (thrown) {
      if (thrown instanceof Failure) return false;
      throw thrown;
    }
  },
});
