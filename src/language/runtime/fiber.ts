/**
 * A fiber is one call stack, held in the heap so that it can be left and resumed anywhere. This
 * file keeps its frames, runs its tasks and unwinds its errors; interpreter.ts runs its bytecode.
 */
import { Exit, fail, FatalError, SimiaError } from '../errors.js';
import { MAX_CALL_DEPTH, MAX_STACK_SLOTS } from '../limits.js';
import { Source } from '../syntax/source.js';
import { Instruction, Op, Prototype } from './bytecode.js';
import { callNative, failArity } from './calls.js';
import { interpret } from './interpreter.js';
import { meter, refuel } from './meter.js';
import { Call, running, Wait, type Task } from './task.js';
import { Closure, type Cell, type Value } from './values.js';

export type Register = Value | Cell | undefined;

/** The compiled tier, as the interpreter sees it. */
export interface Tier {
  /** Runs the top frame in generated code, from its start or from the head of `loop`. */
  enter(fiber: Fiber, loop?: Instruction): void;
}

const TASK = new Closure(new Prototype(new Source('', ''), '', 0, ''), []);
TASK.prototype.code.push(new Instruction(Op.Resume, 0));

export class Frame {
  closure = TASK;
  /** Where its registers start on the fiber's stack. */
  base = 0;
  /** The next instruction. */
  pc = 0;
  /** Where on the stack its result goes. */
  into = 0;
  /** How many calls are active, this one included. */
  depth = 0;
  task: Task | undefined = undefined;
  /** Kept after it returns, for the next call to reuse. */
  child: Frame | undefined = undefined;

  constructor(readonly parent: Frame | undefined) {}
}

export class Fiber {
  stack: Register[] = [null];
  frame = new Frame(undefined);
  done = false;
  result: Value = null;
  tier: Tier | undefined = undefined;
  /** An error on its way into the top frame's task. */
  #thrown: SimiaError | undefined;

  constructor(task: Task) {
    this.frame.task = task;
  }

  /** Runs until the fiber is done, the slice is over, or it must wait. Throws what nothing caught. */
  resume(): Wait | undefined {
    while (!this.done) {
      try {
        if (!this.frame.task) {
          if (interpret(this)) return undefined;
          continue;
        }
        const waiting = this.#step(this.frame.task);
        if (waiting || (!this.done && (meter.fuel -= 8) < 0 && refuel())) return waiting;
      } catch (error) {
        this.#unwind(error);
      }
    }
    return undefined;
  }

  /** Starts a frame for `closure`; the caller fills in its arguments. */
  push(closure: Closure): Frame {
    const parent = this.frame;
    const base = parent.base + parent.closure.prototype.registers;
    const top = base + closure.prototype.registers;
    const depth = closure.prototype.name ? parent.depth + 1 : parent.depth;
    if (depth > MAX_CALL_DEPTH) fail('stack overflow: the limit is 200,000 nested calls');
    if (top > this.stack.length) this.#grow(top);
    const frame = (parent.child ??= new Frame(parent));
    frame.closure = closure;
    frame.base = base;
    frame.pc = 0;
    frame.into = parent.base + (parent.task ? 0 : parent.closure.prototype.code[parent.pc - 1].a);
    frame.depth = depth;
    return (this.frame = frame);
  }

  /** Starts the task that native code has just handed to `later`. */
  pushTask(): void {
    this.push(TASK).task = running.task;
    running.task = undefined;
  }

  /** Ends the top frame, and hands its result to the one below. */
  pop(result: Value): void {
    const { parent, into } = this.frame;
    this.frame.task = undefined;
    if (!parent) {
      this.done = true;
      this.result = result;
      return;
    }
    this.frame = parent;
    this.stack[into] = result;
  }

  /** Gives an error the place where the fiber stands, and the calls that led there. */
  locate(error: SimiaError): SimiaError {
    if (error.place) return error;
    let name = '';
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.parent) {
      if (frame.task) continue;
      const { prototype } = frame.closure;
      if (!prototype.signature) {
        const offset = prototype.code[Math.max(0, frame.pc - 1)].at;
        if (!error.place) error.place = { source: prototype.source, offset };
        else if (name) error.addCall(name, prototype.source, offset);
      }
      name = prototype.name;
    }
    return error;
  }

  /** Lets unfinished tasks clean up. */
  close(): void {
    for (let frame: Frame | undefined = this.frame; frame; frame = frame.parent)
      frame.task?.return(null);
  }

  /** What the fiber keeps alive. Forgets what returned calls left behind. */
  held(): Register[] {
    const { frame: top, stack } = this;
    top.child = undefined;
    const held = stack.slice(0, top.base + top.closure.prototype.registers);
    stack.fill(null, held.length);
    for (let frame: Frame | undefined = top; frame; frame = frame.parent) held.push(frame.closure);
    return held;
  }

  #grow(top: number): void {
    if (top > MAX_STACK_SLOTS) fail('stack overflow: the calls hold too many variables');
    while (this.stack.length < top) this.stack.push(null);
  }

  #step(task: Task): Wait | undefined {
    const { base } = this.frame;
    const thrown = this.#thrown;
    this.#thrown = undefined;
    let step;
    try {
      step = thrown ? task.throw(thrown) : task.next(this.stack[base] as Value);
    } catch (error) {
      // The task is over, so the error belongs to the frame below it.
      if (!this.frame.parent) this.done = true;
      else this.pop(null);
      throw error;
    }
    if (step.done) this.pop(step.value);
    else if (step.value instanceof Call) this.#call(step.value);
    else return step.value;
    return undefined;
  }

  #call({ callee, args }: Call): void {
    if (callee instanceof Closure) {
      if (args.length !== callee.prototype.arity) failArity(args.length, callee.prototype.arity);
      const { base } = this.push(callee);
      args.forEach((value, i) => (this.stack[base + i] = value));
      this.tier?.enter(this);
      return;
    }
    const result = callNative(callee, args);
    if (result === undefined) this.pushTask();
    else this.stack[this.frame.base] = result;
  }

  /** Drops frames down to the nearest task, which gets the error next. */
  #unwind(cause: unknown): void {
    if (cause instanceof Exit) throw cause;
    const message = cause instanceof Error ? cause.message : String(cause);
    const error = this.locate(cause instanceof SimiaError ? cause : new SimiaError(message));
    if (this.done || error instanceof FatalError) throw error;
    while (!this.frame.task) this.frame = this.frame.parent!;
    this.#thrown = error;
  }
}
