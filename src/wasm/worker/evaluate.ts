import type { Evaluation } from '../protocol.js';
import type { Channel } from './channel.js';
import { delay } from './sleep.js';

function print(channel: Channel, fd: number, text: string): void | Promise<void> {
  if (text) return channel.write(fd, new TextEncoder().encode(text.replace(/\n?$/, '\n')), true);
}

/**
 * `data-eval`: hands each entry to the program's function, and prints what it returns. An `Error`
 * that it returns is the entry's fault, and the program goes on. One that it throws is a crash.
 */
export async function evaluateEntries(
  channel: Channel,
  evaluate: (entry: string) => unknown,
): Promise<number> {
  let last: Evaluation = { status: 0, value: '' };
  for (let entry; (entry = await channel.nextEntry(last)) !== null;) {
    const value = entry.trim() && (await evaluate(entry));
    if (value instanceof Error) {
      last = { status: 1, value: '' };
      await print(channel, 2, value.message || String(value));
    } else {
      last = { status: 0, value: String(value ?? '') };
      await print(channel, 1, last.value);
    }
    await delay(0);
  }
  return 0;
}
