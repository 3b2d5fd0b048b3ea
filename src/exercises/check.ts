/** A check, and its result. */
import type { Say } from './messages.js';

export interface Check {
  /** Empty if the author gave none. */
  readonly name: string;
  /** The code to run after the answer, or with `expects` what the answer must print. */
  readonly text: string;
  readonly expects: boolean;
  readonly stdin: string;
}

export interface CheckResult {
  name: string;
  ok: boolean;
  /** Why it failed; empty if it passed. */
  message: string;
}

export interface Checked {
  /** Whether there are checks, and all of them passed. */
  ok: boolean;
  checks: CheckResult[];
}

/** Reads a check from its element. `attribute` gives the value of a `data-*` attribute, if it is there. */
export function checkFrom(text: string, attribute: (name: string) => string | undefined): Check {
  return {
    name: attribute('check')?.trim() ?? '',
    text,
    expects: attribute('expect') !== undefined,
    stdin: attribute('stdin') ?? '',
  };
}

export function nameOf({ name }: Check, index: number, say: Say): string {
  return name || say('unnamed', { number: index + 1 });
}

export function checkedOf(checks: CheckResult[]): Checked {
  return { ok: checks.length > 0 && checks.every(({ ok }) => ok), checks };
}
