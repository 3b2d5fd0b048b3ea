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
