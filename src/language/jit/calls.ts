/** JavaScript for a call. A built-in is called directly, for as long as its name is not redeclared. */
import { Access, Builtin } from '../values/values.js';
import type { Instruction } from '../vm/bytecode.js';
import { sharesArgument } from '../vm/calls.js';
import { Global } from '../vm/globals.js';
import { INLINE_BITS } from './bits.js';
import { Fact } from './facts.js';
import { choose, failing, is, type Shortcut, type Writer } from './writer.js';

const MAX_PARTS = 20;

type Inline = (out: Writer, args: readonly number[]) => Shortcut | undefined;

/** `Math.min` would have an engine turn integers into floats and back. */
const extreme =
  (beats: '<' | '>'): Inline =>
  (out, args) => {
    const [first, ...others] = args.map((arg) => out.raw(arg));
    const steps = others.map((other) => `t=${other}${beats}t?${other}:t`);
    return others.length ? [out.numberTests(args), `(t=${first},${steps})`] : undefined;
  };

const hasLength =
  (relation: string): Inline =>
  (out, [value, length]) => [
    [is(out.raw(value), 'List')],
    `${out.raw(value)}.length${relation}${out.raw(length)}`,
  ];

/**
 * The commonest case of the built-ins that inner loops lean on. Written out, it keeps its own record
 * of the kinds of value that it sees. A built-in that is not here is merely a few nanoseconds slower.
 */
const INLINE: Partial<Record<string, Inline>> = {
  abs: (out, args) => [out.numberTests(args), `Math.abs(${out.raw(args[0])})`],
  min: extreme('<'),
  max: extreme('>'),
  len(out, [value]) {
    const name = out.raw(value);
    return [[`(${is(name, 'List')}||typeof ${name}=='string')`], `${name}.length`];
  },
  // The tests of patterns.
  has_length: hasLength('==='),
  has_at_least: hasLength('>='),
  has_members: (out, [value]) => [[is(out.raw(value), 'Hash')], 'true'],
  within(out, args) {
    const [value, low, high] = args.map((arg) => out.raw(arg));
    return [out.numberTests(args), `${value}>=${low}&&${value}<${high}`];
  },
  // Numbers and short strings can pass no limit.
  interpolate(out, args) {
    if (!args.length || args.length > MAX_PARTS) return undefined;
    const parts = args.map((arg) => out.raw(arg));
    const tests = args
      .filter((arg) => out.fact(arg) !== Fact.Number && !isShortString(out.constant(arg)))
      .map((arg) => out.raw(arg))
      .map((part) => `(typeof ${part}=='number'||typeof ${part}=='string'&&${part}.length<1000)`);
    const bytes = 32 * parts.length;
    return [tests, `(fiber.bytes+=${bytes},fiber.textBytes+=${bytes},''+${parts.join('+')})`];
  },
};

/** These give a float for a float, and so need no boxes. */
const ON_FLOATS = ['sqrt', 'sin', 'cos'];

function isShortString(value: unknown): boolean {
  return typeof value === 'string' && value.length < 1000;
}

function callBuiltin(out: Writer, ins: Instruction, builtin: Builtin): string {
  const { a, b, args, moved } = ins;
  const { name, max, access } = builtin;
  const guard = b < 0 ? '' : `if(r${b}!==${out.refer(builtin)})${out.miss(ins)}`;
  const takesFloat = out.twinned.has(a) && (out.fact(args[0]) ?? Fact.Value) >= Fact.Float;
  if (takesFloat && ON_FLOATS.includes(name))
    return guard + out.assign(a, `Math.${name}(${out.expectFloat(args[0], '')[1]})`, Fact.Raw);
  const sharing = args.map((arg, i) => (sharesArgument(access, i, moved) ? out.share(arg) : ''));
  const given =
    max === Infinity
      ? [`[${out.operands(args)}]`]
      : Array.from({ length: max }, (_, i) => (i < args.length ? out.operand(args[i]) : 'void 0'));
  const call = `${out.refer(builtin)}.run(${[...given, 'fiber'].join()})`;
  const whole = failing(ins, access === Access.Reads ? `share(${call})` : call);
  const shortcut = Object.hasOwn(INLINE, name) && INLINE[name]!(out, args);
  const shortcuts = Object.hasOwn(INLINE_BITS, name)
    ? INLINE_BITS[name](out, args)
    : shortcut
      ? [shortcut]
      : [];
  return guard + sharing.join('') + out.assign(a, choose(shortcuts, whole));
}

function callAny(out: Writer, { a, b, args, moved, pc }: Instruction): string {
  const isMoved = (i: number): boolean => i < 30 && !!((moved >> (i + 1)) & 1);
  const sharing = args.map((arg, i) => (isMoved(i) ? '' : out.share(arg)));
  const [callee, list] = [out.raw(b), out.operands(args)];
  const isReady = `${is(callee, 'Closure')}&&(t=${callee}.prototype).arity===${args.length}&&(t=t.compiled)!==undefined`;
  const call = `${isReady}?t(fiber,${callee},depth-1,${list}):callOther(fiber,${out.operand(b)},[${list}])`;
  return `${sharing.join('')}pc=${pc};${out.assign(a, call)}`;
}

/** The global that a call of a name gets its function from. */
export function calledGlobal(code: readonly Instruction[], { b, pc }: Instruction): Global | false {
  const load = b >= 0 && code.findLast((ins) => ins.pc < pc && ins.a === b)?.data;
  return load instanceof Global && load;
}

/** The built-in that the call is taken to be of. */
function expectedBuiltin(out: Writer, ins: Instruction): Builtin | false {
  const { b, args, data, misses } = ins;
  if (!(data instanceof Builtin) || args.length < data.min || args.length > data.max) return false;
  if (b < 0) return data;
  const callee = calledGlobal(out.prototype.code, ins);
  return !misses && callee && callee.value === data && data;
}

export function call(out: Writer, ins: Instruction): string {
  const builtin = expectedBuiltin(out, ins);
  const statements = builtin ? callBuiltin(out, ins, builtin) : callAny(out, ins);
  if (out.fact(ins.a) === Fact.Raw) return statements;
  return `${statements}if(r${ins.a}===undefined)${out.leave(ins.pc)}`;
}
