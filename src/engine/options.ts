import type { Located } from '../language/errors.js';
import type { Source } from '../language/syntax/source.js';
import type { Foreign } from '../language/values/values.js';
import type { Task } from '../language/vm/task.js';
import type { Input, Output } from '../process/streams.js';
import type { Workspace } from './workspace.js';

/** Where imported files come from. An error thrown here is shown at the `import`. */
export interface Loader {
  /** The path that `specifier` means in the file at `from`. One path is one module. */
  resolve(specifier: string, from: string): string;
  load(path: string): Promise<string>;
  /** Where a path that has been loaded led, if elsewhere, as after a redirect. */
  locate?(path: string): string | undefined;
  /** A module that is not a file, such as `js`; undefined if there is none of that name. */
  native?(name: string): Promise<Foreign> | undefined;
}

/** Given to a session as defaults, or to one run. */
export interface Options {
  /** The file name that errors give. */
  readonly name?: string;
  /** What imports are relative to; the name by default. */
  readonly path?: string;
  /** Bindings are immutable unless declared `mut`. */
  readonly strict?: boolean;
  /** Seconds the program may compute without waiting. No limit if 0 or absent. */
  readonly timeout?: number;
  /** False never generates JavaScript. */
  readonly jit?: boolean;
  /** Also writes the last value to `stdout`, unless it is nil. */
  readonly echo?: boolean;
  readonly args?: readonly string[];
  readonly env?: Readonly<Record<string, string>>;
  readonly stdin?: Input | string;
  readonly stdout?: Output;
  readonly stderr?: Output;
  readonly signal?: AbortSignal;
  /** Or a function that fetches one, at the first `import`. */
  readonly loader?: Loader | (() => Promise<Loader>);
  /** Where `js.export` puts functions. */
  readonly exports?: Record<string, unknown>;
  /**
   * Whether values may be JavaScript objects, whose members really change, so that no change is
   * warned of as lost. By default, whether the loader may have `native` modules.
   */
  readonly hasForeign?: boolean;
  /** @internal Runs the source in the place of its compiled code, once that has given its warnings. See stepping/. */
  trace?(source: Source, workspace: Workspace, strict: boolean): Task;
  /** Called for each warning, before its code runs. `text` is for a person to read. */
  onWarning?(text: string, warning: Located): void;
  /** Called before the result is given if callbacks keep the program alive; `ended` settles with them. */
  onLinger?(ended: Promise<void>): void;
  /** Called before the result is given if the program called `exit`. */
  onExit?(status: number): void;
}
