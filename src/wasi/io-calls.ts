import { CAPACITY } from '../files/index.js';
import { FDFLAGS_NONBLOCK } from './descriptors.js';
import { ERRNO, onFiles, SUCCESS, type Calls } from './errors.js';
import type { Host } from './host.js';
import { FD_READ, FD_SEEK, FD_WRITE } from './rights.js';
import { after } from './system.js';

/** A longer write to a stream is cut short. To a file it fails, as it would uncut. */
const MAX_WRITE = CAPACITY + 1;

const lengthOf = (buffers: Uint8Array[]) => buffers.reduce((sum, { length }) => sum + length, 0);

/** A copy of several buffers, as one. */
function gather(buffers: Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(Math.min(lengthOf(buffers), MAX_WRITE));
  let count = 0;
  for (const buffer of buffers) {
    const room = bytes.length - count;
    bytes.set(buffer.length > room ? buffer.subarray(0, room) : buffer, count);
    count += Math.min(buffer.length, room);
  }
  return bytes;
}

/** Has `fill` fill each buffer, told how many bytes came before. Gives the total. */
function scatter(buffers: Uint8Array[], fill: (into: Uint8Array, before: number) => number) {
  return buffers.reduce((count, buffer) => count + fill(buffer, count), 0);
}

/** Reading and writing. Each call checks its addresses first, so one that fails moves no bytes. */
export function ioCalls({ system, memory, descriptors }: Host): Calls {
  function buffersAt(vectors: number, count: number, out: number): Uint8Array[] {
    memory.check(out, 4);
    return memory.vectors(vectors, count);
  }

  function readInput(buffers: Uint8Array[], out: number) {
    return after(system.read(lengthOf(buffers)), (bytes) => {
      const count = scatter(buffers, (into, before) => {
        const part = bytes.subarray(before, before + into.length);
        into.set(part);
        return part.length;
      });
      memory.set32(out, count);
    });
  }

  return {
    fd_read(fd: number, vectors: number, count: number, out: number) {
      const buffers = buffersAt(vectors, count, out);
      if (descriptors.get(fd).file) {
        const file = descriptors.file(fd, FD_READ);
        const total = onFiles(() => scatter(buffers, (into) => file.read(into)));
        return memory.set32(out, total);
      }
      const { flags } = descriptors.get(fd, FD_READ);
      if (!lengthOf(buffers)) return memory.set32(out, 0);
      if (!(flags & FDFLAGS_NONBLOCK)) return readInput(buffers, out);
      return after<boolean, void | number>(system.wait(0, true), (isReady) =>
        isReady ? readInput(buffers, out) : ERRNO.EAGAIN,
      );
    },
    fd_write(fd: number, vectors: number, count: number, out: number) {
      const { file, stream } = descriptors.get(fd, FD_WRITE);
      const bytes = gather(buffersAt(vectors, count, out));
      memory.set32(out, bytes.length);
      if (!file) return after(system.write(stream as 1 | 2, bytes), () => SUCCESS);
      onFiles(() => file.write(bytes));
    },
    fd_pread(fd: number, vectors: number, count: number, offset: bigint, out: number) {
      const file = descriptors.file(fd, FD_READ | FD_SEEK);
      const buffers = buffersAt(vectors, count, out);
      const fill = (into: Uint8Array, before: number) => file.pread(into, Number(offset) + before);
      const total = onFiles(() => scatter(buffers, fill));
      memory.set32(out, total);
    },
    fd_pwrite(fd: number, vectors: number, count: number, offset: bigint, out: number) {
      const file = descriptors.file(fd, FD_WRITE | FD_SEEK);
      const bytes = gather(buffersAt(vectors, count, out));
      const total = onFiles(() => file.pwrite(bytes, Number(offset)));
      memory.set32(out, total);
    },
  };
}
