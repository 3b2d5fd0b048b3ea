/** JavaScript that reads and changes the parts of a value. It expects the kind of subject that the VM saw. */
import { Seen, type Instruction } from '../vm/bytecode.js';
import { choose, failing, is, isObject, member, type Shortcut, type Writer } from './writer.js';

function indexTests(out: Writer, key: number, subject: string): string[] {
  const name = out.raw(key);
  return [...out.numberTests([key]), `${name}>=0`, `${name}<${subject}.length`];
}

/** To be read, a list must have the slots' present contents. To be changed, it must not share them. */
type State = (list: string) => string;
const UNSHARED: State = (list) => `${list}.revision===undefined`;
const CURRENT: State = (list) => `(${UNSHARED(list)}||${list}.revision.next===undefined)`;

function element(out: Writer, list: string, key: number, state: State): Shortcut {
  return [
    [is(list, 'List'), ...indexTests(out, key, list), state(list)],
    `${list}.slots[${list}.start+${out.raw(key)}]`,
  ];
}

/** The ways to the slot that holds `b[c]`. */
function slots(out: Writer, { b, c, seen, shapes, right }: Instruction, state: State): Shortcut[] {
  const subject = out.raw(b);
  if (seen === Seen.Integers)
    return typeof right === 'string' ? [] : [element(out, subject, c, state)];
  return shapes.flatMap((keys): Shortcut[] => {
    const slot = keys.indexOf(right as string);
    return slot < 0
      ? []
      : [[[`${member(subject, 'keys')}===${out.refer(keys)}`], `${subject}.slots[${slot}]`]];
  });
}

/** An expression for `b[c]`. */
function part(out: Writer, ins: Instruction): string {
  const { b, c, seen } = ins;
  const subject = out.raw(b);
  const ways = slots(out, ins, CURRENT);
  if (seen === Seen.Text)
    ways.push([
      [`typeof ${subject}=='string'`, ...indexTests(out, c, subject)],
      `${subject}[${out.raw(c)}]`,
    ]);
  else if (!ways.length)
    ways.push([
      [is(subject, 'Hash')],
      failing(ins, `${subject}.get(toKey(${out.operand(c)}))??null`),
    ]);
  return choose(ways, failing(ins, `getIndex(${out.operands([b, c])},fiber)`));
}

export function index(out: Writer, ins: Instruction): string {
  // Only a subject with a claim has parts with an owner.
  const release = out.unlessBorrowed(
    ins,
    `if(${isObject('t')}&&${out.raw(ins.b)}.claim!==undefined&&t.owner!==undefined)t.owner=undefined;`,
  );
  if (!release || ins.seen === Seen.Text)
    return out.assign(ins.a, part(out, ins)) + out.unlessBorrowed(ins, out.share(ins.a));
  return `t=${part(out, ins)};${release}${out.assign(ins.a, 't')}`;
}

export function own(out: Writer, ins: Instruction): string {
  const { a } = ins;
  return out.assign(
    a,
    `${member(`r${a}`, 'owner')}===SOLE?r${a}:${failing(ins, `writable(${out.operand(a)})`)}`,
  );
}

export function ownIndex(out: Writer, ins: Instruction): string {
  const { a, b, c } = ins;
  const ways = slots(out, ins, UNSHARED).map(([tests, slot]): Shortcut => {
    const isForkable = `(${is('t', 'Hash')}||${is('t', 'List')})`;
    return [
      [
        ...tests,
        `(u=r${b}.claim)!==undefined`,
        `(t=${slot},${member('t', 'owner')}===u||${isForkable}&&((${slot}=t=t.fork()).owner=u))`,
      ],
      't',
    ];
  });
  return out.assign(a, choose(ways, failing(ins, `ownIndex(${out.operands([b, c])},fiber)`)));
}

/** Statements that put a value in a slot, by the first way that is open, or else by `whole`. */
function store(out: Writer, value: number, ways: readonly Shortcut[], whole: string): string {
  // A float's box is counted nowhere else.
  const count = out.numberTests([value]).length ? `if(typeof u!='number')fiber.bytes+=32` : '';
  const tries = ways.map(([tests, slot]) => `if(${tests.join('&&')}){${slot}=u;${count}}else `);
  return `u=${out.operand(value)};${tries.join('')}${whole}`;
}

export function setIndex(out: Writer, ins: Instruction): string {
  const { b, c, args, flag, target } = ins;
  const start = out.share(args[0]) + (flag ? '' : own(out, ins));
  const whole = `if(!${failing(ins, `setIndex(${out.operands([b, c])},u,fiber)`)})${out.jump(target)}`;
  return start + store(out, args[0], slots(out, ins, UNSHARED), whole);
}

/** `cell[b] = c`. `isMutable` tests the cell, if it must be. */
export function update(out: Writer, ins: Instruction, cell: string, isMutable: string): string {
  const { b, c, flag } = ins;
  const [tests, slot] = element(out, 't', b, UNSHARED);
  const isOwned = [
    ...(flag ? [isMutable] : []),
    `(t=${cell}.value)!==undefined`,
    `${member('t', 'owner')}===SOLE`,
  ];
  const whole = failing(ins, `update(${cell},${out.operand(b)},u,${flag},fiber)`);
  return out.share(c) + store(out, c, [[[...isOwned, ...tests], slot]], `${whole};`);
}

export function eachNext(out: Writer, { a, b, c, flag, target }: Instruction): string {
  const [subject, position] = [`r${b}`, `r${c}`];
  const done = out.jump(target);
  const next =
    `if(${is(subject, 'List')}&&${CURRENT(subject)}){if((t=${position})>=${subject}.length)${done}u=${subject}.slots[${subject}.start+t]}` +
    `else{if((t=nextPosition(${subject},${position}))<0)${done}u=${flag ? 'itemAt' : 'soleItemAt'}(${subject},t)}`;
  const key = flag ? out.assign(a - 1, `${is(subject, 'Hash')}?keyAt(${subject},t):t`) : '';
  return `${next}${position}=t+1;${out.assign(a, 'u')}${key}`;
}
