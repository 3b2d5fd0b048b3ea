import { write } from '../language/builtins/io.js';
import { compile, type Script } from '../language/compiler/index.js';
import { DIAGNOSTICS, fetchDiagnostics } from '../language/diagnostics/part.js';
import { Exit, fail, SimiaError, type Located } from '../language/errors.js';
import { LazyPart } from '../language/lazy-part.js';
import { MAX_STRING_LENGTH } from '../language/limits.js';
import { paced } from '../language/limits/paced.js';
import { detailsOf } from '../language/report.js';
import type { Span } from '../language/syntax/highlight.js';
import { Source } from '../language/syntax/source.js';
import { PLAIN, print, TextBuilder } from '../language/values/printing.js';
import { Fiber } from '../language/vm/fiber.js';
import type { Globals } from '../language/vm/globals.js';
import { Call, wait, type Host, type Task } from '../language/vm/task.js';
import { Capture } from '../process/capture.js';
import { textInput } from '../process/input.js';
import { messageOf, resultOf, STOPPED, type Result } from '../process/program.js';
import { childController } from '../process/signals.js';
import type { Input } from '../process/streams.js';
import { startTimer } from '../process/timers.js';
import { describeError } from './diagnosis.js';
import type { Loader, Options } from './options.js';
import { Scheduler } from './scheduler.js';
import type { Workspace } from './workspace.js';

export const MATH = new LazyPart(() => import('./math.js'));

/** One run of one source: its streams, its outcome, and the callbacks that outlive it. */
export class Execution implements Host {
  readonly args: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly stdout: Capture;
  readonly signal: AbortSignal;
  readonly #stderr: Capture;
  readonly #stdin: Input;
  readonly #controller: AbortController;
  /** The main program counts as one, and so does each `keepAlive`. */
  #reasonsToLive = 1;
  readonly #warnings: Located[] = [];
  #loader?: Loader;
  #midLine = false;
  #value = '';

  constructor(
    readonly workspace: Workspace,
    readonly options: Options,
  ) {
    const { args = [], env = {}, stdin = '' } = options;
    [this.args, this.env] = [args, env];
    this.#stdin = typeof stdin === 'string' ? textInput(stdin) : stdin;
    this.stdout = new Capture(options.stdout);
    this.#stderr = new Capture(options.stderr);
    this.#controller = childController(options.signal);
    this.signal = this.#controller.signal;
  }

