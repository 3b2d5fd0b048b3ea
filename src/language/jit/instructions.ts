/** JavaScript for one instruction. It mirrors interpreter.ts. */
import { tuning } from '../limits/meter.js';
import { MAX_RECORD } from '../values/hash.js';
import { Binding, Builtin } from '../values/values.js';
import { Op, type Instruction } from '../vm/bytecode.js';
import type { Global } from '../vm/globals.js';
import { call } from './calls.js';
import * as collections from './collections.js';
import { Fact } from './facts.js';
import { arithmetic, comparison, equality, negation } from './operators.js';
import { choose, failing, is, type Writer } from './writer.js';

const isMutable = (global: string): string => `${global}.binding===${Binding.Mutable}`;

function cellAt(n: number): string {
  return n < 0 ? `self.cells[${~n}]` : `r${n}`;
}

function move(out: Writer, ins: Instruction): string {
  const { a, b } = ins;
  const [sharing, fact] = [out.pass(ins), out.fact(b)];
  if (out.twinned.has(a) && out.twinned.has(b) && (fact ?? Fact.Raw) >= Fact.Float) {
    out.facts.set(a, fact);
    return `${sharing}r${a}=r${b};f${a}=f${b};`;
  }
  return sharing + out.assign(a, out.operand(b), fact === Fact.Number ? fact : Fact.Value);
}

/** A range is expected to be of numbers, until one is not. */
function rangeNext(out: Writer, ins: Instruction): string {
  const { a, b, c, target, misses } = ins;
  const check = misses ? '' : out.expectNumbers([b, c], out.miss(ins));
  const start = `${check}if(r${b}===r${c})${out.jump(target)}`;
  if (!misses) return `${start}${out.assign(a, `r${b}`, Fact.Number)}r${b}+=r${b + 2};`;
  return start + out.assign(a, `r${b}`) + out.assign(b, `addInts(r${b},r${b + 2})`);
}

/**
 * An innermost loop leaves for the VM to look at the clock, since a call would keep the engine from
 * hoisting loads out of it. Any other refuels where it is, and early, so that those within seldom leave.
 */
function pauseTest(out: Writer, { target, pc, n }: Instruction): string {
  const isOuter = out.prototype.code.slice(target, pc - 1).some(mayRunLong);
  return `(fiber.fuel-=${n})<${isOuter ? `${tuning.fuel >> 1}&&mustPause(fiber)` : 0}`;
}

function mayRunLong({ op, data }: Instruction): boolean {
  return op === Op.Loop || (op === Op.Call && !(data instanceof Builtin));
}

