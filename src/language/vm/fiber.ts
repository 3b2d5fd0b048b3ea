/**
 * The VM runs register bytecode on a fiber: one call stack, held in the heap so that it can be left
 * and resumed anywhere. A frame is a closure's call or a task (task.ts). The fiber holds all the
 * state of its run; resume.ts drives it, and interpreter.ts runs its bytecode.
 */
import { fail, type SimiaError } from '../errors.js';
import { MAX_CALL_DEPTH, MAX_STACK_SLOTS } from '../limits.js';
import { Meter } from '../limits/meter.js';
import { Source } from '../syntax/source.js';
import { share } from '../values/ownership.js';
import { Closure, type Cell, type Value } from '../values/values.js';
import { Instruction, Op, Prototype } from './bytecode.js';
import type { Caller, Host, Task } from './task.js';

export type Register = Value | Cell | undefined;

/** The compiled tier, as the interpreter sees it. */
export interface Tier {
  /** Runs the top frame in generated code, from its start or from the head of `loop`. */
  enter(fiber: Fiber, loop?: Instruction): void;
}

/** A call that generated code has left, for the VM to take over. */
export interface Unwound {
  readonly closure: Closure;
  readonly pc: number;
  readonly registers: readonly Register[];
  readonly thrown?: { readonly error: unknown };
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

/** It is its own meter, which saves a load wherever fuel is spent. */
export class Fiber extends Meter implements Caller {
  stack: Register[] = [null];
  frame = new Frame(undefined);
  done = false;
  result: Value = null;
  tier: Tier | undefined = undefined;
  /** The task that `perform` could not finish, until `pushTask` gives it a frame; and what it yielded. */
  pendingTask: Task | undefined = undefined;
  firstStep: ReturnType<Task['next']> | undefined = undefined;
  /** An error on its way into the top frame's task. */
  thrown: SimiaError | undefined = undefined;
  /** Filled, innermost first, as generated functions return `undefined`. */
  readonly unwound: Unwound[] = [];

  constructor(
    task: Task,
    readonly host: Host,
  ) {
    super();
    this.frame.task = task;
  }

  perform<T extends Value>(task: Task<T>, borrowed?: Value[]): T | undefined {
    const step = task.next(null);
    if (step.done) return step.value;
    borrowed?.forEach(share);
    this.pendingTask = task;
    this.firstStep = step;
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

  pushTask(): void {
    const task = this.pendingTask;
    this.pendingTask = undefined;
    this.push(TASK).task = task;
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
  retained(): Register[] {
    const { frame: top, stack } = this;
    top.child = undefined;
    const live = stack.slice(0, top.base + top.closure.prototype.registers);
    stack.fill(null, live.length);
    for (let frame: Frame | undefined = top; frame; frame = frame.parent) live.push(frame.closure);
    return live;
  }

  #grow(top: number): void {
    if (top > MAX_STACK_SLOTS) fail('stack overflow: the calls hold too many variables');
    while (this.stack.length < top) this.stack.push(null);
  }
}
