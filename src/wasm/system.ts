/** The operating system that Go's `syscall` package expects: Node's `fs`, for the three standard streams. */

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
  reply(callback: () => void): void;
}

const CHARACTER_DEVICE = 0o20620;
const PIPE = 0o10600;

function failure(code: string): Error {
  return Object.assign(new Error(code), { code });
}

/** Turns bytes into text, with one decoder a stream, since a character can be split between writes. */
export function byteWriter(
  streams: Streams,
): (fd: number, bytes: Uint8Array, canWait?: boolean) => void | Promise<void> {
  const decoders: TextDecoder[] = [];
  return (fd, bytes, canWait = false) =>
    streams.write(
      fd,
      (decoders[fd] ??= new TextDecoder()).decode(bytes, { stream: true }),
      canWait,
    );
}

/** The globals that a Go program reads as it starts. */
export function systemGlobals(
  streams: Streams,
  write: ReturnType<typeof byteWriter>,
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
      const full = write(fd, bytes.subarray(offset, offset + length), canWait);
      if (full && canWait) void full.then(() => answer(callback, null, length));
      else answer(callback, null, length);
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
  const nobody = (): number => -1;
  return {
    fs: new Proxy(fs, { get: (own, name) => Reflect.get(own, name) ?? unsupported }),
    process: {
      pid: -1,
      ppid: -1,
      getuid: nobody,
      getgid: nobody,
      geteuid: nobody,
      getegid: nobody,
      getgroups: refuse,
      umask: refuse,
      chdir: refuse,
      cwd: () => '/',
    },
    path: { resolve: (...parts: string[]) => parts.join('/') },
  };
}
