/** Decides, snippet by snippet, whether a page's code still does what the page says. */
import type { Backend, BackendConfig } from '../../elements/backends/backend.js';
import { writtenIn } from '../../elements/page/markup.js';
import { checksOf, childrenOf, codeIn, printedIn } from '../../elements/runner/tools/written.js';
import { describeDifference } from '../../exercises/index.js';
import { messageOf, type Result } from '../../process/program.js';
import type { Unanswered } from './browser/window.js';
import type { Page, Snippet } from './page.js';
import { programOf, Skipped, type Program, type Surroundings } from './program.js';
import { checkAnswer, runProgram, Unending } from './run.js';
import { MAX_OUTPUT, Transcript } from './transcript.js';

/** One thing that is wrong with a snippet, or that kept it from being checked. */
export interface Finding {
  kind: 'failed' | 'skipped' | 'updated';
  message: string;
  /** Lines to show under the message. */
  readonly details?: string;
  /** The lines that would put its output block right. */
  readonly remedy?: readonly string[];
}

let pages = 0;

/** What a snippet's output block says. */
export function expectedOf(output: Element): string {
  return output.matches('[data-prints]') ? printedIn(output) : writtenIn(output).trimEnd();
}

const failed = (message: string, details?: string): Finding => ({
  kind: 'failed',
  message,
  details,
});

/** Throws if the run ended for want of a browser. */
function refuseIfNeedsPage({ error }: Result): void {
  if (error?.message.includes('cannot import "js": it reaches the page'))
    throw new Skipped('it imports js, which needs a browser');
  if (error?.message.includes('`ui.show` needs a screen'))
    throw new Skipped('it draws with ui, which needs a browser');
}

export class Judge implements Surroundings {
  readonly page: Page;
  readonly #id = ++pages;
  readonly #unanswered: Unanswered;
  readonly #sharesByDefault: boolean;
  /** A session holds its members' configs weakly, so they are kept here. */
  readonly #members: { config: () => BackendConfig; backend: Backend }[] = [];
  /** Those that may have left their session without a name that they define. */
  readonly #unfinished: { session: string; code: string; line: number }[] = [];
  #count = 0;

  constructor(page: Page, unanswered: Unanswered, sharesByDefault: boolean) {
    this.page = page;
    this.#unanswered = unanswered;
    this.#sharesByDefault = sharesByDefault;
  }

  readonly sessionFor: Surroundings['sessionFor'] = (name = '', isGranted) =>
    name || this.#sharesByDefault ? `${this.#id} ${isGranted} ${name}` : undefined;

  /** Nothing, if it passes. Snippets must be given in the order of the page. */
  async judge(snippet: Snippet): Promise<Finding[]> {
    this.#unanswered.reset();
    try {
      const program = await programOf(snippet, ++this.#count, this);
      const { element, output } = snippet;
      if (!childrenOf(element, '[data-check],[data-expect],[data-solution]').length)
        return await this.#judgeRun(program, snippet);
      // An exercise's own code is meant to be wrong, so only an output block is held against it.
      if (output) {
        const own = await this.#judgeRun(program, snippet).catch((error) => [this.#explain(error)]);
        return [...own, ...(await this.#judgeSolution(program, snippet))];
      }
      return await this.#judgeSolution(program, snippet);
    } catch (error) {
      return [this.#explain(error)];
    }
  }

  /** Lets go of what the page's sessions hold. */
  close(): void {
    for (const { backend } of this.#members) backend.reset?.();
  }

  #explain(error: unknown): Finding {
    const { foreign, missing, site } = this.#unanswered;
    if (error instanceof Skipped) return { kind: 'skipped', message: error.message };
    if (foreign) return { kind: 'skipped', message: `it needs ${foreign}, from another site` };
    return failed(missing ? `${missing} was not found under ${site.folder}` : messageOf(error));
  }

  async #run(
    program: Program,
    { element, line }: Snippet,
    transcript: Transcript,
  ): Promise<Result> {
    const { session } = program.config;
    const config = (): BackendConfig => program.config;
    const backend = program.createBackend(config);
    if (session) this.#members.push({ config, backend });
    try {
      const result = await runProgram(program, backend, transcript);
      this.#refuseIfNotRun(result, session);
      return result;
    } catch (error) {
      if (session && this.#explain(error).kind === 'skipped')
        this.#unfinished.push({ session, line, code: element.textContent + program.source });
      throw error;
    }
  }

  /** Throws if the result is not the program's own doing. */
  #refuseIfNotRun(result: Result, session?: string): void {
    const { foreign, missing } = this.#unanswered;
    if (!result.ok && (foreign || missing)) throw new Error(result.error?.message);
    refuseIfNeedsPage(result);
    const [, name] = /^(\S+) not defined$/.exec(result.error?.message ?? '') ?? [];
    const source = this.#unfinished.find(
      (other) => other.session === session && other.code.split(/[^\p{L}\p{N}_]/u).includes(name),
    );
    if (source)
      throw new Skipped(`it needs ${name}, from the skipped snippet at line ${source.line}`);
  }

  async #judgeRun(program: Program, snippet: Snippet): Promise<Finding[]> {
    const transcript = new Transcript();
    const { output } = snippet;
    let result: Result;
    try {
      result = await this.#run(program, snippet, transcript);
    } catch (error) {
      // An animation may go on for ever, but a program with an output block should end.
      if (error instanceof Unending && output) return [failed(`time limit: ${error.message}`)];
      throw error;
    }
    const { ok, error, exitCode } = result;
    if (error?.message.startsWith('time limit: computed')) return [failed(error.message)];
    if (!output) {
      const how = error ? 'in an error' : `with status ${exitCode}`;
      return ok
        ? []
        : [failed(`it ends ${how}, and has no output block to say so`, transcript.errors)];
    }
    if (transcript.isCut)
      return [failed(`it prints more than ${MAX_OUTPUT.toLocaleString('en')} characters`)];
    const expected = expectedOf(output);
    const difference = transcript.differenceFrom(expected, error);
    if (!difference) return [];
    const finding = failed(
      'it does not print what its output block says',
      describeDifference(difference),
    );
    return [{ ...finding, remedy: transcript.linesFor(expected) }];
  }

  async #judgeSolution(program: Program, snippet: Snippet): Promise<Finding[]> {
    const [solution] = childrenOf(snippet.element, '[data-solution]');
    if (!solution)
      return [{ kind: 'skipped', message: 'the exercise has no data-solution to check' }];
    const source = codeIn(solution);
    const checks = checksOf(snippet.element);
    try {
      if (!checks.length) {
        const config = { ...program.config, session: undefined };
        return await this.#judgeRun(
          { ...program, config, source },
          { ...snippet, output: undefined },
        );
      }
      const results: Result[] = [];
      const checked = await checkAnswer(program, source, checks, (result) => results.push(result));
      if (checked.ok) return [];
      if (this.#unanswered.foreign || this.#unanswered.missing) throw new Error();
      results.forEach(refuseIfNeedsPage);
      return checked.checks
        .filter(({ ok }) => !ok)
        .map(({ name, message }) => failed(`its solution fails the check "${name}"`, message));
    } catch (error) {
      return [this.#explain(error)];
    }
  }
}
