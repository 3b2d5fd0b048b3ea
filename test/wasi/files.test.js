import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { CAPACITY, FileSystem } from '../../build/files/index.js';
import { callsOn, operation, perform, summary } from './operations.js';

const bytes = (text) => new TextEncoder().encode(text);

/** The calls of `callsOn`, on a real folder. */
function callsOnDisk(folder) {
  const C = fs.constants;
  const at = (path) => `${folder}/${path}`;
  const open = [];
  const describe = (stat) => {
    const kind = stat.isFile() ? 'file' : stat.isDirectory() ? 'directory' : 'symlink';
    return summary({ kind, size: stat.size, links: stat.nlink });
  };
  function read(slot, length, offset = null) {
    const into = new Uint8Array(length);
    return open[slot] && [...into.subarray(0, fs.readSync(open[slot], into, 0, length, offset))];
  }
  const write = (slot, bytes, offset = null) =>
    open[slot] && fs.writeSync(open[slot], bytes, 0, bytes.length, offset);
  function close(slot) {
    if (open[slot]) fs.closeSync(open[slot]);
    open[slot] = undefined;
  }
  return {
    makeDirectory: (path) => fs.mkdirSync(at(path)),
    writeFile: (path, bytes) => fs.writeFileSync(at(path), bytes),
    readFile: (path) => [...fs.readFileSync(at(path))],
    removeDirectory: (path) => fs.rmdirSync(at(path)),
    unlink: (path) => fs.unlinkSync(at(path)),
    rename: (from, to) => fs.renameSync(at(from), at(to)),
    link: (from, to) => fs.linkSync(at(from), at(to)),
    symlink: (target, path) => fs.symlinkSync(target, at(path)),
    readLink: (path) => fs.readlinkSync(at(path)),
    stat: (path, follow) => describe((follow ? fs.statSync : fs.lstatSync)(at(path))),
    list: (path) => fs.readdirSync(at(path)).sort(),
    open(slot, path, flags) {
      const bits = [
        flags.write && (flags.read ? C.O_RDWR : C.O_WRONLY),
        flags.create && C.O_CREAT,
        flags.exclusive && C.O_EXCL,
        flags.truncate && C.O_TRUNC,
        flags.append && C.O_APPEND,
        flags.directory && C.O_DIRECTORY,
        flags.noFollow && C.O_NOFOLLOW,
      ].reduce((all, bit) => all | bit, 0);
      const fd = fs.openSync(at(path), bits);
      close(slot);
      open[slot] = fd;
    },
    read,
    pread: read,
    write,
    pwrite: write,
    truncate: (slot, size) => open[slot] && fs.ftruncateSync(open[slot], size),
    fstat: (slot) => open[slot] && describe(fs.fstatSync(open[slot])),
    close,
  };
}

const onLinux = { skip: process.platform !== 'linux' && "the error codes are Linux's" };

test('random operations agree with the real file system', onLinux, (t) => {
  const top = fs.mkdtempSync(join(tmpdir(), 'simia-'));
  t.after(() => fs.rmSync(top, { recursive: true }));
  const seen = new Set();
  const operations = fc.array(operation, { minLength: 1, maxLength: 120, size: 'max' });
  const agrees = fc.property(operations, (operations) => {
    const files = new FileSystem();
    const ours = callsOn(files);
    const real = callsOnDisk(fs.mkdtempSync(join(top, 'run-')));
    const appends = [];
    function compare(step) {
      const [call, slot, second, third] = step;
      // Node answers a read of nothing by itself, and Linux breaks with POSIX on this write.
      if (/^p?read$/.test(call) && !second) return;
      if (call === 'pwrite' && appends[slot]) return;
      const outcome = perform(ours, step);
      // On disk, this path would leave the folder.
      if (outcome.code === 'ENOTCAPABLE') return;
      assert.deepEqual(outcome, perform(real, step), JSON.stringify(step));
      if (call === 'open' && !outcome.code) appends[slot] = third.append;
      seen.add(outcome.code ?? call);
      return outcome.value;
    }
    function compareTree(path) {
      if (compare(['stat', path, false]) !== 'directory') return compare(['readFile', path]);
      for (const name of compare(['list', path])) compareTree(`${path}/${name}`);
    }
    try {
      operations.forEach(compare);
      compareTree('.');
    } finally {
      for (const calls of [ours, real]) [0, 1].forEach(calls.close);
    }
    for (const name of files.list('/')) files.remove(name, { recursive: true });
    assert.equal(files.used, 0);
  });
  fc.assert(agrees, { seed: 1, numRuns: 400 });
  const codes = 'EBADF EBUSY EEXIST EINVAL EISDIR ELOOP ENOENT ENOTDIR ENOTEMPTY EPERM'.split(' ');
  for (const name of [...codes, ...Object.keys(callsOnDisk(top))]) assert.ok(seen.has(name), name);
});

