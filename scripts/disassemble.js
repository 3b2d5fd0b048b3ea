// Prints the bytecode of the simia code in the argument, or on standard input. It needs a build.
import { readFileSync } from 'node:fs';
import { Builtins } from '../build/language/builtins/index.js';
import { disassembleSource } from '../build/language/compiler/disassembler.js';
import { SimiaError } from '../build/language/errors.js';
import { detailsOf } from '../build/language/report.js';

try {
  console.log(disassembleSource(process.argv[2] ?? readFileSync(0, 'utf8'), new Builtins()));
} catch (error) {
  if (!(error instanceof SimiaError)) throw error;
  process.stderr.write(`Error: ${error.message}\n${detailsOf(error)}`);
  process.exitCode = 1;
}
