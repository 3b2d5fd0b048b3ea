import { existsSync, statSync } from 'node:fs';
import { parseFlags } from '../flags.js';
import { isPost } from './posts/names.js';

export interface CheckFlags {
  /** Rewrites the output blocks that are wrong. */
  readonly update?: boolean;
  /** The snippets of one Markdown file share their bindings. */
  readonly session?: boolean;
}

/** Throws if the arguments are not those of `simia check`. */
export function parseCheck(args: string[]): CheckFlags & { paths: string[]; help?: boolean } {
  const { values, positionals: paths } = parseFlags(args, {
    update: { type: 'boolean' },
    session: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
  });
  if (!paths.length && !values.help) throw new Error('check needs a file or a folder, such as .');
  return { ...values, paths };
}

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** Whether `simia check ARGS` runs a program named "check": there is one, and ARGS are not just posts. */
export function meansProgram(args: string[]): boolean {
  if (!existsSync('check') || isFolder('check')) return false;
  try {
    const { paths } = parseCheck(args);
    if (!paths.length || !paths.every((path) => isPost(path) || isFolder(path))) return true;
  } catch {
    return true;
  }
  console.error('simia: checking posts. To run the file named check, write: simia ./check');
  return false;
}