test('a full disk says what the limit is, and removing a file frees its space', () => {
  const files = new FileSystem();
  const full = { code: 'ENOSPC', message: 'No space left on device (the limit is 64 MB)' };
  const file = files.open('big', { create: true, write: true });
  assert.throws(() => file.pwrite(bytes('x'), 2 ** 50), full);
  assert.throws(() => file.truncate(CAPACITY), full);
  file.truncate(CAPACITY - files.used);
  assert.throws(() => files.makeDirectory('d'), full);
  assert.throws(() => files.link('big', 'other'), full);
  assert.throws(() => files.symlink('big', 'other'), full);
  assert.throws(() => files.rename('big', 'bigger'), full);
  assert.equal(file.write(bytes('in place')), 8);
  files.unlink('big');
  assert.throws(() => files.writeFile('small', new Uint8Array(1000)), full);
  file.close();
  files.writeFile('small', new Uint8Array(1000));
});

test('empty files fill the disk too', () => {
  const files = new FileSystem({ now: () => 0 });
  const fill = () => {
    for (let count = 0; count < 200_000; count++) files.writeFile(`${count}`, bytes(''));
  };
  assert.throws(fill, { code: 'ENOSPC' });
});

test('a run of appends moves the content only a few times', () => {
  const file = new FileSystem().open('log', { create: true, write: true, append: true });
  const buffers = new Set();
  for (let count = 0; count < 10_000; count++) {
    file.write(bytes('line\n'));
    buffers.add(file.inode.bytes);
  }
  assert.ok(buffers.size < 30, `${buffers.size} moves`);
});

test('a path starts at a directory, and may be kept inside one', () => {
  const files = new FileSystem();
  files.makeDirectories('/home/guest/');
  files.writeFile('../secret', bytes('s'), { from: '/home' });
  files.symlink('../../secret', '/home/guest/up');
  files.symlink('/secret', '/home/guest/whole');
  const from = files.find('/home/guest');
  for (const path of ['../../secret', '../../../secret', '/secret', 'up', 'whole']) {
    assert.deepEqual(files.readFile(path, { from }), bytes('s'));
    assert.throws(() => files.readFile(path, { from, within: from }), { code: 'ENOTCAPABLE' });
  }
  assert.throws(() => files.makeDirectories('/secret'), { message: 'File exists' });
  assert.throws(() => files.makeDirectories('/secret/a'), { message: 'Not a directory' });
  assert.throws(() => files.stat(''), { message: 'No such file or directory' });
  assert.throws(() => files.stat('a\0'), { code: 'EINVAL' });
  assert.throws(() => files.stat('é'.repeat(128)), { code: 'ENAMETOOLONG' });
});

test('times come from the given clock', () => {
  let time = 1;
  const files = new FileSystem({ now: () => time });
  const times = (path) => ['accessed', 'modified', 'changed'].map((key) => files.stat(path)[key]);
  time = 2;
  files.writeFile('a', bytes('x'));
  time = 3.5;
  files.writeFile('a', bytes('y'), { append: true });
  time = 4;
  files.rename('a', 'b');
  assert.deepEqual(times('b'), [2_000_000n, 3_500_000n, 4_000_000n]);
  assert.deepEqual(times('/'), [1_000_000n, 4_000_000n, 4_000_000n]);
});