  async run(text: string): Promise<Result> {
    try {
      await this.schedule(this.#main(text)).finish(this.signal);
    } catch (error) {
      return this.#failure(error);
    }
    this.#release();
    if (!this.signal.aborted) {
      this.options.onLinger?.(
        new Promise((resolve) => this.signal.addEventListener('abort', () => resolve())),
      );
    }
    return this.#result(0);
  }

  runSync(text: string): Result {
    const scheduler = this.schedule(this.#main(text));
    try {
      if (!scheduler.runNow(Infinity, this.signal))
        throw scheduler.abandon('a synchronous run cannot wait');
    } catch (error) {
      return this.#failure(error) as Result;
    }
    this.stop();
    return this.#result(0);
  }

  schedule(task: Task): Scheduler {
    return new Scheduler(new Fiber(task, this), this.workspace, this.options);
  }

  stop(): void {
    this.#controller.abort();
  }

  /** Keeps the program alive past its last statement, until the returned function is called. */
  keepAlive(): () => void {
    let released = false;
    this.#reasonsToLive++;
    return () => {
      if (!released) this.#release();
      released = true;
    };
  }

  /** Shows a callback's error, or acts on its `exit`. */
  report(error: unknown): void {
    if (this.signal.aborted) return;
    if (error instanceof Exit) this.#exit(error);
    else void this.#show(error)?.then(this.keepAlive());
  }

  write(text: string): void | Promise<void> {
    if (text) this.#midLine = !text.endsWith('\n');
    return this.stdout.write(text);
  }

  read(): Promise<string | null> {
    return this.#stdin.read();
  }

  readLine(): Promise<string | null> {
    if (this.#stdin.interactive) this.#midLine = false;
    return this.#stdin.readLine();
  }

  sleep(milliseconds: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = (): void => clearTimeout(timer);
      const timer = startTimer(
        () => {
          this.signal.removeEventListener('abort', cancel);
          resolve();
        },
        Math.max(milliseconds || 0, 0),
      );
      this.signal.addEventListener('abort', cancel);
    });
  }

  *import(specifier: string, from: Source): Task {
    const { workspace } = this;
    const { loader } = this.options;
    try {
      if (specifier === 'math') return (MATH.loaded ?? (yield* wait(MATH.load()))).module;
      if (!loader)
        fail(/^(js|ui)$/.test(specifier) ? 'it needs a web page' : 'this session has no loader');
      if (typeof loader !== 'function') this.#loader = loader;
      if (!workspace.modules || !this.#loader) {
        // Most programs import nothing, so the code for it is a download of its own.
        const [{ Modules }, ready] = yield* wait(
          Promise.all([import('./modules.js'), typeof loader === 'function' ? loader() : loader]),
        );
        workspace.modules ??= new Modules(workspace.globals.library);
        this.#loader = ready;
      }
    } catch (error) {
      fail(`cannot import "${specifier}": ${messageOf(error)}`);
    }
    return yield* workspace.modules.import(specifier, from, this.#loader, (source, globals) =>
      this.#compile(source, globals, true),
    );
  }

  /** Compiles a program or a module, and gives its warnings before it runs. */
  *#compile(source: Source, globals: Globals, strict: boolean): Task<Script> {
    const { suspect, ...script } = yield* paced(compile(source, globals, strict));
    if (suspect && !DIAGNOSTICS.loaded) yield* wait(fetchDiagnostics());
    const part = DIAGNOSTICS.loaded;
    if (suspect && part) {
      const { loader, hasForeign = typeof loader === 'function' || !!loader?.native } =
        this.options;
      for (const warning of yield* paced(
        part.findWarnings(source, suspect, { globals, hasForeign, given: this.#warnings.length }),
      )) {
        this.#warnings.push(warning);
        this.options.onWarning?.(part.describeWarning(warning), warning);
      }
    }
    return script;
  }

  *#main(text: string): Task {
    const { name = 'input', path, strict = false, echo, trace } = this.options;
    const source = new Source(text, name, path);
    const { main, hasValue } = yield* this.#compile(source, this.workspace.globals, strict);
    const value = trace ? yield* trace(source, this.workspace, strict) : yield new Call(main, []);
    if (!hasValue) return null;
    const out = new TextBuilder();
    const spans: Span[] = [];
    yield* print(value, PLAIN, out, spans);
    if (out.length > MAX_STRING_LENGTH) out.add('…');
    this.#value = out.toString();
    if (echo && value !== null) yield* this.#echo(spans);
    return null;
  }

  /** The echo is not the program's own output, so the result's `stdout` leaves it out. */
  *#echo(spans: Span[]): Task<void> {
    const { stdout } = this.options;
    this.#endLine();
    let shown = 0;
    for (const { text, style } of spans) {
      void stdout?.write(text, style);
      shown += text.length;
    }
    for (const text of [this.#value.slice(shown), '\n'])
      yield* write(text, { write: (chunk) => void stdout?.write(chunk) });
  }

  #endLine(): void {
    if (this.#midLine) void this.options.stdout?.write('\n');
    this.#midLine = false;
  }

  #release(): void {
    if (--this.#reasonsToLive === 0) this.stop();
  }

  #exit({ status }: Exit): number {
    this.options.onExit?.(status);
    this.stop();
    return status;
  }

  /** Writes an error's message at once. If its hint must be fetched, the details follow later. */
  #show(error: unknown): Promise<void> | void {
    const fault = error instanceof SimiaError ? error : new SimiaError(messageOf(error));
    const write = (text: string, style?: string): void => {
      try {
        if (this.stdout.interactive) this.#endLine();
        if (text) void this.#stderr.write(text, style);
      } catch {
        // The stream is closed; the result still tells of the error.
      }
    };
    const explain = (): void => {
      fault.hint = DIAGNOSTICS.loaded?.hintFor(fault) ?? fault.hint;
      write(detailsOf(fault), 'detail');
    };
    write(`Error: ${fault.message}\n`);
    return DIAGNOSTICS.loaded ? explain() : fetchDiagnostics().then(explain);
  }

  /** A promise only while the hints are being fetched, which a synchronous run never needs. */
  #failure(error: unknown): Result | Promise<Result> {
    if (this.signal.aborted) return this.#result(STOPPED);
    if (error instanceof Exit) return this.#result(this.#exit(error));
    const shown = this.#show(error);
    this.stop();
    const finish = (): Result => ({
      ...this.#result(1),
      error: describeError(error, this.options.name),
    });
    return shown ? shown.then(finish) : finish();
  }

  #result(exitCode: number): Result {
    return resultOf(exitCode, {
      value: this.#value,
      stdout: this.stdout.text,
      stderr: this.#stderr.text,
      ...(this.#warnings.length > 0 && { warnings: [...this.#warnings] }),
    });
  }
}
