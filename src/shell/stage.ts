import { suggest } from '../language/nearest.js';
import { textInput } from '../process/input.js';
import { pace, pause } from '../process/pace.js';
import { abortable, messageOf, STOPPED } from '../process/program.js';
import type { Input, Output } from '../process/streams.js';
import type { Context, ShellIo } from './context.js';
import { expand, expandText } from './expansion.js';
import { FileOutput } from './file-output.js';
import type { Invocation, Redirection, Word } from './parser.js';

const NOT_FOUND = 127;

type Streams = { stdin: Input; stdout: Output; stderr: Output };

function isAssignment([first]: Word): boolean {
  return !first.quoted && !first.isVariable && /^[a-z_]\w*=/i.test(first.text);
}

/** An output that ends a stopped writer, and paces an eager one, whoever wrote the command. */
function guarded(output: Output, signal: AbortSignal): Output {
  const guard = (write: () => void | Promise<void>): void | Promise<void> => {
    const full = signal.aborted ? undefined : write();
    signal.throwIfAborted();
    return full ?? pause();
  };
  return {
    interactive: output.interactive,
    clear: output.clear,
    display: output.display,
    write: (text, style) => guard(() => output.write(String(text), style)),
    writeBytes: output.writeBytes && ((bytes) => guard(() => output.writeBytes!(bytes))),
  };
}

/** One command of a pipeline: its words expanded, its streams redirected, and its failures reported. */
export class Stage {
  /** Why the shell itself stopped it. */
  #failure?: string;
  /** The files that its output is redirected to. */
  readonly #files: FileOutput[] = [];

  constructor(
    readonly context: Context,
    readonly controller: AbortController,
  ) {}

  /** Never rejects. */
  async run({ words, redirections }: Invocation, io: Streams): Promise<number> {
    const { signal } = this.controller;
    const streams = { stdin: io.stdin, stdout: io.stdout, stderr: io.stderr };
    let name = 'sh';
    try {
      await pace();
      const count = words.findIndex((word) => !isAssignment(word));
      const assignments = words.slice(0, count < 0 ? words.length : count);
      const [command, ...args] = words
        .slice(assignments.length)
        .flatMap((word, _, [first]) =>
          first[0].text === 'export' && isAssignment(word)
            ? expandText(word, this.context)
            : expand(word, this.context),
        );
      for (const redirection of redirections)
        await abortable(this.#redirect(redirection, streams), signal);

      // Assignments before a command are for that command alone.
      const scope = command === undefined ? this.context : this.context.fork();
      for (const word of assignments) {
        const [, variable, value] = /^(\w+)=(.*)$/s.exec(expandText(word, scope))!;
        if (command === undefined) scope.variables.set(variable, value);
        else scope.export(variable, value);
      }
      if (command === undefined) return 0;
      name = command;
      const [stdout, stderr] = [guarded(streams.stdout, signal), guarded(streams.stderr, signal)];
      const shellIo = {
        args,
        env: scope.env,
        stdin: streams.stdin,
        stdout,
        stderr,
        signal,
        context: this.context,
      };
      const status = await abortable(this.#invoke(command, shellIo), signal);
      for (const file of this.#files) file.flush();
      signal.throwIfAborted();
      return status;
    } catch (error) {
      if (signal.aborted && !this.#failure) return STOPPED;
      const stderr = this.#failure ? io.stderr : streams.stderr;
      void stderr.write(`${name}: ${this.#failure ?? messageOf(error)}\n`);
      return 1;
    } finally {
      for (const file of this.#files) file.close();
    }
  }

  async #invoke(name: string, io: ShellIo): Promise<number> {
    const commands = this.context.commands();
    const command = commands.get(name);
    if (command) return Number(await command.run(io)) & 255;
    await io.stderr.write(
      `${name}: command not found. ${suggest(name, commands.keys()) ?? 'Try `help`.'}\n`,
    );
    return NOT_FOUND;
  }

  async #redirect({ operator, target }: Redirection, streams: Streams): Promise<void> {
    const which = operator[0] === '2' ? 'stderr' : 'stdout';
    if (!target) {
      streams[which] = which === 'stderr' ? streams.stdout : streams.stderr;
      return;
    }
    const { context } = this;
    const [name, ...others] = expand(target, context);
    if (name === undefined || others.length) throw new Error('ambiguous redirect');
    try {
      const path = context.path(name);
      const isNull = path === '/dev/null';
      if (operator === '<')
        streams.stdin = isNull ? textInput('') : await context.files.input(path);
      else if (isNull) streams[which] = { write() {} };
      else streams[which] = await this.#fileOutput(name, path, operator.endsWith('>>'));
    } catch (cause) {
      throw new Error(`${name}: ${messageOf(cause)}`, { cause });
    }
  }

  /** A full file system stops the command. */
  async #fileOutput(name: string, path: string, append: boolean): Promise<Output> {
    const { files } = this.context;
    if (append) await files.fetch(path);
    this.controller.signal.throwIfAborted();
    const output = new FileOutput(files.open(path, append), (error) => {
      this.#failure = `${name}: ${messageOf(error)}`;
      this.controller.abort();
    });
    this.#files.push(output);
    return output;
  }
}
