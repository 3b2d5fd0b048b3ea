/** Says which of a page's snippets a link is for, in a way that outlasts the author's changes. */

/** A snippet of the page that opens links. */
export interface Snippet {
  /** Empty if it has none. */
  readonly id: string;
  /** The fingerprint of the author's code, or of what names it. */
  readonly mark: string;
  /** The author's code. */
  readonly original: string;
}

export interface Place {
  readonly id: string;
  readonly mark: string;
  /** The marks of its neighbours; empty at either end of the page. */
  readonly before: string;
  readonly after: string;
  /** Its number among the snippets with its mark, from 0, and how many those are. */
  readonly twin: number;
  readonly twins: number;
}

export interface Match<Found> {
  readonly snippet: Found;
  /** If not, it is only the likeliest. */
  readonly isCertain: boolean;
}

/** FNV-1a, over UTF-16 units. Links hold these, so it must never change. */
export function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x1000193);
  return (hash >>> 0).toString(36);
}

/** `all` is in the order of the page. */
export function placeOf(snippet: Snippet, all: readonly Snippet[]): Place {
  const { id, mark } = snippet;
  const index = all.indexOf(snippet);
  const twins = all.filter((other) => other.mark === mark);
  const [before, after] = [all[index - 1]?.mark ?? '', all[index + 1]?.mark ?? ''];
  return { id, mark, before, after, twin: twins.indexOf(snippet), twins: twins.length };
}

const wordsOf = (code: string): Set<string> => new Set(code.match(/[\p{L}\p{N}_]+/gu));

/** Dice's coefficient: 0 for no word in common, and 1 for all. */
function similarity(a: Set<string>, b: Set<string>): number {
  return (2 * [...a].filter((word) => b.has(word)).length) / (a.size + b.size || 1);
}

/**
 * The snippet that the author has most likely made of the link's: one that stands between the same
 * neighbours, or beside one of them with much the same words. Undefined if two are about as likely.
 */
function likeliest<Found extends Snippet>(
  place: Place,
  code: string,
  all: readonly Found[],
): Found | undefined {
  const words = wordsOf(code);
  const fitting = all.flatMap((snippet, index) => {
    const { id, mark, original } = snippet;
    const isSame = mark === place.mark;
    const isNeighbour = !isSame && (mark === place.before || mark === place.after);
    if (isNeighbour || (id && place.id)) return [];
    const sides =
      +((all[index - 1]?.mark ?? '') === place.before) +
      +((all[index + 1]?.mark ?? '') === place.after);
    const score = sides + (isSame ? 1 : similarity(words, wordsOf(original)));
    return score > 1.5 ? { snippet, score } : [];
  });
  const [best, next] = fitting.sort((a, b) => b.score - a.score);
  return next && best.score - next.score < 0.1 ? undefined : best?.snippet;
}

/** The snippet with the link's `id`, or else with its code, or else the likeliest. */
export function findPlace<Found extends Snippet>(
  place: Place,
  code: string,
  all: readonly Found[],
): Match<Found> | undefined {
  const twins = all.filter(({ mark }) => mark === place.mark);
  const certain =
    all.find(({ id }) => id && id === place.id) ??
    (twins.length === place.twins ? twins[place.twin] : undefined);
  const snippet = certain ?? likeliest(place, code, all);
  return snippet && { snippet, isCertain: !!certain };
}
