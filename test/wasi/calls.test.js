import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FileError, FileSystem } from '../../build/files/index.js';
import { BLOCKING_CALLS, Exit } from '../../build/wasi/index.js';
import { ERRNO, OPEN, OUT, RIGHT, ROOT, start } from './program.js';

const { equal, deepEqual } = assert;
const CREATE = { how: OPEN.CREAT };
const DIRECTORY = { how: OPEN.DIRECTORY };

test('it has all 46 calls', () => {
  equal(Object.keys(start().wasi).length, 46);
});

test('arguments and variables are UTF-8', () => {
  const { wasi, bytes, u32 } = start({ args: ['é', '', '猿'], env: { Ñ: 'a=b' } });
  equal(wasi.args_sizes_get(0, 4), 0);
  deepEqual([u32(0), u32(4)], [3, 8]);
  equal(wasi.args_get(0, 100), 0);
  deepEqual([u32(0), u32(4), u32(8), `${bytes(100, 8)}`], [100, 103, 104, 'é\0\0猿\0']);
  equal(wasi.environ_get(0, 100), 0);
  equal(`${bytes(100, 7)}`, 'Ñ=a=b\0');
});

test('clocks, exit and sockets', () => {
  const { wasi, u64 } = start({ now: (clock) => (clock === 'realtime' ? 1.7e12 + 0.25 : 1.5) });
  equal(wasi.clock_time_get(0, 0n, OUT), 0);
  equal(u64(), 1_700_000_000_000_250_000n);
  equal(wasi.clock_time_get(1, 0n, OUT), 0);
  equal(u64(), 1_500_000n);
  equal(wasi.clock_time_get(4, 0n, OUT), ERRNO.INVAL);
  assert.throws(() => wasi.proc_exit(-1), new Exit(255));
  equal(wasi.sock_shutdown(1, 0), ERRNO.NOTSOCK);
  equal(wasi.sock_shutdown(9, 0), ERRNO.BADF);
});

test('a keyboard is a character device, and no stream can seek', () => {
  const { wasi, bytes, u64, read, write } = start({ interactive: [true, false, true] });
  for (const [fd, filetype] of [2, 0, 2].entries()) {
    equal(wasi.fd_fdstat_get(fd, OUT), 0);
    deepEqual([bytes(OUT, 1)[0], u64(8) & (RIGHT.SEEK | RIGHT.TELL)], [filetype, 0n]);
    equal(wasi.fd_seek(fd, 0n, 1, OUT), ERRNO.SPIPE);
  }
  deepEqual([read(1), write(0, 'x')], [ERRNO.BADF, ERRNO.BADF]);
});

test('one write is one call with a copy, and one read fills several buffers', () => {
  const calls = [];
  const program = start({ input: 'abcdef', write: (...call) => void calls.push(call) });
  const { wasi, bytes, u32, vectors } = program;
  equal(program.write(2, 'a', '', 'b'), 0);
  equal(u32(), 2);
  bytes(0, 2000).fill(0);
  deepEqual(calls, [[2, Uint8Array.of(97, 98)]]);
  equal(wasi.fd_read(0, ...vectors([100, 2], [103, 3]), OUT), 0);
  deepEqual([u32(), `${bytes(100, 6)}`], [5, 'ab\0cde']);
  deepEqual([program.read(0), program.read(0)], ['f', '']);
});

test('the blocking calls return a promise when the system does', async () => {
  const { wasi, bytes, u32, vectors } = start({
    read: async () => Buffer.from('hi'),
    write: async () => {},
    wait: async () => false,
  });
  const results = {
    fd_read: wasi.fd_read(0, ...vectors([100, 9]), 0),
    fd_write: wasi.fd_write(1, ...vectors([100, 3]), 4),
    poll_oneoff: (bytes(224, 1).fill(1), wasi.poll_oneoff(200, 300, 1, 8)),
  };
  deepEqual(Object.keys(results), BLOCKING_CALLS);
  assert.ok(Object.values(results).every((result) => result instanceof Promise));
  deepEqual(await Promise.all(Object.values(results)), [0, 0, 0]);
  deepEqual([u32(0), u32(4), u32(8), `${bytes(100, 2)}`], [2, 3, 1, 'hi']);
});

test('what the system throws passes through', () => {
  for (const error of [new RangeError('mine'), new FileError('ENOSPC'), 'a string']) {
    const raise = () => {
      throw error;
    };
    const { wasi, read, write } = start({ read: raise, write: raise, now: raise, random: raise });
    const isSame = (thrown) => thrown === error;
    assert.throws(() => read(0), isSame);
    assert.throws(() => write(1, 'x'), isSame);
    assert.throws(() => wasi.clock_time_get(0, 0n, OUT), isSame);
    assert.throws(() => wasi.random_get(0, 1), isSame);
  }
});

test('input that must not block gives EAGAIN until there is some', () => {
  let isReady = false;
  const { wasi, read } = start({ input: 'x', wait: () => isReady });
  equal(wasi.fd_fdstat_set_flags(0, 4), 0);
  equal(read(0), ERRNO.AGAIN);
  isReady = true;
  equal(read(0), 'x');
});

