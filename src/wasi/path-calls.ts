import type { PathOptions } from '../files/index.js';
import { FDFLAGS_ALL, FDFLAGS_APPEND, FILETYPES } from './descriptors.js';
import { checkFlags, fail, type Calls } from './errors.js';
import { setTimes, writeFilestat } from './filestat.js';
import type { Host } from './host.js';
import { encode } from './memory.js';
import * as Rights from './rights.js';

const LOOKUP_FOLLOW = 1;
const O_CREAT = 1;
const O_DIRECTORY = 2;
const O_EXCL = 4;
const O_TRUNC = 8;

/** The calls on a path. It is an address and a length, and starts at a directory's descriptor. */
export function pathCalls(host: Host): Calls {
  const { memory, descriptors } = host;
  const { files } = host.system;

  function at(fd: number, rights: number, lookup = 0): PathOptions {
    const { file, within = file.inode } = descriptors.directory(fd, rights);
    checkFlags(lookup, LOOKUP_FOLLOW);
    return { from: file.inode, within, follow: lookup === LOOKUP_FOLLOW };
  }

  return {
    path_open(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      oflags: number,
      wanted: bigint,
      wantedInheriting: bigint,
      flags: number,
      out: number,
    ) {
      // Programs ask for more than they use, so they get what may be given instead of an error.
      const allowed = BigInt(descriptors.get(fd).inheriting);
      const rights = Number(wanted & allowed);
      const inheriting = Number(wantedInheriting & allowed);
      const create = !!(oflags & O_CREAT);
      const truncate = !!(oflags & O_TRUNC);
      // Go opens directories without the right to truncate, but asks for it on the file.
      const mayResize = rights & Rights.FD_WRITE && rights & Rights.FD_FILESTAT_SET_SIZE;
      const needed =
        Rights.PATH_OPEN |
        (create ? Rights.PATH_CREATE_FILE : 0) |
        (truncate && !mayResize ? Rights.PATH_FILESTAT_SET_SIZE : 0);
      const options = at(fd, needed, lookup);
      checkFlags(oflags, O_CREAT | O_DIRECTORY | O_EXCL | O_TRUNC);
      checkFlags(flags, FDFLAGS_ALL);
      memory.check(out, 4);
      const how = {
        create,
        truncate,
        read: !!(rights & Rights.FD_READ),
        write: !!(rights & Rights.FD_WRITE),
        append: !!(flags & FDFLAGS_APPEND),
        exclusive: !!(oflags & O_EXCL),
        directory: !!(oflags & O_DIRECTORY),
      };
      const opened = descriptors.add(() => {
        const file = files.open(memory.text(path, length), how, options);
        const { kind, isDirectory } = file.inode;
        const meaningful = isDirectory ? Rights.OF_DIRECTORY : Rights.OF_FILE;
        return { file, filetype: FILETYPES[kind], flags, rights: rights & meaningful, inheriting };
      });
      memory.set32(out, opened);
    },
    path_filestat_get(fd: number, lookup: number, path: number, length: number, out: number) {
      const options = at(fd, Rights.PATH_FILESTAT_GET, lookup);
      writeFilestat(host, files.find(memory.text(path, length), options), out);
    },
    path_filestat_set_times(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      accessed: bigint,
      modified: bigint,
      flags: number,
    ) {
      const options = at(fd, Rights.PATH_FILESTAT_SET_TIMES, lookup);
      setTimes(host, files.find(memory.text(path, length), options), accessed, modified, flags);
    },
    path_create_directory(fd: number, path: number, length: number) {
      files.makeDirectory(memory.text(path, length), at(fd, Rights.PATH_CREATE_DIRECTORY));
    },
    path_remove_directory(fd: number, path: number, length: number) {
      files.removeDirectory(memory.text(path, length), at(fd, Rights.PATH_REMOVE_DIRECTORY));
    },
    path_unlink_file(fd: number, path: number, length: number) {
      files.unlink(memory.text(path, length), at(fd, Rights.PATH_UNLINK_FILE));
    },
    path_rename(
      fd: number,
      path: number,
      length: number,
      newFd: number,
      newPath: number,
      newLength: number,
    ) {
      files.rename(
        memory.text(path, length),
        memory.text(newPath, newLength),
        at(fd, Rights.PATH_RENAME_SOURCE),
        at(newFd, Rights.PATH_RENAME_TARGET),
      );
    },
    path_link(
      fd: number,
      lookup: number,
      path: number,
      length: number,
      newFd: number,
      newPath: number,
      newLength: number,
    ) {
      files.link(
        memory.text(path, length),
        memory.text(newPath, newLength),
        at(fd, Rights.PATH_LINK_SOURCE, lookup),
        at(newFd, Rights.PATH_LINK_TARGET),
      );
    },
    path_symlink(text: number, textLength: number, fd: number, path: number, length: number) {
      const options = at(fd, Rights.PATH_SYMLINK);
      const target = memory.text(text, textLength);
      // Only a preopen that reaches the root may point at something by its whole path.
      const reachesRoot = options.within === files.root && descriptors.get(fd).preopen;
      if (target[0] === '/' && !reachesRoot) fail('ENOTCAPABLE');
      files.symlink(target, memory.text(path, length), options);
    },
    path_readlink(
      fd: number,
      path: number,
      length: number,
      buffer: number,
      room: number,
      out: number,
    ) {
      const target = files.readLink(memory.text(path, length), at(fd, Rights.PATH_READLINK));
      const bytes = encode(target).subarray(0, room);
      memory.bytes(buffer, room).set(bytes);
      memory.set32(out, bytes.length);
    },
  };
}
