/** JavaScript for one instruction. It mirrors interpreter.ts, and `pc` is the index after it. */
import { Binding, Builtin } from '../values/values.js';
import { Op, type Instruction } from '../vm/bytecode.js';
import { Global } from '../vm/globals.js';
import { INTERPOLATE } from '../vm/intrinsics.js';
import { arithmetic, comparison } from './operators.js';
import { is, type Writer } from './writer.js';

const MAX_PARTS = 20;

/** Joins numbers and short strings directly: they can pass no limit. */
function interpolation(out: Writer, args: readonly number[], otherwise: string): string {
  const parts = args.map((arg) => out.operand(arg));
  const tests = parts.map(
    (part) => `(typeof ${part}=='number'||typeof ${part}=='string'&&${part}.length<1000)`,
  );
  const bytes = 32 * parts.length;
  return `${tests.join('&&')}?(fiber.bytes+=${bytes},fiber.textBytes+=${bytes},''+${parts.join('+')}):${otherwise}`;
}

function call(out: Writer, { b, args, data }: Instruction): string {
  const [callee, list] = [out.operand(b), out.operands(args)];
  const other = `callOther(fiber,${callee},[${list}])`;
  if (data instanceof Builtin && args.length >= data.min && args.length <= data.max) {
    const given =
      data.max === Infinity
        ? [`[${list}]`]
        : Array.from({ length: data.max }, (_, i) =>
            i < args.length ? out.operand(args[i]) : 'void 0',
          );
    const direct = `${out.refer(data)}.run(${[...given, 'fiber'].join()})`;
    if (data === INTERPOLATE && args.length > 0 && args.length <= MAX_PARTS)
      return interpolation(out, args, direct);
    return b < 0 ? direct : `${callee}===${out.refer(data)}?${direct}:${other}`;
  }
  const ready = `${is(callee, 'Closure')}&&(t=${callee}.prototype).arity===${args.length}&&(t=t.compiled)!==undefined`;
  return `${ready}?t(fiber,${callee},depth-1,${list}):${other}`;
}

function cellAt(n: number): string {
  return n < 0 ? `self.cells[${~n}]` : `r${n}`;
}

/** Ends a variable's sole claim to its value, unless the value is only borrowed. */
function lend(out: Writer, { borrower }: Instruction, cell: string): string {
  if (borrower && !(borrower instanceof Global)) return '';
  return `${borrower ? `if(${out.refer(borrower)}.binding)` : ''}${cell}.exclusive=false;`;
}

function eachNext(out: Writer, { a, b, c, flag, target }: Instruction): string {
  const [subject, position] = [`r${b}`, `r${c}`];
  return (
    `if(${is(subject, 'List')}){if((t=${position})>=${subject}.length)${out.jump(target)}r${a}=${subject}.at(t)}` +
    `else{if((t=nextPosition(${subject},${position}))<0)${out.jump(target)}r${a}=${flag ? 'itemAt' : 'soleItemAt'}(${subject},t)}` +
    `${position}=t+1;${flag ? `r${a - 1}=keyAt(${subject},t);` : ''}`
  );
}

