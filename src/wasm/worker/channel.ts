import type { ChangeFeed, Changes, FileSystem } from '../../files/index.js';
import type { Evaluation, FromWorker, Start, ToWorker } from '../protocol.js';
import type { Streams } from '../system.js';
import { Outbox, send } from './outbox.js';
import { sleepSync } from './sleep.js';

/** A program that keeps writing has its files sent along this often, in milliseconds. */
const SYNC_INTERVAL = 50;
/** And at once this many times, so that what a short program did before it hung is kept. */
const EAGER_SYNCS = 100;

/** How often a program with a time limit says that it is waiting, in milliseconds. */
const HEARTBEAT = 50;

/** A program's link to the page: its streams, its entries, and its copy of the files. */
export class Channel implements Streams {
  readonly interactive: readonly boolean[];
  /** Takes what others have done to the files. */
  onChanges = (changes: Changes): void => this.#files?.apply(changes, this.#feed);
  readonly #isTimed: boolean;
  readonly #outbox = new Outbox();
  readonly #readers: ((bytes: Uint8Array | null) => void)[] = [];
  readonly #entryReaders: ((text: string | null) => void)[] = [];
  #files?: FileSystem;
  #feed?: ChangeFeed;
  #heartbeat?: ReturnType<typeof setTimeout>;
  #syncs = 0;
  #syncedAt = 0;

  constructor({ interactive, isTimed }: Start) {
    this.interactive = interactive;
    this.#isTimed = isTimed;
    this.#beat();
  }

  /** From now on, what is done to `files` goes to the page. Gives the feed that notes it. */
  mount(files: FileSystem): ChangeFeed {
    this.#feed?.close();
    this.#files = files;
    return (this.#feed = files.watch());
  }

  write(fd: number, bytes: Uint8Array, canWait: boolean): void | Promise<void> {
    this.syncSoon();
    return this.#outbox.write(fd, bytes, canWait);
  }

  read(): Promise<Uint8Array | null> {
    this.tell({ type: 'read' });
    return new Promise((resolve) => this.#readers.push(resolve));
  }

  nextEntry(last: Evaluation): Promise<string | null> {
    this.tell({ type: 'next', last });
    return new Promise((resolve) => this.#entryReaders.push(resolve));
  }

  /** Sleeps without giving up the thread. */
  sleep(milliseconds: number): void {
    const end = performance.now() + milliseconds;
    for (let left = milliseconds; left > 0; left = end - performance.now()) {
      this.tell({ type: 'idle' });
      sleepSync(Math.min(left, HEARTBEAT));
    }
  }

  /** Sends a message, after the output and the changes that came before it. */
  tell(message: FromWorker): void {
    this.flush();
    send(message);
  }

  flush(): void {
    this.#sync();
    this.#outbox.flush();
  }

  /** Sends the changes to the files, unless it has just done so. */
  syncSoon(): void {
    if (!this.#feed?.isDirty) return;
    if (this.#syncs < EAGER_SYNCS || performance.now() - this.#syncedAt > SYNC_INTERVAL)
      this.#sync();
  }

  receive(message: Exclude<ToWorker, Start>): void {
    if (message.type === 'taken') this.#outbox.taken();
    else if (message.type === 'files') this.onChanges(message.changes);
    else {
      if (message.type === 'input') this.#readers.shift()?.(message.bytes);
      else this.#entryReaders.shift()?.(message.text);
      this.#beat();
    }
  }

  #sync(): void {
    const changes = this.#feed?.take();
    if (!changes) return;
    send({ type: 'files', changes });
    this.#syncs++;
    this.#syncedAt = performance.now();
  }

  /** A timer fires only while the program waits. Waiting to go on with a flood does not count. */
  #beat(): void {
    clearTimeout(this.#heartbeat);
    // The page stops the clock by itself while it is asked for something.
    if (!this.#isTimed || this.#readers.length || this.#entryReaders.length) return;
    if (!this.#outbox.wasHeld) this.tell({ type: 'idle' });
    this.#outbox.wasHeld = false;
    this.#heartbeat = setTimeout(() => this.#beat(), HEARTBEAT);
  }
}
