import type { Source } from './syntax/source.js';

const TRACE_LINES = 8;

export interface Place {
  readonly source: Source;
  readonly offset: number;
}

/** A message with its place, as a `Result` gives it. Lines and columns count from 1. */
export interface Located {
  message: string;
  file: string;
  line: number;
  column: number;
}

export function locateMessage(message: string, { source, offset }: Place): Located {
  const { line, column } = source.locate(offset);
  return { message, file: source.name, line, column };
}

/** Active calls in a row from one place: the function's name, and where it was called. */
export interface TraceEntry extends Place {
  readonly name: string;
  times: number;
}

/**
 * A fault of the program. Code that has no position to hand throws it bare, and the fiber that
 * was running adds the place and the trace.
 */
export class SimiaError extends Error {
  /** The innermost calls. */
  trace: TraceEntry[] = [];
  moreCalls = 0;

  constructor(
    message: string,
    public hint?: string,
    public place?: Place,
  ) {
    super(message);
  }

  /** Adds the next call outwards. */
  addCall(name: string, source: Source, offset: number): void {
    const last = this.trace.at(-1);
    if (this.moreCalls) this.moreCalls++;
    else if (last?.offset === offset && last.source === source) last.times++;
    else if (this.trace.length < TRACE_LINES) this.trace.push({ name, source, offset, times: 1 });
    else this.moreCalls = 1;
  }
}

/** A word that names nothing. Its hint may be the nearest of the candidates. */
export class UnknownName extends SimiaError {
  constructor(
    message: string,
    readonly word: string,
    readonly candidates: readonly string[],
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
