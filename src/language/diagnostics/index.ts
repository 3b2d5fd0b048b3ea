/**
 * Warnings about code that runs but cannot mean what it says, and hints for errors. A page fetches
 * this when a run fails, or when the compiler has seen something that could earn a warning.
 */
export { hintFor } from './hints.js';
export { checkText, describeWarning, findWarnings } from './warnings.js';
