import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { isBinary } from '../../build/process/binary.js';
import { FOREIGN, joined, SAVED } from '../support/encodings.js';

test('text is not binary, however it was saved', () => {
  const others = ['', '\x1b[1mbold\x07\x1a', Buffer.from('a\0\0\0b\0\0\0\n\0\0\0')];
  for (const text of [...Object.values(SAVED), ...FOREIGN.map(({ bytes }) => bytes), ...others])
    assert.equal(isBinary(Buffer.from(text), 'application/octet-stream'), false, String(text));
  assert.equal(isBinary(Buffer.from('<svg/>'), 'image/svg+xml'), false);
  assert.equal(isBinary(Buffer.from('丁一', 'utf16le'), 'text/plain; charset=utf-16le'), false);
});

for (const [name, bytes, type = 'text/plain'] of [
  ['a database', joined('SQLite format 3\0', [16, 0, 1, 1], Buffer.alloc(4076))],
  ['an archive', gzipSync('text')],
  ['a PDF with no control codes', joined('%PDF-1.4\r\n%', [0xe2, 0xe3, 0xcf, 0xd3])],
  ['an image with none', joined('P5 1 1 255\n', [0xe9]), 'image/x-portable-graymap'],
  ['a table of 16-bit numbers', Buffer.from(Uint16Array.of(65, 66, 1, 2).buffer)],
  ['a table of 32-bit numbers', Buffer.from(Uint32Array.of(65, 66, 1, 2).buffer)],
]) {
  test(`${name} is binary`, () => assert.equal(isBinary(bytes, type), true));
}