test('a bad address gives EFAULT, and loses no input', () => {
  const { wasi, memory, files, put, vectors, read, system } = start({ input: 'kept' });
  const end = memory.buffer.byteLength;
  const results = [
    wasi.fd_read(0, ...vectors([100, 4]), end - 3),
    wasi.fd_read(0, ...vectors([end - 3, 4]), OUT),
    wasi.fd_write(1, end - 4, 1, OUT),
    wasi.fd_write(1, ...vectors([1, -1]), OUT),
    wasi.path_open(ROOT, 0, ...put('new'), OPEN.CREAT, 0n, 0n, 0, -4),
    wasi.path_create_directory(ROOT, end, 1),
    wasi.args_get(0, end),
    wasi.random_get(-1, 2),
    wasi.fd_readdir(ROOT, end, 1, 0n, OUT),
    wasi.poll_oneoff(0, 0, -1, OUT),
  ];
  deepEqual(results, Array(results.length).fill(ERRNO.FAULT));
  deepEqual([read(0), system.output(1), files.list('/')], ['kept', '', []]);
});

test('memory may grow, even past 2 GB', () => {
  const { wasi, memory, bytes, system, write } = start();
  write(1, 'a');
  memory.grow(2 ** 15);
  write(1, 'b');
  const high = 2 ** 31 + 16;
  bytes(high, 9).set([...new Uint8Array(Uint32Array.of(high + 8, 1).buffer), 99]);
  equal(wasi.fd_write(1, high | 0, 1, high | 0), 0);
  equal(system.output(1), 'abc');
});

test('rights can be dropped, and never regained', () => {
  const { wasi, u64, open, tryOpen, read, write } = start();
  const fd = open('a', { ...CREATE, rights: RIGHT.READ | RIGHT.WRITE | RIGHT.TELL });
  equal(wasi.fd_tell(fd, OUT), 0);
  equal(wasi.fd_seek(fd, 0n, 0, OUT), ERRNO.NOTCAPABLE);
  equal(wasi.fd_fdstat_set_rights(fd, RIGHT.READ, 0n), 0);
  deepEqual([read(fd), write(fd, 'x')], ['', ERRNO.BADF]);
  equal(wasi.fd_fdstat_set_rights(fd, RIGHT.READ | RIGHT.WRITE, 0n), ERRNO.NOTCAPABLE);

  wasi.fd_fdstat_get(ROOT, OUT);
  equal(wasi.fd_fdstat_set_rights(ROOT, u64(8) & ~RIGHT.PATH_SET_SIZE, u64(16) & ~RIGHT.WRITE), 0);
  equal(tryOpen('a', { how: OPEN.TRUNC }), ERRNO.NOTCAPABLE);
  equal(write(open('a'), 'x'), ERRNO.BADF);
  equal(write(open('a', { at: open('.') }), 'x'), ERRNO.BADF);
});

test('any descriptor can be renumbered or closed', () => {
  const { wasi, files, system, open, write } = start();
  const [saved, log] = [open('a', CREATE), open('log', CREATE)];
  equal(wasi.fd_renumber(1, saved), 0);
  equal(wasi.fd_renumber(log, 1), ERRNO.BADF);
  equal(wasi.fd_renumber(log, 2), 0);
  equal(wasi.fd_renumber(2, 2), 0);
  deepEqual([write(saved, 'out'), write(2, 'error'), write(log, 'x')], [0, 0, ERRNO.BADF]);
  deepEqual([system.output(1), `${Buffer.from(files.readFile('log'))}`], ['out', 'error']);
  equal(open('a'), 1);
  equal(wasi.fd_close(ROOT), 0);
  equal(wasi.fd_prestat_get(ROOT, OUT), ERRNO.BADF);
});

test('descriptors run out', () => {
  const { tryOpen } = start();
  const results = Array.from({ length: 5000 }, () => tryOpen('a', CREATE));
  deepEqual([...new Set(results)], [0, ERRNO.MFILE]);
});

test('offsets, appending and allocation', () => {
  const { wasi, bytes, u64, put, vectors, open, read, write } = start();
  const fd = open('a', { ...CREATE, flags: 1 });
  write(fd, 'abc');
  wasi.fd_seek(fd, 0n, 0, OUT);
  write(fd, 'def');
  equal(wasi.fd_pwrite(fd, ...vectors(put('B'), put('C')), 1n, OUT), 0);
  equal(wasi.fd_pread(fd, ...vectors([100, 1], [101, 9]), 2n, OUT), 0);
  equal(`${bytes(100, 4)}`, 'Cdef');
  equal(wasi.fd_fdstat_set_flags(fd, 0), 0);
  equal(wasi.fd_seek(fd, -7n, 2, OUT), ERRNO.INVAL);
  equal(wasi.fd_seek(fd, 0n, 3, OUT), ERRNO.INVAL);
  deepEqual([wasi.fd_seek(fd, -6n, 1, OUT), u64()], [0, 0n]);
  write(fd, 'A');
  deepEqual([wasi.fd_allocate(fd, 5n, 3n), wasi.fd_allocate(fd, 0n, 1n)], [0, 0]);
  deepEqual([wasi.fd_advise(fd, 0n, 0n, 5), wasi.fd_advise(fd, 0n, 0n, 6)], [0, ERRNO.INVAL]);
  equal(read(fd), 'BCdef\0\0');
});

