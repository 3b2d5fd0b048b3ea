/** Runs an exercise's checks on an answer. The elements and `simia check` both start here. */
import type { Located } from '../language/errors.js';
import { messageOf } from '../process/program.js';
import { checkedOf, nameOf, type Check, type Checked, type CheckResult } from './check.js';
import { Judge, type Failure } from './judge.js';
import { inEnglish, type Say } from './messages.js';
import { runTrial, type RunAfresh } from './trial.js';

export interface CheckOptions {
  readonly run: RunAfresh;
  /** What `run`'s errors call the source. */
  readonly file: string;
  /** Seconds for each run; 0 for no limit. */
  readonly timeout: number;
  /** Aborted to stop. The checks that are left then fail. */
  readonly signal?: AbortSignal;
  readonly say?: Say;
  /** Called as each check is decided, with its error if that is at a line of the answer. */
  onResult?(result: CheckResult, error?: Located): void;
}

/** Characters that a run may write, beyond those that its check expects. */
const MAX_OUTPUT = 1_000_000;
/** The most seconds that a run gets once the answer has passed the time limit. */
const SECOND_CHANCE = 2;

/**
 * Never rejects. An answer may loop in one check alone, so the others are still tried, but briefly,
 * and the next that runs out of time ends the checking.
 */
export async function runChecks(
  answer: string,
  checks: readonly Check[],
  { run, file, timeout, signal, say = inEnglish, onResult }: CheckOptions,
): Promise<Checked> {
  let hasLooped = false;
  /** Why no more checks are run. */
  let ended: Failure | undefined;
  const judge = new Judge(answer, {
    file,
    timeout,
    say,
    run: (source, { stdin, expects, text }) =>
      runTrial(run, source, {
        stdin,
        signal,
        timeout: hasLooped ? Math.min(timeout / 2, SECOND_CHANCE) : timeout,
        maxOutput: MAX_OUTPUT + (expects ? text.length : 0),
      }),
  });

  async function failureOf(check: Check): Promise<Failure | undefined> {
    try {
      const failure = await judge.failureOf(check);
      if (failure?.limit !== 'endless') return failure;
      if (hasLooped) ended = { message: say('skipped') };
      hasLooped = true;
      return ended ?? failure;
    } catch (error) {
      return (ended = { message: signal?.aborted ? say('interrupted') : messageOf(error) });
    }
  }

  const results: CheckResult[] = [];
  for (const check of checks) {
    const failure = ended ?? (await failureOf(check));
    const name = nameOf(check, results.length, say);
    const result = { name, ok: !failure, message: failure?.message ?? '' };
    results.push(result);
    onResult?.(result, failure?.error);
  }
  return checkedOf(results);
}
