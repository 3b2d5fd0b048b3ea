/** Follows a running program through its probes, and makes the steps of its recording. */
import { compile } from '../../language/compiler/index.js';
import { SimiaError } from '../../language/errors.js';
import { paced } from '../../language/limits/paced.js';
import type { Source } from '../../language/syntax/source.js';
import { Binding, Cell, type Closure, type Value } from '../../language/values/values.js';
import type { Fiber } from '../../language/vm/fiber.js';
import type { Global } from '../../language/vm/globals.js';
import { call, wait, type Task } from '../../language/vm/task.js';
import type { Workspace } from '../workspace.js';
import { instrument } from './instrument.js';
import { Probes, type Listener, type Local, type Routine, type Site } from './probes.js';
import { Variable, type Call, type Recording, type Scope, type Step } from './recording.js';
import type { Transcript } from './transcript.js';

/** A call that is under way. */
class Activation {
  site?: Site = undefined;
  scope?: Scope = undefined;
  /** Its latest step, and that step's number. */
  step?: Step = undefined;
  number = 0;

  constructor(
    readonly call: Call,
    /** The fiber's own count of calls, which includes those that are stepped over. */
    readonly fiberDepth: number,
  ) {}

  /** Lets go of the variables whose blocks have ended. */
  narrow(size: number): Scope | undefined {
    while (this.scope && this.scope.local.position >= size) this.scope = this.scope.outer;
    return this.scope;
  }
}

function* giveAfter(pause: Promise<void>, value: Value): Task {
  yield* wait(pause);
  return value;
}

export class Tracer implements Listener {
  readonly probes = new Probes();
  /** Once the run is over: the line of its last statement at the top level, if it reached one. */
  lastLine?: number;
  readonly #recording: Recording;
  readonly #transcript: Transcript;
  readonly #onStep: (step: Step) => Promise<void> | undefined;
  readonly #stack = [new Activation({ depth: 0 }, 0)];
  readonly #variables = new WeakMap<Cell, Variable>();
  /** What callbacks have used since the last step. */
  readonly #touched = new Set<Variable>();
  #unsetGlobals: Global[] = [];
  #workspace?: Workspace;
  /** The main program's. Callbacks have others, and are not stepped through. */
  #fiber?: Fiber;

  /** If `onStep` gives a promise, the program waits for it. */
  constructor(
    recording: Recording,
    transcript: Transcript,
    onStep: (step: Step) => Promise<void> | undefined,
  ) {
    this.#recording = recording;
    this.#transcript = transcript;
    this.#onStep = onStep;
  }

