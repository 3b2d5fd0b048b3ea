import { pause } from '../../process/pace.js';
import { messageOf } from '../../process/program.js';
import type { Input } from '../../process/streams.js';
import type { Command, ShellIo } from '../context.js';

/** How many characters a command may hold, where it cannot pass them on as they come. */
const MAX_HELD = 8_000_000;

/** Wrong arguments: shown with the usage, and status 2. */
export class UsageError extends Error {}

export interface Definition {
  readonly description: string;
  /** Its first word is the command's name. */
  readonly usage: string;
  /** What each one-letter flag does. A key that ends in a colon takes a value. */
  readonly flags?: Readonly<Record<string, string>>;
  /** The fewest and the most operands. */
  readonly operands?: readonly [number, number?];
  /** Prepares the arguments. After a `--` nothing is a flag. */
  rewrite?(args: readonly string[]): string[];
  run(call: Call): Promise<number | void> | number | void;
}

/** One use of a built-in command. */
export class Call {
  readonly flags: Partial<Record<string, string>> = {};
  readonly operands: string[] = [];
  failed = false;

  constructor(
    readonly name: string,
    readonly io: ShellIo,
  ) {}

  print(line: string): void | Promise<void> {
    return this.io.stdout.write(line + '\n');
  }

  /** Does `action` for each operand. One that fails is reported, and the rest go on. */
  async each(action: (name: string) => unknown, names = this.operands): Promise<void> {
    for (const name of names) {
      try {
        await action(name);
      } catch (error) {
        this.failed = true;
        await this.io.stderr.write(`${this.name}: ${name}: ${messageOf(error)}\n`);
      }
      await pause();
    }
  }

  /** The same for each file's contents; for standard input if no file, or `-`, is named. */
  eachInput(action: (input: Input, name: string) => unknown, names = this.operands): Promise<void> {
    const { context, stdin } = this.io;
    const open = async (name: string): Promise<Input> =>
      name === '-' ? stdin : context.files.input(context.path(name));
    return this.each(async (name) => action(await open(name), name), names.length ? names : ['-']);
  }

  /** The lines of an input, each with its line break if it has one. */
  async *lines(input: Input): AsyncGenerator<string> {
    let open = '';
    for (let chunk; (chunk = await input.read()) !== null;) {
      let start = 0;
      for (let end; (end = chunk.indexOf('\n', start) + 1); start = end) {
        yield open + chunk.slice(start, end);
        open = '';
        await pause();
        this.io.signal.throwIfAborted();
      }
      checkHeld((open += chunk.slice(start)).length);
    }
    if (open) yield open;
  }
}

export function checkHeld(length: number): void {
  if (length > MAX_HELD) throw new Error('input too large: the limit is 8 million characters');
}

/** Reads flags as GNU tools do: joined or apart, and before or after the operands. */
function readArguments(
  call: Call,
  args: string[],
  { flags = {}, operands: [min, max = Infinity] = [0, 0] }: Definition,
): void {
  for (let arg; (arg = args.shift()) !== undefined;) {
    if (arg === '--') call.operands.push(...args.splice(0));
    else if (!/^-./.test(arg)) call.operands.push(arg);
    else if (arg[1] === '-') throw new UsageError(`unknown option ${arg}`);
    else {
      for (let i = 1; i < arg.length; i++) {
        const flag = arg[i];
        if (flags[`${flag}:`]) {
          call.flags[flag] = arg.slice(i + 1) || args.shift();
          if (call.flags[flag] === undefined) throw new UsageError(`-${flag} needs a value`);
          break;
        }
        if (!flags[flag]) throw new UsageError(`unknown option -${flag}`);
        call.flags[flag] = flag;
      }
    }
  }
  if (call.operands.length < min) throw new UsageError('missing operand');
  if (call.operands.length > max) throw new UsageError(`extra operand ${call.operands[max]}`);
}

export function manual(name: string, { description, usage = name }: Omit<Command, 'run'>): string {
  return `${description ? `${name} - ${description}\n` : ''}Usage: ${usage.trimEnd()}\n`;
}

export function define(definition: Definition): [string, Command] {
  const { description, flags = {}, rewrite } = definition;
  const [name] = definition.usage.split(' ');
  const explained = Object.entries(flags).map(
    ([flag, help]) => `\n  -${flag.replace(':', ' N').padEnd(4)} ${help}`,
  );
  const usage = definition.usage + explained.join('');
  const run: Command['run'] = async (io) => {
    const call = new Call(name, io as ShellIo);
    const args = rewrite?.(io.args) ?? [...io.args];
    try {
      if (args.find((arg) => arg === '--' || arg === '--help') === '--help') {
        await io.stdout.write(manual(name, { description, usage }));
        return 0;
      }
      readArguments(call, args, definition);
      return (await definition.run(call)) ?? +call.failed;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      await io.stderr.write(`${name}: ${error.message}\nUsage: ${definition.usage}\n`);
      return 2;
    }
  };
  return [name, { description, usage, run }];
}
