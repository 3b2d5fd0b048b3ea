/**
 * Judges one answer, check by check. It knows no language's syntax: a check's code is put after the
 * answer, and the whole must end with status 0. So does a program that never reaches the check. To
 * tell the two apart, the answer is run once more with a tripwire in the check's place.
 */
import type { Located } from '../language/errors.js';
import type { Check } from './check.js';
import { compare, linesOf } from './compare.js';
import { describeDifference, type Say } from './messages.js';
import type { Trial } from './trial.js';

export interface Failure {
  readonly message: string;
  /** The error, if it is at a line of the answer. */
  readonly error?: Located;
  /** The limit that ended the program. */
  readonly limit?: Trial['limit'];
}

export interface Bench {
  /** What errors call the source. */
  readonly file: string;
  readonly timeout: number;
  readonly say: Say;
  run(source: string, check: Check): Promise<Trial>;
}

/** A call of nothing. Most languages parse it, and any that checks its words fails on reaching it. */
const TRIPWIRE = 'simia_check_was_reached()';
/** The words with which code ends its program, in most languages. */
const EXITS = /exit|quit|halt|\bbye\b/gi;

const MAX_MESSAGE_LENGTH = 1000;
const MAX_MESSAGE_LINES = 8;

/** The empty line keeps a backslash at the end of one part from joining it to the next. */
const compose = (...parts: string[]): string => parts.join('\n\n');

/** Without the place that interpreters put first, as in `main.lua:3:`, which may be in the check. */
function withoutPlace({ message, line, column }: Located): string {
  const place = new RegExp(`^.*?(\\S:|near line )${line}(:\\d+)?: +`);
  return column ? message : message.replace(place, '');
}

function shorten(message: string): string {
  if (message.length <= MAX_MESSAGE_LENGTH) return message;
  return message.slice(0, MAX_MESSAGE_LENGTH).replace(/[\ud800-\udbff]$/, '') + '…';
}

export class Judge {
  readonly #answer: string;
  readonly #bench: Bench;
  /** The trials that serve more than one check, by their input and source. */
  readonly #shared = new Map<string, Trial>();

  constructor(answer: string, bench: Bench) {
    this.#answer = answer;
    this.#bench = bench;
  }

  /** Undefined if the answer passes. */
  failureOf(check: Check): Promise<Failure | undefined> {
    return check.expects ? this.#judgeOutput(check) : this.#judgeCode(check);
  }

  async #judgeOutput(check: Check): Promise<Failure | undefined> {
    const trial = await this.#bench.run(this.#answer, check);
    if (!trial.ok) return this.#explain(trial);
    const difference = compare(check.text, trial.stdout);
    return difference && { message: describeDifference(difference, this.#bench.say) };
  }

  async #judgeCode(check: Check): Promise<Failure | undefined> {
    const trial = await this.#bench.run(compose(this.#answer, check.text), check);
    if (trial.ok)
      return (await this.#wasReached(check))
        ? undefined
        : { message: this.#bench.say('unreached') };
    if (trial.limit || this.#errorInAnswer(trial)) return this.#explain(trial);
    // A bracket that the answer leaves open is reported in the check, or at its end.
    const alone = await this.#runOnce(this.#answer, check);
    return this.#explain(
      alone.error?.line && alone.error.file === this.#bench.file ? alone : trial,
    );
  }

  async #wasReached(check: Check): Promise<boolean> {
    const answer = this.#answer;
    const fails = async (...code: string[]): Promise<boolean> =>
      !(await this.#runOnce(compose(...code), check)).ok;
    const reachesCheck = await fails(answer, TRIPWIRE);
    // That proves nothing in a language that ignores the words it does not know.
    if (!reachesCheck && (await fails(TRIPWIRE))) return false;
    // The check may yet call a function of the answer that exits.
    const withoutExits = answer.replace(EXITS, 'simia_word');
    if (withoutExits === answer || (await fails(answer, check.text, TRIPWIRE))) return true;
    // The exit was the check's own, as a test library's is, if it passes without the answer's.
    return !(await fails(withoutExits, check.text));
  }

  async #runOnce(source: string, check: Check): Promise<Trial> {
    const key = JSON.stringify([check.stdin, source]);
    if (!this.#shared.has(key))
      this.#shared.set(key, { ...(await this.#bench.run(source, check)), stdout: '' });
    return this.#shared.get(key)!;
  }

  #errorInAnswer({ error }: Trial): Located | undefined {
    const isInSource = error?.file === this.#bench.file && error.line > 0;
    return isInSource && error.line <= this.#answer.split('\n').length ? error : undefined;
  }

  #explain(trial: Trial): Failure {
    const { say, timeout: seconds } = this.#bench;
    const { limit, exitCode: status } = trial;
    const said = limit
      ? say(limit, { seconds })
      : trial.error
        ? withoutPlace(trial.error)
        : linesOf(trial.stderr).slice(-MAX_MESSAGE_LINES).join('\n');
    const message = shorten(said) || say('exited', { status });
    const error = this.#errorInAnswer(trial);
    if (!error) return { message, limit };
    return { message: say('fault', { line: `${error.line}`, message }), error, limit };
  }
}