export function instruction(out: Writer, ins: Instruction): string {
  const { op, a, b, c, args, flag, target, data, pc } = ins;
  const jumpIf = (test: string): string => `if(${flag ? '' : '!'}(${test}))${out.jump(target)}`;
  const keep = (): string => args.map((arg) => out.share(arg)).join('');
  const weigh = args.length > 8 ? `fiber.bytes+=${8 * args.length};` : '';
  // An engine limits the arguments of a call.
  const slots = (): string =>
    args.length > MAX_RECORD ? `[${out.operands(args)}]` : `slotsOf(${out.operands(args)})`;
  const last = (statement: string): string => (out.facts.stop(), statement);
  // What goes wrong with a global is left to the VM, which runs the instruction again.
  const global = data as Global;

  switch (op) {
    case Op.Move:
      return move(out, ins);
    case Op.GetGlobal: {
      const cell = out.refer(global);
      const check =
        global.value === undefined ? `if(${cell}.value===undefined)${out.leave(pc - 1)}` : '';
      const load = check + out.assign(a, `${cell}.value`);
      return (
        load +
        (flag ? `if(!(${isMutable(cell)}))share(r${a});` : out.unlessBorrowed(ins, out.share(a)))
      );
    }
    case Op.SetGlobal: {
      const cell = out.refer(global);
      const needed = flag ? Binding.Mutable : Binding.Immutable;
      const check =
        flag || !global.binding ? `if(${cell}.binding<${needed})${out.leave(pc - 1)}` : '';
      return `${check}${out.pass(ins)}${cell}.value=${out.operand(b)};`;
    }
    case Op.NewCell:
      return out.assign(a, `new Cell(${flag ? out.operand(b) : 'void 0'})`);
    case Op.GetCell:
      return out.assign(a, `${cellAt(ins.n)}.value`) + out.unlessBorrowed(ins, out.share(a));
    case Op.GetCopy:
      return out.assign(a, cellAt(ins.n));
    case Op.SetCell:
      return `${out.pass(ins)}${cellAt(ins.n)}.value=${out.operand(b)};`;
    case Op.Update: {
      const cell = data ? out.refer(data) : cellAt(ins.n);
      return collections.update(out, ins, cell, isMutable(cell));
    }
    case Op.Add:
    case Op.Subtract:
    case Op.Multiply:
    case Op.Divide:
    case Op.Remainder:
      return arithmetic(out, ins);
    case Op.Negate:
      return negation(out, ins);
    case Op.Equal:
      return equality(out, ins);
    case Op.Jump:
      return last(out.jump(target));
    case Op.JumpTruthy:
      if (out.fact(b) === Fact.Boolean) return jumpIf(`r${b}`);
      return jumpIf(`${out.raw(b)}===true||${out.raw(b)}!==false&&isTruthy(${out.operand(b)})`);
    case Op.JumpSame: {
      const [x, y] = [out.operand(b), out.raw(c)];
      const mayBeFloat = typeof out.constant(c) === 'number' && out.fact(b) !== Fact.Number;
      const asFloat = mayBeFloat
        ? `||typeof ${x}!='number'&&${is(x, 'Float')}&&${x}.value===${y}`
        : '';
      return jumpIf(`${out.raw(b)}===${y}${asFloat}`);
    }
    case Op.JumpLess:
    case Op.JumpAtMost:
    case Op.JumpGreater:
    case Op.JumpAtLeast: {
      const [checks, test] = comparison(out, ins);
      return checks + jumpIf(test);
    }
    case Op.JumpUnset:
      return `if(${cellAt(ins.n)}.value===undefined)${out.jump(target)}`;
    case Op.Loop:
      return last(`if(${pauseTest(out, ins)})${out.leave(target)}`);
    case Op.RangeStart: {
      const whole = failing(ins, `rangeStep(${out.operands([b, c])})`);
      return out.assign(a, choose([[out.numberTests([b, c]), `r${c}<r${b}?-1:1`]], whole));
    }
    case Op.RangeNext:
      return rangeNext(out, ins);
    case Op.EachStart:
      return out.assign(
        a,
        choose(
          [[[is(`r${b}`, 'List')], `r${b}`]],
          failing(ins, `toWalkable(${out.operand(b)},fiber)`),
        ),
      );
    case Op.EachNext:
      return collections.eachNext(out, ins);
    case Op.Array:
      return keep() + out.assign(a, `new List(${slots()})`) + weigh;
    case Op.Hash:
      return keep() + out.assign(a, `new Hash(${out.refer(data)},${slots()})`) + weigh;
    case Op.Index:
      return collections.index(out, ins);
    case Op.Own:
      return collections.own(out, ins);
    case Op.OwnIndex:
      return collections.ownIndex(out, ins);
    case Op.SetIndex:
      return collections.setIndex(out, ins);
    case Op.Closure: {
      const cells = args.map((n) => (n < 0 ? cellAt(n) : out.operand(n)));
      return keep() + out.assign(a, `new Closure(${out.refer(data)},[${cells.join()}])`);
    }
    case Op.Call:
      return call(out, ins);
    case Op.Return:
      return last(`return ${out.operand(b)};`);
    default:
      return last(out.leave(pc - 1));
  }
}
