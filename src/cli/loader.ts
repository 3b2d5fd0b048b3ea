import { createReadStream, existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import type { Loader } from '../engine/index.js';
import { MAX_SOURCE_LENGTH } from '../language/limits.js';
import { readAll } from '../process/collect.js';
import { decodeFile } from '../process/decode.js';
import { textInput } from '../process/input.js';
import { refusePointer } from '../process/lfs.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
};

/** Why a file could not be used, in plain words where it is a common cause. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** A program is read whole, since all of it is evidence of how it was saved. */
export async function readProgram(stream: Readable): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    // No character takes more than four bytes, so this is already over the limit.
    if ((size += chunk.length) > 4 * MAX_SOURCE_LENGTH) break;
  }
  const text = await readAll(textInput(decodeFile(Buffer.concat(chunks))), MAX_SOURCE_LENGTH);
  refusePointer('it', text);
  return text;
}

export const fileLoader: Loader = {
  resolve(specifier, from) {
    const path = resolve(dirname(from), specifier);
    // A pipe given as a file has no real path.
    return existsSync(path) && !path.startsWith('/dev/') ? realpathSync(path) : path;
  },

  async load(path) {
    const stream = createReadStream(path);
    try {
      return await readProgram(stream);
    } catch (cause) {
      throw new Error(causeOf(cause), { cause });
    } finally {
      stream.destroy();
    }
  },
};
