import { messageOf } from '../process/program.js';

/** What the author must change, if the error is a Content-Security-Policy's refusal of WebAssembly. */
export function policyHint(error: unknown): string | undefined {
  return /Content.Security|CSP|unsafe-eval/i.test(messageOf(error))
    ? "the page's Content-Security-Policy needs 'wasm-unsafe-eval' in script-src"
    : undefined;
}
