import { fail, UnknownName } from '../errors.js';
import type { Key } from '../values/hash.js';
import { Binding, Cell, type Value } from '../values/values.js';

/** The built-ins behind a set of globals. */
export interface Library {
  /** No code redefines its names, so a call need not look them up. */
  readonly fixed?: boolean;
  names(): string[];
  get(name: string): Value | undefined;
}

/** A top-level variable. Until it is declared it holds the built-in of its name, if there is one. */
export class Global extends Cell {
  binding = Binding.Undeclared;
  exported = false;

  constructor(
    readonly name: string,
    readonly owner: Globals,
    value: Value | undefined,
  ) {
    super(value);
  }

  define(value: Value, mutable: boolean): void {
    this.binding = mutable ? Binding.Mutable : Binding.Immutable;
    this.value = value;
  }

  failRead(nearby: string[] = []): never {
    const { name, owner } = this;
    throw new UnknownName(`${name} not defined`, name, [...nearby, ...owner.names()]);
  }

  failWrite(): never {
    if (this.binding === Binding.Immutable) failImmutable(this.name);
    fail(`error assigning undeclared variable "${this.name}"`);
  }
}

export function failImmutable(name: string): never {
  fail(`cannot assign to immutable binding "${name}"`);
}

/** The top-level variables of a session or a module. Code holds the cells, not the names. */
export class Globals {
  readonly cells = new Map<string, Global>();
  readonly #shapes = new Map<string, Key[]>();

  constructor(readonly library: Library) {}

  /** One array for all the literals that have these keys, so that their records have one shape. */
  shape(keys: Key[]): Key[] {
    const name = JSON.stringify(keys.map((key) => typeof key + key));
    if (!this.#shapes.has(name)) this.#shapes.set(name, keys);
    return this.#shapes.get(name)!;
  }

  cell(name: string): Global {
    let cell = this.cells.get(name);
    if (!cell) this.cells.set(name, (cell = new Global(name, this, this.library.get(name))));
    return cell;
  }

  declared(): Global[] {
    return [...this.cells.values()].filter((cell) => cell.binding !== Binding.Undeclared);
  }

  names(): string[] {
    return [...this.declared().map((cell) => cell.name), ...this.library.names()];
  }
}
