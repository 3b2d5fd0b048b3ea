/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  // A short word with another letter in it is another word: `pop` is no slip for `pow`.
  const replacing = a.length > 4 ? 1 : 2;
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const replace = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : replacing);
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] && i > 1;
      const swap = swapped ? rows[i - 2][j - 2] + 1 : replace;
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, replace, swap);
    }
  }
  return rows[a.length][b.length];
}

const LONGEST_WORD = 60;

/** "Did you mean …?" with the candidate that `word` most likely misspells, if any is close. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let allowed = Math.min(2, Math.floor((word.length + 1) / 3));
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > allowed) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits <= allowed) [best, allowed] = [candidate, edits - 1];
  }
  return best && `Did you mean \`${best}\`?`;
}
