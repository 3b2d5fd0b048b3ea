import { MAX_STRING_LENGTH } from '../language/limits.js';
import type { Input } from './streams.js';

/** Input that nobody types, made from a source of chunks. */
export function chunkedInput(next: () => Promise<string | null>): Input {
  let buffered = '';
  return {
    interactive: false,
    async read() {
      const chunk = buffered;
      buffered = '';
      return chunk || next();
    },
    async readLine() {
      let line = '';
      for (;;) {
        const end = buffered.indexOf('\n');
        if (end >= 0) {
          line += buffered.slice(0, end);
          buffered = buffered.slice(end + 1);
          return line.replace(/\r$/, '');
        }
        line += buffered;
        buffered = '';
        if (line.length > MAX_STRING_LENGTH)
          throw new Error('line too long: the limit is 50 million characters');
        const chunk = await next();
        if (chunk === null) return line || null;
        buffered += chunk;
      }
    },
  };
}

export function textInput(text: string): Input {
  const chunks = text ? [text] : [];
  return chunkedInput(async () => chunks.pop() ?? null);
}
