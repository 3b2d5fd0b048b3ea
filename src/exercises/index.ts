/** Exercises, with neither the DOM nor Node: running checks, and comparing printed text. */
export { checkFrom, runChecks } from './checks.js';
export type { Checked, CheckOptions, CheckResult } from './checks.js';
export { compare, isIndentedAsMarkup, type Difference } from './compare.js';
export type { Check } from './judge.js';
export { describeDifference } from './messages.js';
export type { RunAfresh, TrialIo } from './trial.js';
