import { collect } from '../../../process/collect.js';
import { messageOf, type Result } from '../../../process/program.js';
import type { RunIo } from '../backend.js';

/** Runs a runner's program. A fault of the binary is shown in the element, not in `data-output`. */
export async function resultOfProgram(
  program: (io: RunIo) => Promise<number>,
  io: RunIo,
): Promise<Result> {
  let message: string | undefined;
  const result = await collect(async (streams) => {
    try {
      return await program({ ...io, ...streams });
    } catch (error) {
      io.signal.throwIfAborted();
      message = messageOf(error);
      return 1;
    }
  }, io);
  if (message === undefined) return result;
  io.notify(message, 'error');
  const error = { message, file: '', line: 0, column: 0 };
  return { ...result, stderr: `${result.stderr}${message}\n`, error };
}
