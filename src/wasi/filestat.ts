import { toNanoseconds, type Inode } from '../files/index.js';
import { FILETYPES } from './descriptors.js';
import { checkFlags, fail } from './errors.js';
import type { Host } from './host.js';
import { unsigned } from './memory.js';

const DEVICE = 1;

/** `fstflags` has these two bits for the access time, and above them the same for modification. */
const SET_GIVEN = 1;
const SET_NOW = 2;

export function writeFilestat({ memory }: Host, inode: Inode, out: number): void {
  const { id, kind, links, size } = inode;
  const { accessed, modified, changed } = inode.attributes;
  memory.set64(out, DEVICE, id, FILETYPES[kind], links, size, accessed, modified, changed);
}

export function setTimes(
  { system }: Host,
  inode: Inode,
  accessed: bigint,
  modified: bigint,
  flags: number,
): void {
  function choose(given: bigint, bits: number): bigint | undefined {
    if (bits === SET_GIVEN) return unsigned(given);
    if (bits === SET_NOW) return toNanoseconds(system.now('realtime'));
    if (bits) fail('EINVAL');
  }
  checkFlags(flags, 15);
  system.files.setAttributes(inode, {
    accessed: choose(accessed, flags & 3),
    modified: choose(modified, flags >> 2),
  });
}
