import { Capture } from './capture.js';
import { resultOf, type Io, type Program, type Result } from './program.js';

/** Runs a program, and gives its status with what it wrote. */
export async function collect(program: Program, io: Io): Promise<Result> {
  const [stdout, stderr] = [new Capture(io.stdout), new Capture(io.stderr)];
  const status = await program({ ...io, stdout, stderr });
  return resultOf(status, { stdout: stdout.text, stderr: stderr.text });
}
