import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { chunkedInput } from '../process/input.js';
import { StreamDecoder } from '../process/stream-decoder.js';
import type { Input, Output } from '../process/streams.js';

const COLOURS: Record<string, number> = {
  error: 31,
  string: 32,
  number: 33,
  function: 34,
  constant: 36,
  detail: 2,
};
/** Writes are gathered up to this size, or to the end of the slice, to save system calls. */
const BUFFER = 1 << 16;

/** The stream is not touched until the first read, so that an unread stdin keeps nothing waiting. */
export function streamInput(open: () => Readable, warn: (message: string) => void): Input {
  const decoder = new StreamDecoder(warn);
  let chunks: AsyncIterator<Uint8Array> | undefined;
  return chunkedInput(async () => {
    const { done, value } = await (chunks ??= open()[Symbol.asyncIterator]()).next();
    return done ? decoder.push() || null : decoder.push(value);
  });
}

/** Standard output and error, which keep their order, with what is on the last line of the screen. */
export class Screen {
  lastLine = '';
  #pending = '';
  #target: NodeJS.WriteStream = process.stdout;
  #draining?: Promise<void>;

  output(stream: NodeJS.WriteStream, fallback?: string): Output {
    // The reader has gone, as `head` does.
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EPIPE') console.error(`simia: ${error.message}`);
      process.exit(error.code === 'EPIPE' ? 0 : 1);
    });
    const coloured = stream.isTTY && stream.hasColors();
    return {
      interactive: stream.isTTY,
      write: (text, style = fallback) => {
        if (stream !== this.#target || this.#pending.length > BUFFER) void this.flush();
        if (!this.#pending) queueMicrotask(() => this.flush());
        this.#target = stream;
        this.#pending += coloured && style ? `\x1b[${COLOURS[style] ?? 0}m${text}\x1b[0m` : text;
        if (stream.isTTY) this.lastLine = (this.lastLine + text).slice(-200).split('\n').pop()!;
        return this.#draining;
      },
    };
  }

  flush(): Promise<void> | undefined {
    if (this.#pending && !this.#target.write(this.#pending)) {
      this.#draining ??= once(this.#target, 'drain').then(() => (this.#draining = undefined));
    }
    this.#pending = '';
    return this.#draining;
  }
}
