import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decodeFile } from '../../build/process/decode.js';
import { StreamDecoder } from '../../build/process/stream-decoder.js';
import { folder, simia } from '../support/cli.js';
import { FOREIGN, joined, LFS_POINTER, SAVED } from '../support/encodings.js';

const ECHO = ['-e', 'print(read())'];
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);

/** Reads `bytes` whole, cut at each place, and byte by byte. All must agree. */
function streamed(bytes) {
  const cuts = [...bytes.keys()].map((at) => [bytes.subarray(0, at), bytes.subarray(at)]);
  const [first, ...others] = [...cuts, [...bytes].map((byte) => Buffer.of(byte))].map((pieces) => {
    const warnings = [];
    const decoder = new StreamDecoder((message) => warnings.push(message));
    return { text: pieces.map((piece) => decoder.push(piece)).join('') + decoder.push(), warnings };
  });
  for (const other of others) assert.deepEqual(other, first);
  return first;
}

for (const { label, text, bytes } of FOREIGN) {
  test(`${label} is read if it is declared, and reported if not`, () => {
    const program = joined('log(1)\r\nlog("', bytes, '")\n');
    assert.equal(decodeFile(program, { charset: label }), `log(1)\nlog("${text}")\n`);
    assert.throws(() => decodeFile(program), /line 2 .*encoding.*as UTF-8/);
    assert.match(streamed(program).warnings.join('\n'), /^line 2 .*encoding.*$/);
    assert.match(decodeFile(joined('// ', bytes, '\nlog("é")')), /\nlog\("é"\)$/);
  });
}

test('Western text in Windows-1252 is read with no message', () => {
  for (const text of [
    'Größe, süß, Füße, äöüß ÄÖÜ',
    '«\xa0Été créée à Noël\xa0», où, çà et là',
    'informação, AÇÕES, é, nº 1, 2ª',
    '¿Él? ¡Ñandú! áéíóú',
    'þú, óþægilegt, þýðing, päättää, blåbærsyltetøy, æøå',
    '20°C ±½ m² £5 ©® §§ µm 3×4 àéîõü',
  ]) {
    const bytes = Buffer.from(text, 'latin1');
    assert.equal(decodeFile(bytes), text);
    assert.deepEqual(streamed(bytes), { text, warnings: [] });
  }
  const quoted = Buffer.from('\x84Fu\xdf\x93 \x93CAF\xc9\x94 l\x92\xe9t\xe9\x85 c\x9cur', 'latin1');
  assert.equal(decodeFile(quoted), '„Fuß“ “CAFÉ” l’été… cœur');
});

test('good text is the same wherever it is cut', () => {
  const { 'a stray byte': stray, ...good } = SAVED;
  for (const bytes of [...Object.values(good), utf16('\nab\r\né'), '\n\né', 'a\0bcd\0'].map((one) =>
    joined(one),
  ))
    assert.deepEqual(streamed(bytes), { text: decodeFile(bytes), warnings: [] });
  assert.match(streamed(stray).warnings[0], /^line 4 has a byte that is not valid/);
});

test('a line is given as soon as it ends, and a very long one is kept whole', () => {
  for (const line of ['\n', 'y\n', 'é\n'])
    assert.equal(new StreamDecoder(assert.fail).push(joined(line)), line);
  const input = '€'.repeat(1_000_000);
  assert.deepEqual(simia(['-e', 'len(read())'], { input }), {
    status: 0,
    stdout: '1000000\n',
    stderr: '',
  });
});

test('U+FFFD that was really written is UTF-8', () => {
  const text = 'log("\ufffd")\n';
  assert.deepEqual(streamed(joined(text)), { text, warnings: [] });
  assert.equal(decodeFile(joined(text)), text);
  assert.equal(decodeFile(joined(text, '// ', [0xe9])), `${text}// \ufffd`);
});

test('a mark beats a charset, and what a host says of every file is not believed', () => {
  const clean = SAVED['UTF-8'];
  for (const [saved, charset] of [
    ['a byte-order mark', 'windows-1251'],
    ['UTF-16BE', 'gbk'],
    ['Windows-1252', 'utf-8'],
    ['UTF-16 with no mark', 'UTF-8'],
    ['UTF-8', 'iso-8859-1'],
    ['UTF-8', 'nonsense'],
  ])
    assert.equal(decodeFile(joined(SAVED[saved]), { charset }), clean, saved);
});

test('stray bytes, mixed encodings, UTF-32 and unmarked UTF-16 are reported', () => {
  for (const bytes of [
    joined('"é"\n"caf', [0xe9], '"\n'),
    joined('"é€"\n"', [0xe2, 0x82]),
    utf16('Привет\nмир\n'),
  ]) {
    assert.throws(() => decodeFile(bytes), /line 2 .*encoding/);
    assert.match(streamed(bytes).warnings.join(), /^line 2 .*encoding/);
  }
  // A stream cannot know that its first line is the odd one until it has the second.
  const strayFirst = joined('"caf', [0xe9], '"\n"é"\n');
  assert.throws(() => decodeFile(strayFirst), /line 1 .*encoding/);
  assert.match(streamed(strayFirst).warnings.join(), /^line 2 .*mix of encodings/);
  for (const bytes of ['\ufefflog(1)', 'log(1)'].flatMap((text) => [
    utf32(text),
    utf32(text).swap32(),
  ])) {
    assert.throws(() => decodeFile(bytes), /UTF-32/);
    assert.match(simia(ECHO, { input: bytes }).stderr, /UTF-32/);
  }
});

test('the command refuses a misread program, and warns of misread data', (t) => {
  const input = joined('log(1)\nlog("', FOREIGN[0].bytes, '")\n');
  const cwd = folder(t, { 'a.simia': input, 'lfs.simia': LFS_POINTER });
  for (const args of [['a.simia'], ['-e', 'import "a.simia"'], []]) {
    const { status, stdout, stderr } = simia(args, { cwd, input });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, /line 2 is not UTF-8.*Windows-1251/);
  }
  const { status, stdout, stderr } = simia(ECHO, { input });
  assert.deepEqual([status, stdout.split('\n')[0]], [0, 'log(1)']);
  assert.match(stderr, /^simia: stdin: line 2 is not UTF-8.*\n$/);
  assert.match(simia(['lfs.simia'], { cwd }).stderr, /Git LFS pointer/);
});
