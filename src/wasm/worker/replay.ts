/**
 * Runs a WASI program where the browser cannot suspend it. When the program must wait for input it
 * is abandoned. Once the input is there it runs again from its start, from the same files, and is
 * given the same answers as before up to that point; its output so far is not shown again.
 */
import { FileSystem, type ChangeFeed, type Changes, type Snapshot } from '../../files/index.js';
import { HostError } from '../instance.js';
import type { BinaryJob } from '../protocol.js';
import type { Channel } from './channel.js';
import { InputBuffer } from './input-buffer.js';
import { instantiateWasi, now, random, statusOf, type Outside } from './wasi-instance.js';

/** The bounds on what is replayed. A program may pass them, but cannot then wait for input. */
const MAX_ANSWERS = 2_000_000;
const MAX_BYTES = 64 * 2 ** 20;
const MAX_SECONDS = 10;

/** A pipe is read until it pauses for this long, in milliseconds, so that few replays are needed. */
const PIPE_PAUSE = 100;
const PIPE_BATCH = 65_536;

/** Thrown through the program, to abandon it until `ready`. */
class Blocked {
  constructor(readonly ready: () => Promise<unknown>) {}
}

class Replay {
  readonly #channel: Channel;
  readonly #input: InputBuffer;
  #answers: unknown[] = [];
  #position = 0;
  #bytes = 0;
  /** The bound that has been passed. */
  #excess?: string;
  #files!: FileSystem;
  /** Set once the run has caught up, and what it does to the files is news. */
  #feed?: ChangeFeed;
  /** What others did to the files while the program waited. */
  #changes: Changes[] = [];
  /** The wait for input that the last run was abandoned in has passed with none. */
  #hasTimedOut = false;
  #slept = 0;

  constructor(channel: Channel) {
    this.#channel = channel;
    this.#input = new InputBuffer(channel);
    channel.onChanges = (changes) => this.#changes.push(changes);
  }

  async run(job: BinaryJob, snapshot: Snapshot): Promise<number> {
    for (;;) {
      const start = await this.#rewind(job, snapshot);
      const startedAt = performance.now();
      try {
        return await statusOf(start);
      } catch (error) {
        if (!(error instanceof Blocked)) throw error;
        if (performance.now() - startedAt - this.#slept > MAX_SECONDS * 1000)
          this.#excess ??= `computed for more than ${MAX_SECONDS} s`;
        if (this.#excess) throw tooLong(this.#excess);
        await error.ready();
      }
    }
  }

  async #rewind(job: BinaryJob, snapshot: Snapshot): Promise<() => unknown> {
    const outside = this.#outside();
    this.#position = this.#slept = 0;
    // Making the replica is no part of the record.
    let clock = now;
    this.#files = FileSystem.from(snapshot, { now: () => clock('realtime') });
    clock = outside.now;
    this.#feed = this.#answers.length ? undefined : this.#channel.mount(this.#files);
    const exports = await instantiateWasi(job, this.#files, this.#channel, outside, (call) => call);
    return exports._start as () => unknown;
  }

  #outside(): Outside {
    return {
      now: (clock) => this.#answer(() => now(clock)),
      random: (into) => into.set(this.#answer(() => this.#keep((random(into), into.slice())))),
      write: (fd, bytes) => this.#answer(() => void this.#channel.write(fd, bytes, false)),
      read: (limit) => this.#withChanges(() => this.#read(limit)),
      wait: (milliseconds, forInput) => this.#withChanges(() => this.#wait(milliseconds, forInput)),
    };
  }

  /** The answer that was given at this point before, or else a new one. */
  #answer<T>(ask: () => T): T {
    if (this.#position < this.#answers.length) return this.#answers[this.#position++] as T;
    this.#feed ??= this.#channel.mount(this.#files);
    const answer = ask();
    if (this.#excess) return answer;
    this.#position = this.#answers.push(answer);
    if (this.#position > MAX_ANSWERS) this.#giveUp('made more than 2 million system calls');
    else if (this.#bytes > MAX_BYTES) this.#giveUp('read more than 64 MB');
    return answer;
  }

  /** Others' changes to the files are part of the answer that they came with. */
  #withChanges<T>(ask: () => T): T {
    const [answer, changes] = this.#answer(() => [ask(), this.#changes.splice(0)] as const);
    for (const change of changes) this.#files.apply(change, this.#feed);
    return answer;
  }

  #keep(bytes: Uint8Array): Uint8Array {
    this.#bytes += bytes.length;
    return bytes;
  }

  #giveUp(excess: string): void {
    this.#excess = excess;
    this.#answers = [];
  }

  #read(limit: number): Uint8Array {
    if (!this.#input.isReady) throw new Blocked(() => this.#gather());
    return this.#keep(this.#input.take(limit));
  }

  #wait(milliseconds: number, forInput: boolean): boolean {
    if (!forInput) {
      this.#channel.sleep(milliseconds);
      this.#slept += milliseconds;
      return false;
    }
    if (!this.#input.isReady && !this.#hasTimedOut)
      throw new Blocked(async () => (this.#hasTimedOut = !(await this.#input.fill(milliseconds))));
    this.#hasTimedOut = false;
    return this.#input.isReady;
  }

  /** Each replay of a pipe gets as much again as all those before it. */
  async #gather(): Promise<void> {
    const input = this.#input;
    await input.fill();
    if (this.#channel.interactive[0]) return;
    const wanted = Math.max(PIPE_BATCH, this.#bytes);
    while (!input.hasEnded && input.size < wanted && (await input.fill(PIPE_PAUSE)));
  }
}

function tooLong(excess: string): Error {
  return new HostError(
    `The program cannot wait for more input: it has ${excess}. This browser has no JSPI, ` +
      'so each wait means running the program again from its start.',
  );
}

export function runReplaying(
  job: BinaryJob,
  snapshot: Snapshot,
  channel: Channel,
): Promise<number> {
  return new Replay(channel).run(job, snapshot);
}
