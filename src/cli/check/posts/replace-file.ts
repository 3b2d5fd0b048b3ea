import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';

/**
 * Gives a file new bytes all at once: they go to a file beside it, which then takes its name. A link
 * to the file stays one. Throws, and changes nothing, unless the file still holds `before`.
 */
export function replaceFile(path: string, before: Uint8Array, after: Uint8Array): void {
  const real = fs.realpathSync(path);
  // Renaming would replace even a file that may not be written.
  fs.accessSync(real, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(real);
  const temporary = join(dirname(real), `.simia-${randomUUID()}.tmp`);
  const file = fs.openSync(temporary, 'wx', 0o600);
  try {
    try {
      fs.writeFileSync(file, after);
      keepOwner(file, uid, gid);
      fs.fchmodSync(file, mode);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    if (!fs.readFileSync(real).equals(before))
      throw new Error('it was changed while its snippets ran');
    fs.renameSync(temporary, real);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

function keepOwner(file: number, uid: number, gid: number): void {
  try {
    fs.fchownSync(file, uid, gid);
  } catch {
    // Only an administrator may give a file to another user.
  }
}
