import fc from 'fast-check';

const name = fc.constantFrom('a', 'b', 'c');
const part = fc.oneof({ arbitrary: name, weight: 12 }, fc.constantFrom('.', '..'));
const ending = fc.constantFrom(...Array(9).fill(''), '/');
const path = fc
  .tuple(fc.constantFrom(1, 1, 1, 2, 2, 3), fc.tuple(part, part, part), ending)
  .map(([depth, parts, end]) => parts.slice(0, depth).join('/') + end);
const slot = fc.nat(1);
const offset = fc.nat(40);
const bytes = fc.uint8Array({ maxLength: 12 });
const seldom = fc.constantFrom(false, false, false, false, true);
const flags = fc
  .record({
    access: fc.constantFrom('r', 'w', 'rw', 'rw'),
    create: fc.boolean(),
    exclusive: seldom,
    truncate: seldom,
    append: seldom,
    directory: seldom,
    noFollow: seldom,
  })
  .map(({ access, create, directory, ...rest }) => ({
    ...rest,
    read: access !== 'w',
    write: access !== 'r',
    create,
    // Versions of Linux disagree on these two together.
    directory: directory && !create,
  }));

const step = (weight, call, ...args) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(call), ...args),
});

/** A call of `perform`'s table, and its arguments. So few names make paths meet often. */
export const operation = fc.oneof(
  step(5, 'makeDirectory', path),
  step(3, 'writeFile', path, bytes),
  step(1, 'readFile', path),
  step(2, 'removeDirectory', path),
  step(2, 'unlink', path),
  step(5, 'rename', path, path),
  step(2, 'link', path, path),
  step(2, 'symlink', path, path),
  step(1, 'readLink', path),
  step(2, 'stat', path, fc.boolean()),
  step(1, 'list', path),
  step(5, 'open', slot, path, flags),
  step(2, 'read', slot, offset),
  step(3, 'write', slot, bytes),
  step(1, 'pread', slot, offset, offset),
  step(2, 'pwrite', slot, bytes, offset),
  step(2, 'truncate', slot, offset),
  step(1, 'fstat', slot),
  step(1, 'close', slot),
);

/** Gives `{ value }`, or `{ code }` for an error of files. */
export function perform(calls, [name, ...args]) {
  try {
    return { value: calls[name](...args) };
  } catch (error) {
    if (!/^E[A-Z]+$/.test(error.code)) throw error;
    return { code: error.code };
  }
}

export const summary = ({ kind, size, links }) =>
  kind === 'directory' ? kind : [kind, size, links];

/** The calls on a `FileSystem`. No path may climb above its root. */
export function callsOn(files) {
  const options = { within: files.root };
  const open = [];
  const filled = (length, fill, into = new Uint8Array(length)) => [...into.subarray(0, fill(into))];
  const direct = ['makeDirectory', 'writeFile', 'removeDirectory', 'unlink', 'rename'];
  return {
    ...Object.fromEntries(
      [...direct, 'link', 'symlink', 'readLink'].map((call) => [
        call,
        (...args) => files[call](...args, options),
      ]),
    ),
    readFile: (path) => [...files.readFile(path, options)],
    stat: (path, follow) => summary(files.stat(path, { ...options, follow })),
    list: (path) => files.list(path, options).sort(),
    open(slot, path, flags) {
      const file = files.open(path, flags, { ...options, follow: !flags.noFollow });
      open[slot]?.close();
      open[slot] = file;
    },
    read: (slot, length) => open[slot] && filled(length, (into) => open[slot].read(into)),
    pread: (slot, length, at) => open[slot] && filled(length, (into) => open[slot].pread(into, at)),
    write: (slot, bytes) => open[slot]?.write(bytes),
    pwrite: (slot, bytes, at) => open[slot]?.pwrite(bytes, at),
    truncate: (slot, size) => open[slot]?.truncate(size),
    fstat: (slot) => open[slot] && summary(open[slot].stat()),
    close(slot) {
      open[slot]?.close();
      open[slot] = undefined;
    },
  };
}
