import { MAX_STRING_LENGTH } from '../language/limits.js';
import { Capture } from './capture.js';
import { resultOf, type Io, type Program, type Result } from './program.js';
import type { Input } from './streams.js';

/** Runs a program, and gives its status with what it wrote. */
export async function collect(program: Program, io: Io): Promise<Result> {
  const [stdout, stderr] = [new Capture(io.stdout), new Capture(io.stderr)];
  const status = await program({ ...io, stdout, stderr });
  return resultOf(status, { stdout: stdout.text, stderr: stderr.text });
}

/** All that is left of `input`, refused once it passes `limit` characters. */
export async function readAll(input: Input, limit = MAX_STRING_LENGTH): Promise<string> {
  let text = '';
  for (let chunk; (chunk = await input.read()) !== null;) {
    text += chunk;
    if (text.length > limit)
      throw new Error(`input too large: the limit is ${limit.toLocaleString('en')} characters`);
  }
  return text;
}
