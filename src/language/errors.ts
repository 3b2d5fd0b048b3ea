import type { Source } from './syntax/source.js';

export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** One active call: the function's name, and where it was called. */
export interface TraceEntry extends Place {
  readonly name: string;
}

/**
 * A fault of the program. Code that has no position to hand throws it bare, and the fiber that
 * was running adds the place and the trace.
 */
export class SimiaError extends Error {
  trace: TraceEntry[] = [];

  constructor(
    message: string,
    public hint?: string,
    public place?: Place,
  ) {
    super(message);
  }
}

/** A limit on time or memory, which `try` must not catch. */
export class FatalError extends SimiaError {}

/** Ends the program with a status and no message. */
export class Exit extends Error {
  constructor(readonly status: number) {
    super('exit');
  }
}

export function fail(message: string, hint?: string): never {
  throw new SimiaError(message, hint);
}
