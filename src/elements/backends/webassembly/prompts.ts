import type { Io } from '../../../process/program.js';
import type { Output } from '../../../process/streams.js';

/** How long an unfinished line is held, in milliseconds, to see whether a read follows it. */
const HOLD = 50;
const PLAIN = '';

/**
 * Programs such as Python write their prompts to standard error, which is shown as errors are. This
 * runs one with its prompts in plain text, and with `hasBanner` all that comes before the first.
 */
export async function withPlainPrompts<Streams extends Io>(
  io: Streams,
  hasBanner: boolean,
  program: (io: Streams) => Promise<number>,
): Promise<number> {
  const { stdin, stdout, stderr } = io;
  if (!stdin.interactive || !stderr.interactive) return program(io);
  let held = '';
  let timer: ReturnType<typeof setTimeout> | undefined;

  function release(style?: string): void {
    clearTimeout(timer);
    if (held && !io.signal.aborted) void stderr.write(held, style);
    held = '';
  }

  function asking<T>(read: () => T): T {
    release(PLAIN);
    hasBanner = false;
    return read();
  }

  const holding: Output = {
    interactive: true,
    write(text) {
      if (hasBanner) return stderr.write(text, PLAIN);
      release();
      const end = text.lastIndexOf('\n') + 1;
      held = text.slice(end);
      if (held) timer = setTimeout(release, HOLD);
      return stderr.write(text.slice(0, end));
    },
  };
  // Only on a screen do the two streams have an order to keep.
  const ordered: Output = { interactive: true, write: (text) => (release(), stdout.write(text)) };
  try {
    return await program({
      ...io,
      stdin: {
        interactive: true,
        read: () => asking(() => stdin.read()),
        readLine: (prompt) => asking(() => stdin.readLine(prompt)),
      },
      stdout: stdout.interactive ? ordered : stdout,
      stderr: holding,
    });
  } finally {
    release();
  }
}
