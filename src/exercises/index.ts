/** Exercises, with neither the DOM nor Node: running checks, and comparing printed text. */
export { checkFrom, type Check, type Checked, type CheckResult } from './check.js';
export { compare, isIndentedAsMarkup, linesOf, type Difference } from './compare.js';
export { describeDifference } from './messages.js';
export { runChecks, type CheckOptions } from './run-checks.js';
export type { RunAfresh, TrialIo } from './trial.js';
