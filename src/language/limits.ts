/** One top-level statement is compiled without a pause, and a source may be just one. */
export const MAX_SOURCE_LENGTH = 2 * 1024 * 1024;

/** The parser and the compiler recurse on JavaScript's stack. */
export const MAX_NESTING = 500;

/** Deep enough to recurse over a long list, shallow enough to fail at once. */
export const MAX_CALL_DEPTH = 200_000;

/** Keeps a deep stack of unusually large frames inside the memory limit. */
export const MAX_STACK_SLOTS = 30_000_000;

/** Well below the length at which JavaScript engines throw. */
export const MAX_STRING_LENGTH = 50_000_000;

/** Below the 2^24 entries that V8's Map can hold. */
export const MAX_ELEMENTS = 10_000_000;

/** An array is made into a hash's key without a pause, by recursion. The length is that of its text. */
export const MAX_KEY_LENGTH = 100_000;
export const MAX_KEY_DEPTH = 100;

/** An estimate, in bytes, that leaves a tab room for garbage not yet collected. */
export const MAX_LIVE_BYTES = 512 * 1024 * 1024;
