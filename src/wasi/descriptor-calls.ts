import { checkRights, FDFLAGS_ALL, FDFLAGS_APPEND, FILETYPES } from './descriptors.js';
import { checkFlags, fail, type Calls } from './errors.js';
import { setTimes, writeFilestat } from './filestat.js';
import type { Host } from './host.js';
import { encode } from './memory.js';
import * as Rights from './rights.js';

const WHENCE_CUR = 1;
const LAST_ADVICE = 5;
const DIRENT_SIZE = 24;

function dirent(next: number, id: number, filetype: number, name: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(DIRENT_SIZE + name.length);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, next, true);
  view.setBigUint64(8, BigInt(id), true);
  view.setUint32(16, name.length, true);
  view.setUint8(20, filetype);
  bytes.set(name, DIRENT_SIZE);
  return bytes;
}

/** The calls on a descriptor, but for reading and writing. */
export function descriptorCalls(host: Host): Calls {
  const { memory, descriptors } = host;

  const preopenName = (fd: number) => encode(descriptors.get(fd).preopen ?? fail('EBADF'));

  /** Memory has nothing to flush, so this only checks. */
  function sync(fd: number, right: number): void {
    if (!descriptors.get(fd).file) fail('EINVAL');
    descriptors.get(fd, right);
  }

  function seek(fd: number, offset: bigint, whence: number, out: number): void {
    const file = descriptors.file(fd, 0);
    const descriptor = descriptors.get(fd);
    const mayTell = whence === WHENCE_CUR && !offset && descriptor.rights & Rights.FD_TELL;
    if (!mayTell) checkRights(descriptor, Rights.FD_SEEK);
    const position = [0, file.position, file.inode.size][whence] + Number(offset);
    if (!Number.isSafeInteger(position) || position < 0) fail('EINVAL');
    memory.set64(out, position);
    file.position = position;
  }

  return {
    fd_close: (fd: number) => descriptors.close(fd),
    fd_renumber: (from: number, to: number) => descriptors.renumber(from, to),
    fd_sync: (fd: number) => sync(fd, Rights.FD_SYNC),
    fd_datasync: (fd: number) => sync(fd, Rights.FD_DATASYNC),
    fd_seek: seek,
    fd_tell: (fd: number, out: number) => seek(fd, 0n, WHENCE_CUR, out),
    fd_advise(fd: number, offset: bigint, length: bigint, advice: number) {
      descriptors.file(fd, Rights.FD_ADVISE);
      if (offset < 0 || length < 0 || advice > LAST_ADVICE) fail('EINVAL');
    },
    fd_allocate(fd: number, offset: bigint, length: bigint) {
      const file = descriptors.file(fd, Rights.FD_ALLOCATE);
      if (offset < 0 || length < 0) fail('EINVAL');
      if (offset + length > file.inode.size) file.truncate(Number(offset + length));
    },
    fd_fdstat_get(fd: number, out: number) {
      const { filetype, flags, rights, inheriting } = descriptors.get(fd);
      memory.set64(out, filetype | (flags << 16), rights, inheriting);
    },
    fd_fdstat_set_flags(fd: number, flags: number) {
      const descriptor = descriptors.get(fd, Rights.FD_FDSTAT_SET_FLAGS);
      checkFlags(flags, FDFLAGS_ALL);
      descriptor.flags = flags;
      if (descriptor.file) descriptor.file.flags.append = !!(flags & FDFLAGS_APPEND);
    },
    fd_fdstat_set_rights(fd: number, rights: bigint, inheriting: bigint) {
      const descriptor = descriptors.get(fd);
      if (rights & ~BigInt(descriptor.rights) || inheriting & ~BigInt(descriptor.inheriting)) {
        fail('ENOTCAPABLE');
      }
      descriptor.rights = Number(rights);
      descriptor.inheriting = Number(inheriting);
    },
    fd_filestat_get(fd: number, out: number) {
      const { file, filetype, stream } = descriptors.get(fd, Rights.FD_FILESTAT_GET);
      if (file) writeFilestat(host, file.inode, out);
      else memory.set64(out, 0, stream! + 1, filetype, 1, 0, 0, 0, 0);
    },
    fd_filestat_set_size(fd: number, size: bigint) {
      if (!descriptors.get(fd).file) fail('EINVAL');
      descriptors.file(fd, Rights.FD_FILESTAT_SET_SIZE).truncate(Number(size));
    },
    fd_filestat_set_times(fd: number, accessed: bigint, modified: bigint, flags: number) {
      const { file } = descriptors.get(fd, Rights.FD_FILESTAT_SET_TIMES);
      setTimes(host, file!.inode, accessed, modified, flags);
    },
    fd_prestat_get(fd: number, out: number) {
      // The low half is the tag, which is 0 for a directory.
      memory.set64(out, preopenName(fd).length * 2 ** 32);
    },
    fd_prestat_dir_name(fd: number, buffer: number, length: number) {
      const name = preopenName(fd);
      if (length < name.length) fail('ENAMETOOLONG');
      memory.bytes(buffer, name.length).set(name);
    },
    fd_readdir(fd: number, buffer: number, length: number, cookie: bigint, out: number) {
      const descriptor = descriptors.directory(fd, Rights.FD_READDIR);
      const into = memory.bytes(buffer, length);
      const { inode } = descriptor.file;
      if (!cookie || !descriptor.names) descriptor.names = ['.', '..', ...inode.entries.keys()];
      const { names } = descriptor;
      const dots = [inode, inode.place?.parent ?? inode];
      let used = 0;
      for (let index = Number(cookie); names[index] && used < length; index++) {
        const entry = dots[index] ?? inode.entries.get(names[index]);
        if (!entry) continue;
        // The last one is cut off, since a full buffer is what says that there are more.
        const whole = dirent(index + 1, entry.id, FILETYPES[entry.kind], encode(names[index]));
        const bytes = whole.subarray(0, length - used);
        into.set(bytes, used);
        used += bytes.length;
      }
      memory.set32(out, used);
    },
  };
}
