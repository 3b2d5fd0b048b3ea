const CLEAN = 'let café = "5 €\nnet"\nlog(café)\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');

/** One program as people save it. Each prints PRINTED. */
export const SAVED = {
  'UTF-8': CLEAN,
  'a byte-order mark': '\ufeff' + CLEAN,
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  CR: CLEAN.replaceAll('\n', '\r'),
  'UTF-16LE': utf16('\ufeff' + CLEAN),
  'UTF-16BE': utf16('\ufeff' + CLEAN).swap16(),
  'UTF-16 with no mark': utf16(CLEAN),
  'Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
  'a stray byte': Buffer.concat([Buffer.from(CLEAN + '// '), Buffer.of(0xe9, 10)]),
  'decomposed accents': CLEAN.replace('é', 'e\u0301'),
  'invisible spaces and tabs': CLEAN.replace('let ', '\tlet\u00a0\u200b').replace(
    'log',
    'lo\u200bg',
  ),
};

export const PRINTED = '5 €\nnet\n';

/** Text in encodings that cannot be read unless they are declared: the label, the text, its bytes. */
export const FOREIGN = [
  ['windows-1251', 'Привет, мир', 'cff0e8e2e5f22c20ece8f0'],
  ['koi8-r', 'Привет', 'f0d2c9d7c5d4'],
  ['gbk', '你好世界', 'c4e3bac3cac0bde7'],
  ['big5', '你好世界', 'a741a66ea540acc9'],
  ['euc-kr', '안녕하세요', 'bec8b3e7c7cfbcbcbfe4'],
  ['shift_jis', 'こんにちは', '82b182f182c982bf82cd'],
  ['euc-jp', '日本語', 'c6fccbdcb8ec'],
  ['iso-2022-jp', '日本語', '1b2442467c4b5c386c1b2842'],
  ['windows-1253', 'Καλημέρα', 'cae1ebe7ecddf1e1'],
  ['windows-1255', 'שלום', 'f9ece5ed'],
  ['ibm866', 'Привет', '8fe0a8a2a5e2'],
  ['windows-1250', 'Zażółć gęślą', '5a61bff3b3e62067ea9c6cb9'],
  ['macintosh', 'café', '6361668e'],
].map(([label, text, hex]) => ({ label, text, bytes: Buffer.from(hex, 'hex') }));

/** Joins text, as UTF-8, and bytes. */
export const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

export const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 12345\n`;
