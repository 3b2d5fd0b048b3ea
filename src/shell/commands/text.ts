import { byteWriter, readBytes } from '../../process/bytes.js';
import { pause } from '../../process/pace.js';
import type { Input } from '../../process/streams.js';
import { checkHeld, define, UsageError, type Call, type Definition } from './define.js';

const ESCAPES: Record<string, string> = {
  n: '\n',
  t: '\t',
  r: '\r',
  e: '\x1b',
  '033': '\x1b',
  '\\': '\\',
};

/** `head` and `tail` differ only in which lines they `pass`. */
function excerpt(
  usage: string,
  description: string,
  pass: (call: Call, input: Input, count: number) => Promise<void>,
): Definition {
  return {
    usage,
    description,
    flags: { 'n:': 'how many lines; 10 by default' },
    operands: [0],
    rewrite: (args) =>
      args.map((arg, i) =>
        /^-\d+$/.test(arg) && args[i - 1] !== '-n' ? `-n${arg.slice(1)}` : arg,
      ),
    run(call) {
      const { n = '10' } = call.flags;
      if (!/^\+?\d+$/.test(n)) throw new UsageError(`not a number of lines: ${n}`);
      let gap = '';
      return call.eachInput(async (input, name) => {
        if (call.operands.length > 1) await call.print(`${gap}==> ${name} <==`);
        gap = '\n';
        await pass(call, input, +n);
      });
    },
  };
}

async function head(call: Call, input: Input, count: number): Promise<void> {
  if (count === 0) return;
  for await (const line of call.lines(input)) {
    await call.io.stdout.write(line);
    if (--count === 0) return;
  }
}

async function tail(call: Call, input: Input, count: number): Promise<void> {
  const fromStart = call.flags.n?.[0] === '+';
  const kept: string[] = [];
  let [seen, held] = [0, 0];
  for await (const line of call.lines(input)) {
    if (fromStart && seen >= count - 1) await call.io.stdout.write(line);
    if (!fromStart && count) {
      checkHeld((held += line.length - (kept[seen % count]?.length ?? 0)));
      kept[seen % count] = line;
    }
    seen++;
  }
  await call.io.stdout.write(
    [...kept.slice(seen % count), ...kept.slice(0, seen % count)].join(''),
  );
}

type Counts = Record<string, number>;

async function count(input: Input): Promise<Counts> {
  const counts = { l: 0, w: 0, m: 0, c: 0 };
  let inWord = false;
  for (let bytes; (bytes = await readBytes(input));) {
    for (const byte of bytes) {
      const blank = byte === 32 || (byte >= 9 && byte <= 13);
      if (byte === 10) counts.l++;
      if (!blank && !inWord) counts.w++;
      inWord = !blank;
      // In UTF-8, a byte that starts with the bits 10 continues a character.
      if (byte >> 6 !== 2) counts.m++;
      if (++counts.c % 50_000 === 0) await pause();
    }
  }
  return counts;
}

async function wc(call: Call): Promise<void> {
  const { flags, operands } = call;
  const chosen = [...'lwmc'].filter((flag) => flags[flag]);
  const columns = chosen.length ? chosen : [...'lwc'];
  const rows: [Counts, string][] = [];
  await call.eachInput(async (input, name) =>
    rows.push([await count(input), operands.length ? ` ${name}` : '']),
  );
  const total = Object.fromEntries(
    [...'lwmc'].map((key) => [key, rows.reduce((sum, [counts]) => sum + counts[key], 0)]),
  );
  if (operands.length > 1) rows.push([total, ' total']);
  const width =
    columns.length === 1 && operands.length < 2 ? 0 : operands.length ? String(total.c).length : 7;
  for (const [counts, name] of rows)
    await call.print(columns.map((key) => String(counts[key]).padStart(width)).join(' ') + name);
}

/** A merge sort whose merges can pause; short runs are left to the engine. */
async function sorted(
  lines: string[],
  order: (a: string, b: string) => number,
  signal: AbortSignal,
): Promise<string[]> {
  if (lines.length <= 4096) return lines.sort(order);
  const middle = lines.length >> 1;
  const left = await sorted(lines.slice(0, middle), order, signal);
  const right = await sorted(lines.slice(middle), order, signal);
  for (let [l, r] = [0, 0]; l + r < lines.length;) {
    const out = l + r;
    lines[out] =
      r === right.length || (l < middle && order(left[l], right[r]) <= 0) ? left[l++] : right[r++];
    if (out % 4096) continue;
    await pause();
    signal.throwIfAborted();
  }
  return lines;
}

async function sort(call: Call): Promise<number> {
  const { flags, io } = call;
  const lines: string[] = [];
  let held = 0;
  await call.eachInput(async (input) => {
    for await (const line of call.lines(input)) {
      checkHeld((held += line.length));
      lines.push(line.replace(/\n$/, ''));
    }
  });
  if (call.failed) return 2;
  const compare = <T>(a: T, b: T): number => (a < b ? -1 : +(a > b));
  const key = (line: string): string | number =>
    flags.n ? +/^\s*(-?\d*\.?\d+|)/.exec(line)![1] : flags.f ? line.toUpperCase() : line;
  const order = (a: string, b: string): number =>
    (compare(key(a), key(b)) || (flags.u ? 0 : compare(a, b))) * (flags.r ? -1 : 1);
  let last: string | undefined;
  for (const line of await sorted(lines, order, io.signal)) {
    if (!flags.u || last === undefined || order(last, line)) await call.print(line);
    last = line;
  }
  return 0;
}

export const TEXT_COMMANDS = [
  define({
    usage: 'cat [-n] [FILE...]',
    description: 'print files',
    flags: { n: 'number the lines' },
    operands: [0],
    async run(call) {
      let number = 0;
      const { stdout } = call.io;
      const writer = byteWriter(stdout);
      await call.eachInput(async (input) => {
        if (!call.flags.n)
          for (let bytes; (bytes = await readBytes(input));) await writer.write(bytes);
        else
          for await (const line of call.lines(input))
            await stdout.write(`${String(++number).padStart(6)}\t${line}`);
      });
      writer.flush();
    },
  }),
  define({
    usage: 'echo [-ne] [TEXT...]',
    description: 'print the arguments',
    flags: { n: 'without the line break', e: 'with \\n, \\t and \\e as escapes' },
    operands: [0],
    rewrite(args) {
      const text = args.findIndex((arg) => !/^-[ne]+$/.test(arg));
      return text < 0 ? [...args] : [...args.slice(0, text), '--', ...args.slice(text)];
    },
    run({ operands, flags, io }) {
      const text = operands.join(' ');
      return io.stdout.write(
        (flags.e ? text.replace(/\\([ntre\\]|033)/g, (_, key: string) => ESCAPES[key]) : text) +
          (flags.n ? '' : '\n'),
      );
    },
  }),
  define(excerpt('head [-n N] [FILE...]', 'print the first lines', head)),
  define(excerpt('tail [-n [+]N] [FILE...]', 'print the last lines, or those from +N on', tail)),
  define({
    usage: 'wc [-lwmc] [FILE...]',
    description: 'count lines, words and bytes',
    flags: { l: 'lines', w: 'words', m: 'characters', c: 'bytes' },
    operands: [0],
    run: wc,
  }),
  define({
    usage: 'sort [-rnuf] [FILE...]',
    description: 'sort lines',
    flags: { r: 'in reverse', n: 'as numbers', u: 'without repeats', f: 'ignoring case' },
    operands: [0],
    run: sort,
  }),
];
