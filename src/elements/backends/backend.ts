/** The seam between the elements and whatever runs their code. */
import type { Stepper } from '../../engine/stepping/stepper.js';
import type { Io, Result } from '../../process/program.js';
import type { Completion, Output, Prompt } from '../../process/streams.js';
import type { Command, ShellIo } from '../../shell/index.js';
import type { CommonData } from '../base/attributes.js';
import type { Translate } from '../base/labels.js';
import type { Permissions } from '../base/permissions.js';
import type { DeclaredFile } from '../page/markup.js';

/** Runs code for one element. Each of the three elements uses one of the first three methods. */
export interface Backend {
  /** Runs a runner's program. */
  run(source: string, io: RunIo, file: SourceFile): Promise<Result>;
  /** Evaluates a REPL's entry. Only a back end with its own prompt is given null, the end of input. */
  enter(entry: string | null, io: RunIo): Promise<Result>;
  /** Runs as a terminal's command, and gives the exit status. */
  command(io: RunIo & ShellIo): Promise<number>;
  /** Starts a REPL's program, so that it shows its banner and first prompt. */
  start?(io: RunIo): Promise<Result>;
  /** Whether a standalone program runs off the page, where Stop can end it even while it computes. */
  readonly isInWorker?: boolean;
  /** Ends whatever lives on between runs. A run itself is stopped by its signal. */
  stop?(): void;
  /** Asked as the element leaves the page. True if its own program took it out, and is to live on. */
  outlivesRemoval?(): boolean;
  /** Forgets the bindings. */
  reset?(): void;
  complete?(before: string): Promise<Completion>;
  /** The first syntax error, for the editor to mark. */
  findError?(source: string): Result['error'];
  findWarnings?(source: string): Promise<Result['warnings']>;
  /** @internal Downloads what steps through a run. */
  loadStepper?(): Promise<{ Stepper: typeof Stepper }>;
}

/** What a back end's file exports. It calls `config` at each run, since attributes may change. */
export interface BackendModule {
  createBackend(config: () => BackendConfig): Backend;
}

/** A run's streams, and its ways to tell the element how it is doing. */
export interface RunIo extends Io {
  /** Waits for a download, with the element in its `loading` state and `bar` in its output. */
  load<T>(download: Promise<T>, bar?: Element): Promise<T>;
  /** Keeps the run stoppable after its result, until `ended`. */
  keepAlive(ended: Promise<void>): void;
  /** Takes what a program writes after the run has ended. */
  readonly lateOutput: Output;
  /** Shows a line of the kit's own in the element, wherever the program's output goes. */
  notify(line: string, style: string): void;
}

export interface SourceFile {
  /** What errors call it. */
  readonly name: string;
  /** Its URL, if it was downloaded. */
  readonly path?: string;
  /** The reader does not see the code. */
  readonly isHidden?: boolean;
}

/** What an element says about how to run code: its attributes' values, and these. */
export interface BackendConfig extends CommonData {
  readonly permissions: Permissions;
  /** Code to run before the first program or entry: the file at `setupUrl`, then these. */
  readonly setup: readonly string[];
  readonly setupUrl?: string;
  readonly files: readonly DeclaredFile[];
  /** Whether the element is in the page, and so still shares its files with its session. */
  readonly isConnected: boolean;
  readonly label: Translate;
  /** The element's `exports`, and the way to replace them. */
  readonly exports: Record<string, unknown>;
  setExports(exports: Record<string, unknown>): void;
  /** A runner's `imports`, `data-worker` and `data-input`. */
  readonly imports?: WebAssembly.Imports;
  readonly worker?: boolean;
  readonly input?: string;
  /** For a command that a terminal's child declares: its name, and its code or its prompt. */
  readonly command?: { readonly name: string; readonly source?: string; readonly prompt?: string };
}

/** What a prompt or an editor can do with a language. With none of it, code is plain text. */
export interface Syntax extends Pick<Prompt, 'highlight' | 'isUnfinished'> {
  complete?(before: string): Promise<Completion>;
  findError?(source: string): Promise<Result['error']>;
  findWarnings?(source: string): Promise<Result['warnings']>;
  /** Without this, the editor follows simia's rules. */
  readonly editing?: Editing;
}

/** How the editor indents a language, and comments it out. */
export interface Editing {
  /** What starts a line comment. */
  readonly comment?: string;
  /** One level of indentation in this source: a tab, or spaces. */
  indentUnit(source: string): string;
  /** The columns to indent `line` by, given the text before it and the columns of one level. */
  indentation(before: string, line: string, unit: number): number;
  /** A line is indented again when what has been typed of it matches this. */
  readonly reindents: RegExp;
}

/** What an element knows of a back end before it has downloaded it. */
export interface BackendKind {
  /** Names its history, and by default its command in a terminal. */
  readonly name: string;
  accepts(data: CommonData): boolean;
  load(data: CommonData): Promise<BackendModule>;
  /** What keeps it from running; empty if nothing. */
  problem?(data: CommonData): string;
  /** Whether it is known by now not to run a share link's code. */
  refusesLinks?(): boolean;
  /** It is a finished program, and takes no source. */
  readonly isStandalone?: boolean;
  /** In a REPL it shows its own prompt, and reads every line. */
  readonly hasOwnPrompt?: boolean;
  /** It may be a large download, so a REPL starts it only when the reader comes to the prompt. */
  readonly startsOnDemand?: boolean;
  /** Cuts a REPL's worked example into entries, if not as simia's is. */
  entries?(source: string): string[];
  /** A REPL's first line. */
  readonly greeting?: string;
  readonly syntax?: Syntax;
  /** How a REPL's prompt differs from the usual one. */
  prompt?(data: CommonData): Partial<Prompt>;
  commandName?(data: CommonData): string;
  readonly commandHelp?: Omit<Command, 'run'>;
}
