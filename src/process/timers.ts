/** `setTimeout` takes a longer delay as none at all. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** `setTimeout`, for a delay that comes from a program or an author, and so may be of any length. */
export function startTimer(
  action: () => void,
  milliseconds: number,
): ReturnType<typeof setTimeout> {
  return setTimeout(action, Math.min(milliseconds, LONGEST_DELAY));
}