export function instruction(out: Writer, ins: Instruction, pc: number): string {
  const { op, flag, target, data } = ins;
  const a = `r${ins.a}`;
  const [b, c] = [ins.b, ins.c].map((operand) => () => out.operand(operand));
  const at = `pc=${pc};`;
  const jumpIf = (test: string): string => `if(${flag ? '' : '!'}(${test}))${out.jump(target)}`;
  const suspending = (value: string): string =>
    `${at}if((${a}=${value})===undefined)${out.leave(pc)}`;
  const inList = (): string =>
    `${is(b(), 'List')}&&typeof ${c()}=='number'&&${c()}>=0&&${c()}<${b()}.length`;
  // What goes wrong with a global is left to the VM, which runs the instruction again.
  const global = data as Global;

  switch (op) {
    case Op.Move:
      return out.twinned.has(ins.a) && out.twinned.has(ins.b)
        ? `${a}=r${ins.b};f${ins.a}=f${ins.b};`
        : `${a}=${b()};`;
    case Op.GetGlobal: {
      const cell = out.refer(global);
      return `${global.value === undefined ? `if(${cell}.value===undefined)${out.leave(pc - 1)}` : ''}${lend(out, ins, cell)}${a}=${cell}.value;`;
    }
    case Op.SetGlobal: {
      const cell = out.refer(global);
      const needed = flag ? Binding.Mutable : Binding.Immutable;
      const check =
        flag || !global.binding ? `if(${cell}.binding<${needed})${out.leave(pc - 1)}` : '';
      return `${check}${cell}.value=${b()};${cell}.exclusive=false;`;
    }
    case Op.NewCell:
      return `${a}=new Cell(${flag ? b() : 'void 0'});`;
    case Op.GetCell:
      return `${flag ? lend(out, ins, cellAt(ins.n)) : ''}${a}=${cellAt(ins.n)}.value;`;
    case Op.GetCopy:
      return `${a}=${cellAt(ins.n)};`;
    case Op.SetCell:
      return `${cellAt(ins.n)}.value=${b()};${flag ? `${cellAt(ins.n)}.exclusive=false;` : ''}`;
    case Op.Update: {
      const cell = data ? out.refer(data) : cellAt(ins.n);
      const whole = `update(${cell},${b()},${c()},${flag},fiber);`;
      const inPlace = `${cell}.exclusive===true${flag ? `&&${cell}.binding===${Binding.Mutable}` : ''}&&${is(`(t=${cell}.value)`, 'List')}&&t.setInPlace(${b()},${c()})`;
      return `${at}if(!(${inPlace}))${whole}`;
    }
    case Op.Add:
    case Op.Subtract:
    case Op.Multiply:
    case Op.Divide:
    case Op.Remainder:
      return arithmetic(out, ins, pc);
    case Op.Negate:
      return `${at}${a}=negate(${b()});`;
    case Op.Equal:
      return suspending(
        `typeof ${b()}=='number'&&typeof ${c()}=='number'?${b()}===${c()}:equal(${b()},${c()},fiber)`,
      );
    case Op.Jump:
      return out.jump(target);
    case Op.JumpTruthy:
      return jumpIf(`${b()}===true||${b()}!==false&&isTruthy(${b()})`);
    case Op.JumpSame:
      return jumpIf(
        `${b()}===${c()}` +
          (typeof out.constant(ins.c) === 'number'
            ? `||typeof ${b()}=='object'&&${is(b(), 'Float')}&&${b()}.value===${c()}`
            : ''),
      );
    case Op.JumpLess:
    case Op.JumpAtMost:
    case Op.JumpGreater:
    case Op.JumpAtLeast: {
      const [checks, test] = comparison(out, ins, pc);
      return checks + jumpIf(test);
    }
    case Op.JumpUnset:
      return `if(${cellAt(ins.n)}.value===undefined)${out.jump(target)}`;
    case Op.Loop:
      // The VM looks at the clock: a call here would keep the engine from hoisting loads out of the loop.
      return `if((fiber.fuel-=${ins.n})<0)${out.leave(target)}`;
    case Op.RangeStart:
      return `${at}${a}=rangeStep(${b()},${c()});`;
    case Op.RangeNext: {
      const [next, end, step] = [`r${ins.b}`, `r${ins.c}`, `r${ins.b + 2}`];
      return `if(${next}===${end})${out.jump(target)}${a}=${next};${next}=typeof ${a}=='number'&&typeof ${end}=='number'?${a}+${step}:addInts(${a},${step});`;
    }
    case Op.EachStart:
      return `${at}${a}=toWalkable(${b()},fiber);`;
    case Op.EachNext:
      return eachNext(out, ins);
    case Op.Array:
      return `${a}=new List([${out.operands(ins.args)}]);${ins.args.length > 8 ? `fiber.bytes+=${8 * ins.args.length};` : ''}`;
    case Op.Hash:
      return `${a}=new Hash(${out.refer(data)},[${out.operands(ins.args)}]);${ins.args.length > 8 ? `fiber.bytes+=${8 * ins.args.length};` : ''}`;
    case Op.Index:
      return `${at}${a}=${inList()}?${b()}.at(${c()}):getIndex(${b()},${c()},fiber);`;
    case Op.SetIndex: {
      const value = out.operands(ins.args);
      return `${at}if((t=${inList()}?${b()}.with(${c()},${value}):setIndex(${b()},${c()},${value},fiber))===undefined)${out.jump(target)}${a}=t;`;
    }
    case Op.Closure:
      return `${a}=new Closure(${out.refer(data)},[${ins.args.map((n) => (n < 0 ? cellAt(n) : out.operand(n))).join()}]);`;
    case Op.Call:
      return suspending(call(out, ins));
    case Op.Return:
      return `return ${b()};`;
    default:
      return out.leave(pc - 1);
  }
}
