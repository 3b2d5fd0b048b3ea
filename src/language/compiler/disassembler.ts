/**
 * Bytecode as text, for tests and for whoever changes the compiler. No bundle includes it.
 * `node scripts/disassemble.js 'CODE'` prints a snippet's.
 */
import { PATTERNS } from '../patterns/part.js';
import * as patterns from '../patterns/patterns.js';
import { Source } from '../syntax/source.js';
import { atOnce } from '../syntax/steps.js';
import type { Key } from '../values/hash.js';
import { List } from '../values/list.js';
import { QUOTED } from '../values/printing.js';
import { Builtin, type Value } from '../values/values.js';
import { Op, Prototype, type Instruction } from '../vm/bytecode.js';
import { Global, Globals, type Library } from '../vm/globals.js';
import { compile } from './index.js';

PATTERNS.loaded = patterns;

type Field = 'a' | 'b' | 'c' | 'cell' | 'variable' | 'data' | 'args' | 'captures' | 'target';

/** Each opcode's name and the fields that it uses. bytecode.ts says what they mean. */
const LAYOUTS: Record<Op, readonly [name: keyof typeof Op, ...fields: Field[]]> = {
  [Op.Move]: ['Move', 'a', 'b'],
  [Op.GetGlobal]: ['GetGlobal', 'a', 'data'],
  [Op.SetGlobal]: ['SetGlobal', 'data', 'b'],
  [Op.DefineGlobal]: ['DefineGlobal', 'data', 'b'],
  [Op.NewCell]: ['NewCell', 'a'],
  [Op.GetCell]: ['GetCell', 'a', 'cell'],
  [Op.GetCopy]: ['GetCopy', 'a', 'cell'],
  [Op.SetCell]: ['SetCell', 'cell', 'b'],
  [Op.Update]: ['Update', 'variable', 'b', 'c'],
  [Op.Add]: ['Add', 'a', 'b', 'c'],
  [Op.Subtract]: ['Subtract', 'a', 'b', 'c'],
  [Op.Multiply]: ['Multiply', 'a', 'b', 'c'],
  [Op.Divide]: ['Divide', 'a', 'b', 'c'],
  [Op.Remainder]: ['Remainder', 'a', 'b', 'c'],
  [Op.Negate]: ['Negate', 'a', 'b'],
  [Op.Equal]: ['Equal', 'a', 'b', 'c'],
  [Op.Jump]: ['Jump', 'target'],
  [Op.JumpTruthy]: ['JumpTruthy', 'b', 'target'],
  [Op.JumpSame]: ['JumpSame', 'b', 'c', 'target'],
  [Op.JumpLess]: ['JumpLess', 'b', 'c', 'target'],
  [Op.JumpAtMost]: ['JumpAtMost', 'b', 'c', 'target'],
  [Op.JumpGreater]: ['JumpGreater', 'b', 'c', 'target'],
  [Op.JumpAtLeast]: ['JumpAtLeast', 'b', 'c', 'target'],
  [Op.JumpUnset]: ['JumpUnset', 'cell', 'target'],
  [Op.Loop]: ['Loop', 'target'],
  [Op.RangeStart]: ['RangeStart', 'a', 'b', 'c'],
  [Op.RangeNext]: ['RangeNext', 'a', 'b', 'c', 'target'],
  [Op.EachStart]: ['EachStart', 'a', 'b'],
  [Op.EachNext]: ['EachNext', 'a', 'b', 'c', 'target'],
  [Op.Array]: ['Array', 'a', 'args'],
  [Op.Hash]: ['Hash', 'a', 'data', 'args'],
  [Op.Index]: ['Index', 'a', 'b', 'c'],
  [Op.Own]: ['Own', 'a'],
  [Op.OwnIndex]: ['OwnIndex', 'a', 'b', 'c'],
  [Op.SetIndex]: ['SetIndex', 'a', 'b', 'c', 'args', 'target'],
  [Op.Closure]: ['Closure', 'a', 'data', 'captures'],
  [Op.Call]: ['Call', 'a', 'b', 'args'],
  [Op.Return]: ['Return', 'b'],
  [Op.Resume]: ['Resume'],
};

const list = (items: readonly string[]): string => `[${items.join(', ')}]`;
const cell = (n: number): string => (n < 0 ? `cell${~n}` : `r${n}`);
const constant = (value: Value): string =>
  value instanceof List
    ? list(value.toArray().map(constant))
    : value instanceof Builtin
      ? `<${value.name}>`
      : QUOTED.scalar(value);

function describeData(data: unknown): string {
  if (data instanceof Global) return `@${data.name}`;
  return data instanceof Prototype ? data.name : list((data as Key[]).map(constant));
}

function describeField(field: Field, ins: Instruction, { constants }: Prototype): string {
  const operand = (n: number): string => (n < 0 ? constant(constants[~n]) : `r${n}`);
  switch (field) {
    case 'cell':
      return cell(ins.n);
    case 'variable':
      return ins.data ? describeData(ins.data) : cell(ins.n);
    case 'data':
      return describeData(ins.data);
    case 'args':
      return list(ins.args.map(operand));
    case 'captures':
      return list(ins.args.map(cell));
    case 'target':
      return `-> ${ins.target}`;
    default:
      return operand(ins[field]);
  }
}

function describeInstruction(ins: Instruction, index: number, prototype: Prototype): string {
  const [name, ...fields] = LAYOUTS[ins.op];
  const { line, column } = prototype.source.locate(ins.at);
  const words = fields.map((field) => describeField(field, ins, prototype));
  if (ins.flag) words.push('flag');
  if (ins.borrowed) words.push('borrowed');
  const moved = [ins.b, ...ins.args].filter((_, i) => i < 31 && (ins.moved >> i) & 1);
  if (moved.length) words.push(`moves ${moved.map(cell).join(' ')}`);
  const place = `${line}:${column}`;
  return `${String(index).padStart(4)}  ${place.padEnd(6)} ${name.padEnd(12)} ${words.join(' ')}`;
}

/**
 * A function's code, then that of the functions inside it. A line gives an instruction's index,
 * its place in the source, its opcode and its fields. `r0` is a register, `cell0` a cell of the
 * closure, `@x` a global, and `<f>` a function written in JavaScript.
 */
export function disassemble(prototype: Prototype): string {
  const { name, arity, registers, code } = prototype;
  const heading = `${name || 'top level'} (parameters: ${arity}, registers: ${registers})`;
  const lines = code.map((ins, index) => describeInstruction(ins, index, prototype));
  const inner = code.flatMap(({ data }) => (data instanceof Prototype ? disassemble(data) : []));
  return [[heading, ...lines].join('\n'), ...inner].join('\n\n');
}

/** Compiles `text` without running it. `library` has the built-ins. */
export function disassembleSource(text: string, library: Library, strict = false): string {
  const { main } = atOnce(compile(new Source(text, 'input'), new Globals(library), strict));
  return disassemble(main.prototype);
}
