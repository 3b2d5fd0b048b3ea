import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { FileSystem } from '../../build/files/index.js';
import { callsOn, operation, perform } from './operations.js';

const bytes = (text) => new TextEncoder().encode(text);
const operations = (maxLength) => fc.array(operation, { maxLength, size: 'max' });

/** A replica of `main`, and the two ways that changes travel. */
function replicate(main, options) {
  const files = FileSystem.from(structuredClone(main.snapshot()), options);
  const [down, up] = [main.watch(), files.watch()];
  const send = (feed, to, except) => {
    const changes = structuredClone(feed.take()) ?? [];
    return () => to.apply(changes, except);
  };
  const sendUp = () => send(up, main, down);
  const sendDown = () => send(down, files, up);
  return { files, down, up, sendUp, sendDown, push: () => sendUp()(), pull: () => sendDown()() };
}

/** Everything in a file system, by path. It checks the tree on the way. */
function contents(files) {
  const all = {};
  const names = new Map();
  function visit(inode, path) {
    names.set(inode, (names.get(inode) ?? 0) + 1);
    if (inode.isDirectory) assert.equal(names.get(inode), 1, `${path} is in two places`);
    all[path] = { ...inode.stat(), bytes: [...inode.view()] };
    for (const [name, child] of inode.entries) {
      if (child.isDirectory) assert.equal(files.find('..', { from: child }), inode);
      visit(child, `${path}/${name}`);
    }
  }
  visit(files.root, '');
  for (const [inode, count] of names) assert.equal(inode.links, count);
  assert.equal(files.snapshot().changes.length, names.size, 'an inode with no name is kept');
  return all;
}

/** Lets three file systems work in any order. `exchange` is how a replica and the main one talk. */
function simulate(exchange, check) {
  const turn = fc.tuple(fc.nat(2), operations(12), fc.nat(1), fc.nat(3));
  const turns = fc.array(turn, { maxLength: 20, size: 'max' });
  const property = fc.property(operations(40), turns, (first, turns) => {
    let time = 0;
    const options = { now: () => time++ };
    const main = new FileSystem(options);
    const calls = [callsOn(main)];
    for (const step of first) perform(calls[0], step);
    const replicas = [replicate(main, options), replicate(main, options)];
    calls.push(...replicas.map(({ files }) => callsOn(files)));
    for (const [who, steps, which, how] of turns) {
      for (const step of steps) perform(calls[who], step);
      exchange(replicas[which], how);
    }
    check(main, replicas);
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
}

function settle(replicas) {
  for (let round = 0; replicas.some(({ up, down }) => up.isDirty || down.isDirty); round++) {
    assert.ok(round < 10, 'the replicas never stop talking');
    for (const replica of replicas) replica.push();
    for (const replica of replicas) replica.pull();
  }
}

test('replicas converge', () => {
  simulate(
    (replica, how) => {
      if (how & 1) replica.push();
      if (how & 2) replica.pull();
    },
    (main, replicas) => {
      settle(replicas);
      for (const { files } of replicas) assert.deepEqual(contents(files), contents(main));
    },
  );
});

test('changes that cross on the way leave sound trees', () => {
  simulate(
    (replica) => [replica.sendUp(), replica.sendDown()].forEach((arrive) => arrive()),
    (main, replicas) => {
      settle(replicas);
      for (const { files } of [{ files: main }, ...replicas]) contents(files);
    },
  );
});

test('different files of one directory merge, as do different bytes of one file', () => {
  const main = new FileSystem();
  main.writeFile('both', bytes('....'));
  const replicas = [replicate(main), replicate(main)];
  replicas.forEach(({ files }, index) => {
    files.writeFile(`own${index}`, bytes('x'));
    files.open('both', { write: true }).pwrite(bytes(`${index}`), index * 3);
  });
  settle(replicas);
  for (const { files } of replicas) {
    assert.deepEqual(files.list('/').sort(), ['both', 'own0', 'own1']);
    assert.deepEqual(files.readFile('both'), bytes('0..1'));
  }
});

test('two directories moved into each other are both kept', () => {
  const main = new FileSystem();
  main.makeDirectory('a');
  main.makeDirectory('b');
  const replica = replicate(main);
  main.rename('a', 'b/a');
  replica.files.rename('b', 'a/b');
  settle([replica]);
  assert.deepEqual(Object.keys(contents(main)), ['', '/b', '/b/a']);
  assert.deepEqual(contents(replica.files), contents(main));
});

test('a feed gives only what is dirty', () => {
  const files = new FileSystem();
  files.writeFile('log', new Uint8Array(100_000));
  const feed = files.watch();
  files.readFile('log');
  assert.equal(feed.isDirty, false);
  assert.equal(feed.take(), undefined);

  for (const text of ['a', 'b']) files.writeFile('log', bytes(text), { append: true });
  assert.deepEqual(feed.take()[0].writes, [[100_000, bytes('ab')]]);

  for (let count = 0; count < 1000; count++) {
    files.writeFile(`temporary${count}`, bytes('x'));
    files.unlink(`temporary${count}`);
  }
  assert.deepEqual(
    feed.take().map(({ entries }) => entries),
    [[]],
  );

  feed.close();
  files.unlink('log');
  assert.equal(feed.take(), undefined);
});

test('many scattered writes travel as a few ranges', () => {
  const main = new FileSystem();
  main.writeFile('data', new Uint8Array(5000));
  const { files, up } = replicate(main);
  const file = files.open('data', { write: true });
  for (let count = 0; count < 500; count++) file.pwrite(bytes('x'), (count * 1237) % 5000);
  const changes = up.take();
  assert.ok(changes[0].writes.length <= 64);
  main.apply(changes);
  assert.deepEqual(main.readFile('data'), files.readFile('data'));
});

test('a snapshot starts the same replica each time, with ids of its own', () => {
  const main = new FileSystem();
  main.writeFile('a', bytes('old'));
  const snapshot = main.snapshot();
  const before = structuredClone(snapshot);
  function play(files) {
    assert.deepEqual(files.readFile('a'), bytes('old'));
    files.open('a', { write: true }).write(bytes('new'));
    files.writeFile('b', bytes(''));
    return files.stat('b').id;
  }
  const id = play(FileSystem.from(snapshot));
  assert.equal(play(FileSystem.from(snapshot)), id);
  assert.equal(new Set([id, play(FileSystem.from(main.snapshot())), play(main)]).size, 3);
  assert.deepEqual(snapshot, before);
});
