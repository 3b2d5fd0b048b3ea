/**
 * Turns a function, or one loop of it, into a JavaScript function with real loops and registers
 * in local variables. Generated code is never resumed: to pause, wait or fail it saves its
 * registers and returns `undefined`, as its callers then do. The VM takes the frames over, and
 * comes back at the next call or turn of a loop. So errors, traces and limits are the VM's own.
 */
import { liveness, MAX_REGISTERS, writes } from '../compiler/liveness.js';
import { Op, type Compiled, type Instruction, type Prototype } from '../vm/bytecode.js';
import { Fact } from './facts.js';
import { instruction } from './instructions.js';
import { lendParts } from './lending.js';
import { floatRegisters } from './operators.js';
import { SUPPORT } from './support.js';
import { members, Writer } from './writer.js';

/** Past these, generating would be a long task, and the frames heavy on JavaScript's stack. */
const MAX_INSTRUCTIONS = 1000;
const MAX_FUNCTION = 20_000;

let serial = 0;

/** The instructions from `start` to `end`. A forward jump is a `break` out of a block that ends at its target. */
function body(out: Writer, start: number, end: number, isLoop: boolean): string {
  const { code } = out.prototype;
  const targets = new Set(
    code.slice(start, end).flatMap(({ op, target }) => (op === Op.Loop ? [] : target)),
  );
  // What a loop writes is not known at its head.
  for (const ins of isLoop ? code.slice(start, end) : [])
    for (const register of writes(ins)) out.facts.set(register, undefined);
  let text = '';
  for (let pc = start; pc < end;) {
    if (pc > start && targets.has(pc)) {
      text = `b${pc}:{${text}}`;
      out.facts.land(pc);
    }
    let last = end - (isLoop ? 2 : 1);
    while (last >= pc && (code[last].op !== Op.Loop || code[last].target !== pc)) last--;
    if (last < pc) text += instruction(out, code[pc++]);
    else text += body(out, pc, (pc = last + 1), true);
  }
  return isLoop ? `for(;;){${text}}` : text;
}

/** The test for whether a function must leave as it starts. */
function entryTest(code: readonly Instruction[]): string {
  // A short function that calls only intrinsics can run on its caller's fuel.
  if (code.length <= 40 && !code.some(({ op, b }) => op === Op.Call && b >= 0)) return 'depth<0';
  // In one with a loop, the fuel seldom runs out just here, and a rare call would undo the engine's optimising.
  return `depth<0||(fiber.fuel-=${code.length})<0${code.some(({ op }) => op === Op.Loop) ? '' : '&&mustPause(fiber)'}`;
}

/** Undefined for code that is too large. Throws if the page forbids `new Function`. */
export function generate(prototype: Prototype, loop?: Instruction): Compiled | undefined {
  const { code, registers, arity } = prototype;
  const [start, end] = loop ? [loop.target, code.indexOf(loop) + 1] : [0, code.length];
  if (end - start > MAX_INSTRUCTIONS || code.length > MAX_FUNCTION || registers > MAX_REGISTERS)
    return undefined;
  const [part, liveAt] = [code.slice(start, end), liveness(code)];
  lendParts(part, code, liveAt);
  const out = new Writer(prototype, liveAt, end, floatRegisters(part));
  const names = Array.from({ length: registers }, (_, register) => `r${register}`);
  const parameters = loop ? ['stack', 'base'] : names.splice(0, arity);
  const prologue = loop
    ? members(out.liveAt(start))
        .map((register) => `r${register}=stack[base+${register}];`)
        .join('')
    : `if(${entryTest(code)})${out.leave(0)}`;
  for (const register of out.twinned) out.facts.set(register, Fact.Value);
  const work = `try{${body(out, start, end, !!loop)}}catch(error){return raise(fiber,self,pc,error)}`;
  const constants = out.references.map((_, index) => `k${index}`);
  // The serial number keeps an engine from sharing the code, and so failing to fold its constants.
  const text = `'use strict';return function f${serial++}(${['fiber', 'self', 'depth', ...parameters].join()}){let ${['pc=0', 't', 'u', ...names, ...[...out.twinned].map((register) => `f${register}=0.5`)].join()};missed:{exit:{${prologue}${work}}${out.exit('exit')}}${out.exit('missed')}}`;
  // Parameters, unlike `const`, need no check that they have been set.
  const make = new Function(...Object.keys(SUPPORT), ...constants, text);
  return make(...Object.values(SUPPORT), ...out.references) as Compiled;
}