test('a full disk gives ENOSPC', () => {
  const { wasi, open, write } = start();
  const fd = open('a', CREATE);
  equal(wasi.fd_allocate(fd, 0n, 1n << 40n), ERRNO.NOSPC);
  equal(wasi.fd_filestat_set_size(fd, 1n << 62n), ERRNO.NOSPC);
  wasi.fd_seek(fd, 64n << 20n, 0, OUT);
  equal(write(fd, 'x'), ERRNO.NOSPC);
  wasi.fd_seek(fd, 0n, 0, OUT);
  equal(write(fd, 'x'), 0);
});

test('times are kept to the nanosecond', () => {
  const { wasi, u64, put, open } = start({ now: () => 7 });
  const fd = open('a', CREATE);
  const time = 1_700_000_000_123_456_789n;
  equal(wasi.path_filestat_set_times(ROOT, 0, ...put('a'), 0n, time, 2 | 4), 0);
  equal(wasi.fd_filestat_set_times(fd, 1n, 1n, 1 | 4 | 8), ERRNO.INVAL);
  equal(wasi.fd_filestat_get(fd, OUT), 0);
  deepEqual([u64(40), u64(48)], [7_000_000n, time]);
});

test('a listing resumes from a cookie, while files are removed', () => {
  const { wasi, files, bytes, u32, u64 } = start();
  const names = Array.from({ length: 50 }, (_, index) => `é${index}`);
  for (const name of names) files.makeDirectory(name);
  const seen = [];
  for (let cookie = 0n, used = 70; used === 70;) {
    equal(wasi.fd_readdir(ROOT, 100, 70, cookie, OUT), 0);
    used = u32();
    for (let at = 100; at + 24 + u32(at + 16) <= 100 + used; at += 24 + u32(at + 16)) {
      const name = `${bytes(at + 24, u32(at + 16))}`;
      deepEqual([u64(at + 8), bytes(at + 20, 1)[0]], [BigInt(files.stat(name).id), 3]);
      if (seen.push(name) > 2) files.remove(name);
      cookie = u64(at);
    }
  }
  deepEqual(seen, ['.', '..', ...names]);
});

test('a path may not climb out, unless its preopen reaches the root', () => {
  const files = new FileSystem();
  files.makeDirectories('/home/inner');
  files.writeFile('/secret', Buffer.from('s'));
  files.symlink('../secret', '/home/up');
  const preopens = [
    { name: 'closed', path: '/home' },
    { name: '.', path: '/home', reachesRoot: true },
  ];
  const { wasi, put, open, tryOpen, read } = start({ files, preopens });
  equal(wasi.path_symlink(...put('/secret'), 3, ...put('whole')), ERRNO.NOTCAPABLE);
  equal(wasi.path_symlink(...put('/secret'), 4, ...put('whole')), 0);
  for (const path of ['../secret', 'inner/../../secret', 'up', 'whole']) {
    equal(tryOpen(path, { at: 3 }), ERRNO.NOTCAPABLE, path);
    equal(tryOpen(path, { at: open('.', { at: 4, ...DIRECTORY }) }), ERRNO.NOTCAPABLE, path);
    equal(read(open(path, { at: 4 })), 's');
  }
  for (const path of ['/secret', '../../secret']) equal(tryOpen(path, { at: 4 }), ERRNO.NOTCAPABLE);
  equal(wasi.path_rename(3, ...put('up'), 3, ...put('../out')), ERRNO.NOTCAPABLE);
  equal(wasi.path_link(3, 1, ...put('up'), 3, ...put('copy')), ERRNO.NOTCAPABLE);
});

test('path_open refuses bad paths and flags', () => {
  const { files, open, tryOpen } = start();
  const file = open('file', CREATE);
  files.symlink('loop', 'loop');
  files.symlink('file', 'link');
  const cases = [
    ['NOENT', ''],
    ['INVAL', 'file\0'],
    ['ILSEQ', [0xff]],
    ['NAMETOOLONG', 'x'.repeat(256)],
    ['NOTDIR', 'file/'],
    ['NOTDIR', 'file', DIRECTORY],
    ['NOTDIR', 'x', { at: file }],
    ['ISDIR', '.'],
    ['LOOP', 'loop'],
    ['LOOP', 'link', { follow: 0 }],
    ['EXIST', 'loop', { how: OPEN.CREAT | OPEN.EXCL }],
    ['INVAL', 'file', { how: 16 }],
    ['INVAL', 'file', { flags: 32 }],
    ['INVAL', 'file', { follow: 2 }],
    ['BADF', 'file', { at: -1 }],
  ];
  for (const [name, path, options] of cases) equal(tryOpen(path, options), ERRNO[name], `${path}`);
});
