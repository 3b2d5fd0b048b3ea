import { highlight } from '../language/syntax/highlight.js';
import { isUnfinished } from '../language/syntax/lexer.js';
import type { Io, Program } from './program.js';
import type { Prompt } from './streams.js';
import { VERSION } from './version.js';

export const GREETING = `simia ${VERSION}. Try help() or 1..4 |> sum`;

export const SIMIA_PROMPT: Prompt = { label: '>> ', history: 'simia', highlight, isUnfinished };

export interface Repl {
  prompt(): Prompt;
  /** Handles one entry. A number ends the loop with that status. */
  evaluate(entry: string, io: Io): Promise<number | undefined>;
}

/** The read-evaluate loop behind every prompt: simia's, the shell's and a WebAssembly program's. */
export function repl({ prompt, evaluate }: Repl): Program {
  return async (io) => {
    for (let entry; (entry = await io.stdin.readLine(prompt())) !== null;) {
      const status = await evaluate(entry, io);
      if (status !== undefined) return status;
    }
    return 0;
  };
}
