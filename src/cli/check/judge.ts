/** Decides, snippet by snippet, whether a page's code still does what the page says. */
import type { Backend, BackendConfig } from '../../elements/backends/backend.js';
import { checksOf, childrenOf, codeIn, expectedOf } from '../../elements/runner/tools/written.js';
import { describeDifference } from '../../exercises/index.js';
import { messageOf, type Result } from '../../process/program.js';
import type { Unanswered } from './browser/window.js';
import type { Page, Snippet } from './page.js';
import { programOf, Skipped, type Program, type Surroundings } from './program.js';
import { checkAnswer, passesAtOnce, runProgram, Unending } from './run.js';
import { MAX_OUTPUT, Transcript } from './transcript.js';

/** One thing that is wrong with a snippet, or that kept it from being checked. */
export interface Finding {
  kind: 'failed' | 'skipped' | 'updated' | 'warning';
  message: string;
  /** Lines to show under the message. */
  readonly details?: string;
  /** The lines that would put its output block right. */
  readonly remedy?: readonly string[];
}

let pages = 0;

const failed = (message: string, details?: string): Finding => ({
  kind: 'failed',
  message,
  details,
});

const isLate = (error: Result['error']): boolean =>
  !!error?.message.startsWith('time limit: computed');

/** Warns of an exercise that leaves the reader nothing to do. */
async function judgeStarter(program: Program, runner: Element): Promise<Finding[]> {
  if (!(await passesAtOnce(program, checksOf(runner)))) return [];
  const example = program.language ? 'use an assertion' : 'write assert_eq(a, b), not a == b';
  const details = `A check fails by ending in an error, and its value does not count: ${example}.`;
  return [{ kind: 'warning', message: 'its starter code already passes every check', details }];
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
    const { element, output, line } = snippet;
    this.#unanswered.reset();
    let program: Program;
    try {
      program = await programOf(snippet, ++this.#count, this);
    } catch (error) {
      return [this.#explain(error)];
    }
    const explain = (error: unknown): Finding[] => [this.#explain(error)];
    const isExercise = childrenOf(element, '[data-check],[data-expect],[data-solution]').length > 0;
    // An exercise's own code is meant to be wrong, so only an output block is held against it.
    const own =
      isExercise && !output ? undefined : await this.#judgeRun(program, output).catch(explain);
    const { session } = program.config;
    if (session && (!own || own[0]?.kind === 'skipped'))
      this.#unfinished.push({ session, line, code: `${element.textContent} ${program.source}` });
    const solution = isExercise ? await this.#judgeSolution(program, element).catch(explain) : [];
    const findings = [...(own ?? []), ...solution];
    if (!isExercise || findings.some(({ kind }) => kind === 'failed')) return findings;
    return [...findings, ...(await judgeStarter(program, element))];
  }

  /** Lets go of what the page's sessions hold. */
  close(): void {
    for (const { backend } of this.#members) backend.reset?.();
  }

  #explain(error: unknown): Finding {
    const { foreign, missing } = this.#unanswered;
    if (error instanceof Skipped) return { kind: 'skipped', message: error.message };
    if (foreign) return { kind: 'skipped', message: `it needs ${foreign}, from another site` };
    return failed(missing ?? messageOf(error));
  }

  async #run(program: Program, transcript: Transcript): Promise<Result> {
    const { session } = program.config;
    const config = (): BackendConfig => program.config;
    const backend = program.createBackend(config);
    if (session) this.#members.push({ config, backend });
    const result = await runProgram(program, backend, transcript);
    if (!result.ok) this.#refuseIfNotRun(result, session);
    return result;
  }

  /** Throws if a failure is not the program's own doing, and so is nothing for an output block to show. */
  #refuseIfNotRun({ error }: Result, session?: string): void {
    const { message = '', file } = error ?? {};
    const { foreign, missing } = this.#unanswered;
    const isOutside = file === '' && !message.startsWith('The program crashed');
    if (foreign || missing || isOutside) throw new Error(message);
    if (message.includes('cannot import "js": it reaches the page'))
      throw new Skipped('it imports js, which needs a browser');
    if (message.includes('`ui.show` needs a screen'))
      throw new Skipped('it draws with ui, which needs a browser');
    const [, name] = /^(\S+) not defined$/.exec(message) ?? [];
    const source = this.#unfinished.find(
      (other) => other.session === session && other.code.split(/[^\p{L}\p{N}_]/u).includes(name),
    );
    if (source)
      throw new Skipped(
        `it needs ${name}, from the snippet at line ${source.line}, which was not run`,
      );
  }

  async #judgeRun(program: Program, output?: Element): Promise<Finding[]> {
    const transcript = new Transcript();
    let result: Result;
    try {
      result = await this.#run(program, transcript);
    } catch (error) {
      // An animation may go on for ever, but a program with an output block should end.
      if (error instanceof Unending && output) return [failed(`time limit: ${error.message}`)];
      throw error;
    }
    const { ok, error, exitCode } = result;
    if (isLate(error)) return [failed(error!.message)];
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

  async #judgeSolution(program: Program, runner: Element): Promise<Finding[]> {
    const [solution] = childrenOf(runner, '[data-solution]');
    if (!solution) throw new Skipped('the exercise has no data-solution to check');
    const config = { ...program.config, session: undefined };
    const answer = { ...program, config, source: codeIn(solution) };
    const checks = checksOf(runner);
    if (!checks.length) {
      const transcript = new Transcript();
      const { ok } = await this.#run(answer, transcript);
      return ok ? [] : [failed('its solution ends in an error', transcript.errors)];
    }
    const results: Result[] = [];
    const checked = await checkAnswer(answer, checks, (result) => results.push(result));
    if (checked.ok) return [];
    // A check that passes the time limit says so itself.
    for (const result of results.filter(({ error }) => !isLate(error)))
      this.#refuseIfNotRun(result);
    return checked.checks
      .filter(({ ok }) => !ok)
      .map(({ name, message }) => failed(`its solution fails the check "${name}"`, message));
  }
}
