/** Tells Western text from what other encodings turn into when they are read as Windows-1252. */

const LETTER = '[À-ÖØ-öø-ÿŠšŒœŽžŸ]';
const OPENING = '[«»‹›“”‘’„‚¿¡—–…•·°\xa0\xad]*';
const CLOSING = '[«»‹›“”‘’—–…•·°®™©²³´†\xa0\xad]*';

/** The letters outside ASCII of a run that has only punctuation around them. */
const LETTERS = new RegExp(`^${OPENING}(${LETTER}+)${CLOSING}$`);
/** Two words joined by punctuation, as in "été—à". */
const JOINED = new RegExp(`^${LETTER}[’—–…\xa0\xad]+${LETTER}$`);
const SYMBOLS = new RegExp(`^((?!${LETTER}).)+$`);
/** One language's own letters, which may stand together in a word or a list of them. */
const ALPHABET = /^([äöüß]+|[åäöæø]+|[áéíóúüñ]+|[éèêëàç]+|[áéíóúýæö]*[þð][áéíóúýæöþð]*)$/i;

const NEVER_WESTERN = new RegExp(
  [
    // Bytes that Windows-1252 leaves out.
    '[\x81\x8d\x8f\x90\x9d]',
    // UTF-8.
    '(?<![A-Z])[ÂÃÄÅ][\xa0-\xbf‘’“”–—…•™†›‹]|â€',
    // The first byte of a Shift-JIS or Big5 character.
    '[ƒ¤¦][A-Za-z]|‚[\xa0-\xbf]',
    // Letters of the DOS, Mac and Central European code pages.
    '[a-z][ŽŠŒŸ‚„ˆƒ]|[A-Za-z][³¹¼¾£¥¯‡‰][a-z]',
  ].join('|'),
);

function isWesternRun(run: string, isInWord: boolean): boolean {
  if (run.length === 1 || SYMBOLS.test(run) || JOINED.test(run)) return true;
  const letters = LETTERS.exec(run)?.[1];
  if (!letters) return false;
  if (letters.length <= (isInWord ? 2 : 1) || ALPHABET.test(letters)) return true;
  // A list of accented letters is in order, as a word seldom is.
  return letters.length > 3 && [...new Set(letters)].sort().join('') === letters;
}

/** Whether a line could be Western writing, where letters outside ASCII come in ones and twos. */
export function isWestern(line: string): boolean {
  if (NEVER_WESTERN.test(line)) return false;
  for (const { 0: run, index } of line.matchAll(/\P{ASCII}+/gu)) {
    const neighbours = line.charAt(index - 1) + line.charAt(index + run.length);
    if (!isWesternRun(run, /[a-z]/i.test(neighbours))) return false;
  }
  return true;
}
