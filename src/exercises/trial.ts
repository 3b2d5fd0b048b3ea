/** A trial is one run of some source for a check: with no reader, and within limits. */
import { textInput } from '../process/input.js';
import { abortable, resultOf, STOPPED, type Io, type Result } from '../process/program.js';
import { childController } from '../process/signals.js';
import type { Output } from '../process/streams.js';
import { startTimer } from '../process/timers.js';

export interface TrialIo extends Pick<Io, 'stdin' | 'stdout' | 'stderr' | 'signal'> {
  /** Seconds that the program may compute; 0 for no limit. */
  readonly timeout: number;
  /** Waits for something that is not the program's doing, such as a download, with the clock stopped. */
  load<T>(download: Promise<T>): Promise<T>;
}

/**
 * Runs `source` after its set-up code, sharing nothing with any other run. The result's `stdout` is
 * what it printed. Rejects only if no program could run, as when a download fails.
 */
export type RunAfresh = (source: string, io: TrialIo) => Promise<Result>;

export interface Trial extends Result {
  /** The limit that ended it. */
  readonly limit?: 'endless' | 'flood';
}

export interface TrialOptions {
  readonly stdin: string;
  readonly timeout: number;
  /** The most characters that it may write. */
  readonly maxOutput: number;
  readonly signal?: AbortSignal;
}

/** An interpreter's own time limit gets this many milliseconds to act first, since it knows the line. */
const MARGIN = 250;

/** Here waiting counts as time too, or a loop around `input()` or `sleep()` would never end. */
export async function runTrial(
  run: RunAfresh,
  source: string,
  { stdin, timeout, maxOutput, signal: stop }: TrialOptions,
): Promise<Trial> {
  const controller = childController(stop);
  const { signal } = controller;
  let limit: Trial['limit'];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let downloads = 0;
  let written = 0;

  function exceed(which: Trial['limit']): void {
    limit ??= which;
    controller.abort();
  }

  function restartClock(): void {
    clearTimeout(timer);
    if (timeout && !downloads && !signal.aborted)
      timer = startTimer(() => exceed('endless'), timeout * 1000 + MARGIN);
  }

  async function load<T>(download: Promise<T>): Promise<T> {
    downloads++;
    restartClock();
    try {
      return await abortable(download, signal);
    } finally {
      downloads--;
      restartClock();
    }
  }

  const counted: Output = {
    write(text) {
      if ((written += text.length) > maxOutput) exceed('flood');
    },
  };

  try {
    restartClock();
    const io = { stdin: textInput(stdin), stdout: counted, stderr: counted, signal, timeout, load };
    const result = await abortable(run(source, io), signal);
    const isLate = result.error?.message.startsWith('time limit: computed');
    return { ...result, limit: isLate ? 'endless' : undefined };
  } catch (error) {
    if (!limit) throw error;
    return { ...resultOf(STOPPED), limit };
  } finally {
    clearTimeout(timer);
    // Ends any callbacks that would keep the program alive.
    controller.abort();
  }
}
