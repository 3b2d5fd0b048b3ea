/** The operating system that Go's `syscall` package expects: Node's `fs` and `process`. */
import type { FileSystem } from '../files/index.js';
import { FIRST_FILE, goFiles } from './go-files.js';
import { USER_ID } from './user.js';

export interface Streams {
  /** Whether a person is at standard input, output and error. */
  readonly interactive: readonly boolean[];
  /** A promise asks the program to hold back. `canWait` says whether it is able to. */
  write(fd: 1 | 2, bytes: Uint8Array, canWait: boolean): void | Promise<void>;
  read(): Promise<Uint8Array | null>;
  /** The program may have changed its files. */
  onFileCall?(): void;
}

type Call = (...args: unknown[]) => unknown;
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

function refuse(): never {
  throw failure('ENOSYS');
}

/** The globals that a Go program reads as it starts. */
export function systemGlobals(
  streams: Streams,
  gate: Gate,
  files: FileSystem,
  cwd: string,
): Record<string, unknown> {
  let unread: Uint8Array = new Uint8Array();
  const answer = (callback: Callback, error: Error | null, result?: unknown): void =>
    gate.reply(() => callback(error, result));
  const standardStreams = {
    write(
      fd: number,
      bytes: Uint8Array,
      offset: number,
      length: number,
      _: unknown,
      callback: Callback,
    ) {
      if (fd === 0) return answer(callback, failure('EBADF'));
      const canWait = gate.canWait();
      const full = streams.write(
        fd === 1 ? 1 : 2,
        bytes.subarray(offset, offset + length),
        canWait,
      );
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
      if (!unread.length) unread = (await streams.read()) ?? unread;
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
  const { calls, constants, resolve, ...process } = goFiles(files, cwd);

  /** A call whose first argument is a descriptor may be meant for a standard stream. */
  function dispatch(name: string, args: unknown[]): void {
    const [first] = args;
    const onStream: Call | undefined = Reflect.get(standardStreams, name);
    if (onStream && typeof first === 'number' && first < FIRST_FILE) return void onStream(...args);
    const callback = args.pop() as Callback;
    let result: unknown;
    try {
      result = ((Reflect.get(calls, name) as Call | undefined) ?? refuse)(...args);
    } catch (error) {
      return answer(callback, error as Error);
    }
    streams.onFileCall?.();
    answer(callback, null, result);
  }

  const id = (): number => USER_ID;
  return {
    fs: new Proxy(
      { constants },
      {
        get: (own, name: string) =>
          Reflect.get(own, name) ?? ((...args: unknown[]) => dispatch(name, args)),
      },
    ),
    process: {
      pid: -1,
      ppid: -1,
      getuid: id,
      getgid: id,
      geteuid: id,
      getegid: id,
      getgroups: refuse,
      ...process,
    },
    path: { resolve },
  };
}
