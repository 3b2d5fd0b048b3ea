import { Pipe } from '../process/pipe.js';
import { messageOf, STOPPED, type Io } from '../process/program.js';
import { childController } from '../process/signals.js';
import type { Completion } from '../process/streams.js';
import { BUILT_IN } from './commands/index.js';
import { complete } from './completion.js';
import { Context, type Machine } from './context.js';
import { resolvePath, ShellFiles } from './files.js';
import { parse, type Invocation, type Step } from './parser.js';
import { Stage } from './stage.js';

/** A shell: its files, its variables and its working directory. */
export class Shell {
  readonly context: Context;
  readonly home: string;

  constructor(machine: Machine, env: Io['env'] = {}) {
    this.home = resolvePath('/home', machine.user);
    const files = new ShellFiles(machine);
    files.system.makeDirectory('/tmp', { mode: 0o1777 });
    files.system.makeDirectories(this.home);
    this.context = new Context(
      machine,
      files,
      () => new Map([...BUILT_IN, ...machine.commands()]),
      this.home,
    );
    const all = {
      ...env,
      HOME: this.home,
      PWD: this.home,
      USER: machine.user,
      HOSTNAME: machine.host,
    };
    for (const [name, value] of Object.entries(all)) this.context.export(name, value);
  }

  /** The working directory, as a prompt shows it. */
  get where(): string {
    const { cwd } = this.context;
    return `${cwd}/`.startsWith(`${this.home}/`) ? '~' + cwd.slice(this.home.length) : cwd;
  }

  /**
   * Adds a file, and the directories above it. A relative name is in the home directory. `content`
   * is its bytes, or the URL to fetch them from.
   */
  declare(name: string, content: Uint8Array | string): void {
    const path = resolvePath(this.home, name.replace(/^~\//, ''));
    this.context.files.makeDirectory(resolvePath(path, '..'), true);
    this.context.files.declare(path, content);
  }

  complete(before: string): Completion {
    return complete(this.context, before);
  }

  /** Runs a command line. Never rejects. */
  async execute(line: string, io: Io): Promise<number> {
    const { context } = this;
    let steps: Step[];
    try {
      steps = parse(line);
    } catch (error) {
      await io.stderr.write(`sh: ${messageOf(error)}\n`);
      return (context.status = 2);
    }
    context.exiting = false;
    for (const { joint, pipeline } of steps) {
      if (joint !== ';' && (joint === '&&') !== (context.status === 0)) continue;
      context.status = await this.#pipeline(pipeline, io);
      if (io.signal.aborted) return (context.status = STOPPED);
      if (context.exiting) break;
    }
    return context.status;
  }

  async #pipeline(invocations: Invocation[], io: Io): Promise<number> {
    let upstream: Pipe | undefined;
    const statuses = invocations.map(async (invocation, i) => {
      const controller = childController(io.signal);
      const from = upstream;
      const to = (upstream =
        i < invocations.length - 1 ? new Pipe(() => controller.abort()) : undefined);
      const stage = new Stage(
        invocations.length > 1 ? this.context.fork() : this.context,
        controller,
      );
      const status = await stage.run(invocation, {
        // A command that ends in the middle of a read must not take the next command's line.
        stdin: from?.input ?? io.stdin.until?.(controller.signal) ?? io.stdin,
        stdout: to ?? io.stdout,
        stderr: io.stderr,
      });
      controller.abort();
      from?.close();
      to?.end();
      return status;
    });
    return (await Promise.all(statuses)).pop()!;
  }
}
