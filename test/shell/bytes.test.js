import assert from 'node:assert/strict';
import { test } from 'node:test';
import { byteWriter, readBytes } from '../../build/process/bytes.js';
import { readAll } from '../../build/process/collect.js';
import { textInput } from '../../build/process/input.js';
import { Pipe } from '../../build/process/pipe.js';

const utf8 = (text) => [...new TextEncoder().encode(text)];
const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

async function allBytes(input) {
  const all = [];
  for (let bytes; (bytes = await readBytes(input));) all.push(...bytes);
  return all;
}

/** The reading end of a pipe that was given `pieces`: text, or arrays of bytes. */
function piped(...pieces) {
  const pipe = new Pipe(assert.fail);
  for (const piece of pieces)
    if (typeof piece === 'string') pipe.write(piece);
    else pipe.writeBytes(Uint8Array.from(piece));
  pipe.end();
  return pipe.input;
}

test('bytes written to an output of text are decoded as a stream', () => {
  let text = '';
  const writer = byteWriter({ write: (piece) => void (text += piece) });
  for (const byte of [...utf8('\ufeffé🐒'), 0xe2, 0x82]) writer.write(Uint8Array.of(byte));
  assert.equal(text, '\ufeffé🐒');
  writer.flush();
  assert.equal(text, '\ufeffé🐒\ufffd');
});

test('an input of text is read as UTF-8', async () => {
  assert.deepEqual(await allBytes(textInput('é\n')), [0xc3, 0xa9, 10]);
});

test('a pipe carries bytes and text in order, to a reader of either', async () => {
  assert.deepEqual(await allBytes(piped(EVERY_BYTE, 'é', [], [0xff])), [
    ...EVERY_BYTE,
    ...utf8('é'),
    0xff,
  ]);
  const split = utf8('\ufeff€🐒').map((byte) => [byte]);
  assert.equal(
    await readAll(piped(...split, [0xc3], '\ud800', [0xff, 0xe2])),
    '\ufeff€🐒\ufffd\ud800\ufffd\ufffd',
  );
});

test('a pipe copies the bytes that it is given', async () => {
  const pipe = new Pipe(assert.fail);
  const buffer = Buffer.of(1, 2);
  byteWriter(pipe).write(buffer);
  buffer.fill(0);
  pipe.end();
  assert.deepEqual(await allBytes(pipe.input), [1, 2]);
});

test('a reader may take a line, and then the rest as bytes', async () => {
  const input = piped([...utf8('one\ntwo'), 0xe2]);
  assert.equal(await input.readLine(), 'one');
  assert.deepEqual(await allBytes(input), [...utf8('two'), 0xe2]);
});

test('a full pipe holds back a writer of bytes', async () => {
  const pipe = new Pipe(assert.fail);
  const full = pipe.writeBytes(new Uint8Array(1 << 16));
  assert.ok(full instanceof Promise);
  assert.equal((await pipe.input.readBytes()).length, 1 << 16);
  await full;
});
