import { VERSION } from '../process/version.js';
import { Session } from './session.js';

/** A synchronous call cannot be stopped, so it has the elements' default time limit. */
const TIMEOUT = 30;

let session: Session | undefined;

/** Evaluates `code` at once, with the bindings of earlier calls. What it prints goes to the console. */
export function simia(code: string): string {
  session ??= new Session({ timeout: TIMEOUT });
  const { value, stdout, error } = session.runSync(code);
  if (stdout) console.log(stdout.replace(/\n$/, ''));
  return error ? `ERROR: ${error.message}` : value;
}

export const simia_version: string = VERSION;
