import { createReadStream, existsSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Loader } from '../engine/index.js';
import { MAX_SOURCE_LENGTH } from '../language/limits.js';
import { readAll } from '../process/collect.js';
import { streamInput } from './streams.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission denied',
};

export const fileLoader: Loader = {
  resolve(specifier, from) {
    const path = resolve(dirname(from), specifier);
    // A pipe given as a file has no real path.
    return existsSync(path) && !path.startsWith('/dev/') ? realpathSync(path) : path;
  },

  async load(path) {
    const stream = createReadStream(path);
    try {
      return await readAll(
        streamInput(() => stream),
        MAX_SOURCE_LENGTH,
      );
    } catch (cause) {
      const { code = '', message } = cause as NodeJS.ErrnoException;
      throw new Error(CAUSES[code] ?? message, { cause });
    } finally {
      stream.destroy();
    }
  },
};
