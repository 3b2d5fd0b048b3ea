import type { Io, Program } from '../process/program.js';
import { resolvePath, type Network, type ShellFiles } from './files.js';

export interface Command {
  /** One line, for `help` and completion. */
  readonly description?: string;
  /** Such as `grep [-inv] PATTERN [FILE...]`; any further lines explain it. */
  readonly usage?: string;
  readonly run: Program;
}

/** What the shell needs from the page that holds it. */
export interface Machine extends Network {
  readonly user: string;
  readonly host: string;
  /** The declared targets of `open`, by name. */
  readonly links: ReadonlyMap<string, string>;
  /** Commands besides the built-in ones, which they override. */
  commands(): Iterable<readonly [string, Command]>;
  history(): readonly string[];
  open(url: string): void;
  /** Hands a file to the reader: its bytes, or its URL if it has one. */
  save(name: string, content: Uint8Array | string): void;
}

/** What a command can change for later ones. Each stage of a pipeline gets a copy. */
export class Context {
  status = 0;
  /** Set by `exit`, to skip the rest of the line. */
  exiting = false;
  /** Those in `exported` are the environment of commands. */
  variables = new Map<string, string>();
  exported = new Set<string>();

  constructor(
    readonly machine: Machine,
    readonly files: ShellFiles,
    readonly commands: () => ReadonlyMap<string, Command>,
    public cwd: string,
  ) {}

  get env(): Record<string, string> {
    return Object.fromEntries([...this.variables].filter(([name]) => this.exported.has(name)));
  }

  export(name: string, value = this.variables.get(name)): void {
    if (value !== undefined) this.variables.set(name, value);
    this.exported.add(name);
  }

  path(name: string, folder = this.cwd): string {
    if (!name) throw new Error('No such file or directory');
    return resolvePath(folder, name);
  }

  fork(): Context {
    const copy = new Context(this.machine, this.files, this.commands, this.cwd);
    return Object.assign(copy, {
      status: this.status,
      variables: new Map(this.variables),
      exported: new Set(this.exported),
    });
  }
}

/** What the shell gives every command: a program's streams, and its own state. */
export interface ShellIo extends Io {
  readonly context: Context;
}