  *run(source: Source, workspace: Workspace, strict: boolean): Task {
    const { probes } = this;
    const { globals } = (this.#workspace = workspace);
    const read = () => instrument(source, globals, probes);
    const { main } = yield* paced(compile(source, globals, strict, read));
    this.#unsetGlobals = [...probes.globals].map((name) => globals.cell(name));
    probes.listener = this;
    this.#transcript.isProgramRunning = true;
    try {
      return yield* call(main, []);
    } catch (error) {
      if (error instanceof SimiaError) this.#returnToError(error, source);
      throw error;
    } finally {
      probes.listener = undefined;
      this.#transcript.isProgramRunning = false;
      this.#noteVariables();
    }
  }

  /** Adds the last step: where the program failed, or else after its last statement. */
  finish(hasFailed: boolean): void {
    this.lastLine = this.#stack[0].site?.line;
    if (!hasFailed) {
      this.#stack.length = 1;
      this.#top.site = this.#top.scope = undefined;
    }
    this.#addStep(undefined, 0);
    this.#workspace = this.#fiber = undefined;
  }

  reach(site: Site, fiber: Fiber): null | undefined {
    if (fiber !== (this.#fiber ??= fiber)) return null;
    const top = this.#returnTo(fiber.frame.depth);
    top.site = site;
    top.narrow(site.scopeSize);
    const pause = this.#step(fiber);
    return pause ? (fiber.perform(giveAfter(pause, null)) as undefined) : null;
  }

  enter(routine: Routine, fiber: Fiber): void {
    if (fiber !== this.#fiber) return;
    const { depth } = fiber.frame;
    const { call, site, scope } = this.#returnTo(depth - 1);
    this.#noteScope(scope);
    const from = { call, site, scope };
    this.#stack.push(new Activation({ routine, from, depth: call.depth + 1 }, depth));
    this.#top.site = routine.head;
  }

  leave(value: Value, fiber: Fiber): Value | undefined {
    if (fiber !== this.#fiber) return value;
    this.#returnTo(fiber.frame.depth);
    const pause = this.#step(fiber, value);
    this.#stack.pop();
    return pause ? fiber.perform(giveAfter(pause, value)) : value;
  }

  declare(local: Local, { cells }: Closure, fiber: Fiber): void {
    // A name may mean a variable that is declared later. The first that has a value is the one.
    const held = cells.find((each) => !(each instanceof Cell) || each.value !== undefined);
    const source = held === undefined ? cells[0] : held;
    if (fiber !== this.#fiber) {
      const known = source instanceof Cell && this.#variables.get(source);
      if (known) this.#touched.add(known);
      return;
    }
    const variable = source instanceof Cell ? this.#variableIn(source) : new Variable();
    if (!(source instanceof Cell)) this.#recording.note(variable, source);
    const top = this.#returnTo(fiber.frame.depth);
    top.scope = { local, variable, outer: top.narrow(local.position) };
  }

  get #top(): Activation {
    return this.#stack[this.#stack.length - 1];
  }

  #variableIn(cell: Cell): Variable {
    let variable = this.#variables.get(cell);
    if (!variable) this.#variables.set(cell, (variable = new Variable(cell)));
    return variable;
  }

  /** Drops the calls that an error has ended, which never reached `leave`. */
  #returnTo(fiberDepth: number): Activation {
    while (this.#top.fiberDepth > fiberDepth) this.#noteScope(this.#stack.pop()!.scope);
    return this.#top;
  }

  /** The same where `try` has caught one error, and its own statement then raises another. */
  #returnToError({ place, trace }: SimiaError, source: Source): void {
    const offset = [place, ...trace].find((each) => each?.source === source)?.offset;
    if (offset === undefined) return;
    const isOutside = ({ routine }: Call): boolean =>
      !!routine && (offset < routine.head.start || offset >= routine.end);
    while (isOutside(this.#top.call)) this.#noteScope(this.#stack.pop()!.scope);
  }

  #step(fiber: Fiber, returned?: Value): Promise<void> | undefined {
    this.#noteVariables();
    return this.#onStep(this.#addStep(returned, fiber.bytes));
  }

  #addStep(returned: Value | undefined, bytesInSlice: number): Step {
    const recording = this.#recording;
    const top = this.#top;
    const { call, site, scope, step: before } = top;
    const isReturn = returned !== undefined;
    const movesAlong =
      before?.site && site?.line === before.site.line && site.start > before.site.start;
    const step: Step = {
      call,
      site,
      scope,
      returned,
      // After a statement, all that it did stands out, whatever calls it made.
      since: before && !isReturn ? top.number : recording.last,
      scopeBefore: before?.scope,
      entersLine: !isReturn && !movesAlong,
      written: this.#transcript.length,
    };
    recording.add(step, (this.#workspace?.heap.allocated ?? 0) + bytesInSlice);
    top.step = step;
    top.number = recording.last;
    return step;
  }

  /** Only the running call can have changed a variable, so the rest of the stack is left alone. */
  #noteVariables(): void {
    const recording = this.#recording;
    this.#noteScope(this.#top.scope);
    if (this.#touched.size) {
      for (const variable of this.#touched) recording.note(variable);
      this.#touched.clear();
    }
    if (this.#unsetGlobals.some(isDeclared)) {
      for (const global of this.#unsetGlobals.filter(isDeclared))
        recording.globals.set(global.name, new Variable(global));
      this.#unsetGlobals = this.#unsetGlobals.filter((global) => !isDeclared(global));
    }
    for (const variable of recording.globals.values()) recording.note(variable);
  }

  #noteScope(scope?: Scope): void {
    for (; scope; scope = scope.outer) this.#recording.note(scope.variable);
  }
}

function isDeclared({ binding }: Global): boolean {
  return binding !== Binding.Undeclared;
}
