/** Bytes through any stream: whole if it carries them, and otherwise as UTF-8 text. */
import type { Input, Output } from './streams.js';

export interface ByteWriter {
  /** A promise asks the writer to hold back until it settles. */
  write(bytes: Uint8Array): void | Promise<void>;
  /** No more is coming, so a character that was begun comes out as U+FFFD. */
  flush(): void;
}

export function byteWriter(output: Output): ByteWriter {
  // `ignoreBOM` keeps the mark, as text like any other.
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  return {
    write: (bytes) =>
      output.writeBytes
        ? output.writeBytes(bytes)
        : output.write(decoder.decode(bytes, { stream: true })),
    flush() {
      const rest = decoder.decode();
      if (rest) void output.write(rest);
    },
  };
}

/** The next piece of input, or null at the end. */
export async function readBytes(input: Input): Promise<Uint8Array | null> {
  if (input.readBytes) return input.readBytes();
  const text = await input.read();
  return text === null ? null : new TextEncoder().encode(text);
}
