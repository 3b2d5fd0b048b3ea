import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ERRNO, OPEN, OUT, start } from './program.js';

const clock = (milliseconds, { id = 1, absolute = 0 } = {}) => [
  0,
  id,
  milliseconds * 1e6,
  absolute,
];
const readable = (fd) => [1, fd, 0, 0];
const writable = (fd) => [2, fd, 0, 0];

/** Gives the waits, and each event as the index of its subscription, its error and its bytes. */
function poll(subscriptions, { hasInput = false } = {}) {
  const waits = [];
  const { wasi, bytes, u32, u64, put, open, write } = start({
    now: (clock) => (clock === 'realtime' ? 5000 : 100),
    wait: (...args) => (waits.push(args), hasInput),
  });
  write(open('file', { how: OPEN.CREAT }), 'abc');
  assert.equal(open('file'), 5);
  const words = subscriptions.flatMap(([type, id, time, flags], index) =>
    [index, type, id, time, 0, flags].map(BigInt),
  );
  const [input] = put(BigUint64Array.from(words).buffer);
  assert.equal(wasi.poll_oneoff(input, 100, subscriptions.length, OUT), 0);
  const events = Array.from({ length: u32() }, (_, count) => {
    const at = 100 + count * 32;
    const index = Number(u64(at));
    assert.equal(bytes(at + 10, 1)[0], subscriptions[index][0]);
    return `${index} ${u32(at + 8) & 0xffff} ${u64(at + 16)}`;
  });
  return { waits, events };
}

test('the earliest clock decides, whether relative or absolute', () => {
  assert.deepEqual(poll([clock(30), clock(2.5)]), { waits: [[2.5, false]], events: ['1 0 0'] });
  assert.deepEqual(poll([clock(120, { absolute: 1 }), clock(5020, { id: 0, absolute: 1 })]), {
    waits: [[20, false]],
    events: ['0 0 0', '1 0 0'],
  });
  assert.deepEqual(poll([clock(50, { absolute: 1 })]), { waits: [], events: ['0 0 0'] });
});

test('standard input races the clock', () => {
  const both = [clock(30), readable(0)];
  const waits = [[30, true]];
  assert.deepEqual(poll(both), { waits, events: ['0 0 0'] });
  assert.deepEqual(poll(both, { hasInput: true }), { waits, events: ['1 0 1'] });
  assert.deepEqual(poll([readable(0)], { hasInput: true }).waits, [[Infinity, true]]);
});

test('files and output are always ready', () => {
  assert.deepEqual(poll([clock(30), readable(5), writable(1), readable(0)]), {
    waits: [[0, true]],
    events: ['1 0 3', '2 0 0'],
  });
});

test('a bad subscription has an event with an error, and none at all is an error', () => {
  assert.deepEqual(poll([readable(9), writable(0), clock(1, { id: 9 }), clock(30)]), {
    waits: [],
    events: [`0 ${ERRNO.BADF} 0`, `1 ${ERRNO.BADF} 0`, `2 ${ERRNO.INVAL} 0`],
  });
  assert.equal(start().wasi.poll_oneoff(0, 0, 0, OUT), ERRNO.INVAL);
});
