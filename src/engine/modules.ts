import type { Script } from '../language/compiler/index.js';
import { fail } from '../language/errors.js';
import { suggest } from '../language/nearest.js';
import { Source } from '../language/syntax/source.js';
import { share } from '../language/values/ownership.js';
import { scalarText } from '../language/values/printing.js';
import { Binding, Foreign, type Cell, type Value } from '../language/values/values.js';
import { Globals, type Library } from '../language/vm/globals.js';
import { Call, wait, type Task } from '../language/vm/task.js';
import { messageOf } from '../process/program.js';
import type { Loader } from './options.js';

export class Module extends Foreign {
  readonly type = 'MODULE';

  constructor(
    readonly name: string,
    readonly globals: Globals,
  ) {
    super();
  }

  /** A module whose members are written in JavaScript. */
  static of(name: string, members: Record<string, Value>): Module {
    const globals = new Globals({ names: () => [], get: (member) => members[member] });
    for (const member in members)
      Object.assign(globals.cell(member), { exported: true, binding: Binding.Immutable });
    return new Module(name, globals);
  }

  describe(): string {
    return `module ${this.name}`;
  }

  publicNames(): string[] {
    return this.globals.declared().flatMap((cell) => (cell.exported ? cell.name : []));
  }

  override get(key: Value): Value {
    const member = scalarText(key);
    const cell = this.globals.cells.get(member);
    if (!cell?.binding)
      fail(`module ${this.name} has no name "${member}"`, suggest(member, this.publicNames()));
    if (!cell.exported)
      fail(`"${member}" is private to module ${this.name}`, 'Declare it with `pub` there.');
    return share(cell.value!);
  }

  override set(key: Value): void {
    fail(`cannot assign to "${scalarText(key)}" from outside module ${this.name}`);
  }

  override retained(): Iterable<Cell> {
    return this.globals.cells.values();
  }
}

/** A session's imported files, each of which runs once. */
export class Modules {
  readonly #loaded = new Map<string, Module>();
  readonly #loading = new Map<string, Module>();

  constructor(readonly library: Library) {}

  loaded(): Module[] {
    return [...this.#loaded.values(), ...this.#loading.values()];
  }

  *import(
    specifier: string,
    from: Source,
    loader: Loader,
    compile: (source: Source, globals: Globals) => Task<Script>,
  ): Task {
    let asked: string;
    let path: string;
    let text: string;
    try {
      const native = loader.native?.(specifier);
      if (native) return yield* wait(native);
      if (specifier === 'js' || specifier === 'ui') fail('it needs a web page');
      asked = loader.resolve(specifier, from.path);
      const known = this.#loaded.get(asked);
      if (known) return known;
      text = yield* wait(loader.load(asked));
      path = loader.locate?.(asked) ?? asked;
      if (this.#loaded.has(path)) return this.#loaded.get(path)!;
    } catch (error) {
      fail(`cannot import "${specifier}": ${messageOf(error)}`);
    }

    const name = specifier.replace(/^\.\//, '');
    if (this.#loading.has(path)) {
      const chain = [...this.#loading.values()].slice([...this.#loading.keys()].indexOf(path));
      fail(`import cycle: ${[...chain.map((module) => module.name), name].join(' -> ')}`);
    }
    const module = new Module(name, new Globals(this.library));
    this.#loading.set(path, module);
    try {
      const { main } = yield* compile(new Source(text, name, path), module.globals);
      yield new Call(main, []);
    } finally {
      this.#loading.delete(path);
    }
    this.#loaded.set(path, module).set(asked, module);
    return module;
  }
}
