/** The operating system that Go's `syscall` package expects: Node's `fs`, for the three standard streams. */
import { USER_ID } from './user.js';

export interface Streams {
  /** Whether a person is at standard input, output and error. */
  readonly interactive: readonly boolean[];
  /** A promise asks the program to hold back. `canWait` says whether it is able to. */
  write(fd: number, text: string, canWait: boolean): void | Promise<void>;
  read(): Promise<string | null>;
}

type Callback = (error: Error | null, result?: unknown) => void;

/** How the system calls back into the program. */
export interface Gate {
  /** Inside a JavaScript callback, Go dies of deadlock if a write blocks. */
  canWait(): boolean;
  /** Answers a system call: at once, or for a write that is held back, `after` that. */
  reply(callback: () => void, after?: Promise<void>): void;
}

const CHARACTER_DEVICE = 0o20620;
const PIPE = 0o10600;

function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Turns bytes into text, with one decoder a stream, since a character can be split between writes. */
export class ByteWriter {
  readonly #streams: Streams;
  readonly #decoders = new Map<number, TextDecoder>();

  constructor(streams: Streams) {
    this.#streams = streams;
  }

  write(fd: number, bytes: Uint8Array, canWait = false): void | Promise<void> {
    // `ignoreBOM` keeps the mark, as text like any other.
    if (!this.#decoders.has(fd))
      this.#decoders.set(fd, new TextDecoder('utf-8', { ignoreBOM: true }));
    return this.#streams.write(
      fd,
      this.#decoders.get(fd)!.decode(bytes, { stream: true }),
      canWait,
    );
  }

  /** No more is coming, so a character that was begun comes out as U+FFFD. */
  flush(): void {
    for (const [fd, decoder] of this.#decoders) {
      const rest = decoder.decode();
      if (rest) void this.#streams.write(fd, rest, false);
    }
  }
}

/** The globals that a Go program reads as it starts. */
export function systemGlobals(
  streams: Streams,
  writer: ByteWriter,
  gate: Gate,
): Record<string, unknown> {
  let unread = new Uint8Array();
  const answer = (callback: Callback, error: Error | null, result?: unknown): void =>
    gate.reply(() => callback(error, result));
  const fs = {
    constants: new Proxy({}, { get: () => -1 }),
    write(
      fd: number,
      bytes: Uint8Array,
      offset: number,
      length: number,
      _: unknown,
      callback: Callback,
    ) {
      const canWait = gate.canWait();
      const full = writer.write(fd, bytes.subarray(offset, offset + length), canWait);
      gate.reply(() => callback(null, length), (canWait && full) || undefined);
    },
    async read(
      fd: number,
      into: Uint8Array,
      offset: number,
      length: number,
      _: unknown,
      callback: Callback,
    ) {
      if (fd !== 0) return answer(callback, failure('EBADF'));
      if (!unread.length) unread = new TextEncoder().encode((await streams.read()) ?? '');
      const part = unread.subarray(0, length);
      into.set(part, offset);
      unread = unread.subarray(part.length);
      answer(callback, null, part.length);
    },
    fstat(fd: number, callback: Callback) {
      const mode = streams.interactive[fd] ? CHARACTER_DEVICE : PIPE;
      answer(
        callback,
        null,
        new Proxy({ mode }, { get: (stat, name) => (name === 'mode' ? stat.mode : 0) }),
      );
    },
    fsync: (_: number, callback: Callback) => answer(callback, null),
    close: (_: number, callback: Callback) => answer(callback, null),
  };
  const unsupported = (...args: unknown[]): void =>
    answer(args.pop() as Callback, failure('ENOSYS'));
  const refuse = (): never => {
    throw failure('ENOSYS');
  };
  const id = (): number => USER_ID;
  return {
    fs: new Proxy(fs, { get: (own, name) => Reflect.get(own, name) ?? unsupported }),
    process: {
      pid: -1,
      ppid: -1,
      getuid: id,
      getgid: id,
      geteuid: id,
      getegid: id,
      getgroups: refuse,
      umask: refuse,
      chdir: refuse,
      cwd: () => '/',
    },
    path: { resolve: (...parts: string[]) => parts.join('/') },
  };
}
