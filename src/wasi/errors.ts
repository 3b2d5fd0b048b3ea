import { FileError } from '../files/index.js';

export const SUCCESS = 0;

export const ERRNO = {
  EAGAIN: 6,
  EBADF: 8,
  EBUSY: 10,
  EEXIST: 20,
  EFAULT: 21,
  EILSEQ: 25,
  EINVAL: 28,
  EISDIR: 31,
  ELOOP: 32,
  EMFILE: 33,
  ENAMETOOLONG: 37,
  ENOENT: 44,
  ENOSPC: 51,
  ENOTDIR: 54,
  ENOTEMPTY: 55,
  ENOTSOCK: 57,
  EPERM: 63,
  ESPIPE: 70,
  ENOTCAPABLE: 76,
};

/** A call as it is written here. It gives an error number, or nothing for success. */
export type Call = (...args: never[]) => void | number | Promise<void | number>;
export type Calls = Record<string, Call>;

/** Ends a call with an error number. It is no `Error`, since nobody wants its stack. */
export class Failure {
  constructor(readonly errno: number) {}
}

export function fail(code: keyof typeof ERRNO): never {
  throw new Failure(ERRNO[code]);
}

/** Runs work on files. Only there does a `FileError` become an error number. */
export function onFiles<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof FileError) fail(error.code);
    throw error;
  }
}

/** Refuses flags that have a bit outside `known`. */
export function checkFlags(flags: number, known: number): void {
  if (flags & ~known) fail('EINVAL');
}
