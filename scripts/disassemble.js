// Prints the bytecode of the simia code in the argument, or on standard input. It needs a build.
import { Builtins } from '../build/language/builtins/index.js';
import { readFileSync } from 'node:fs';
import { disassembleSource } from '../build/language/compiler/disassembler.js';
import { SimiaError } from '../build/language/errors.js';
import { report } from '../build/language/report.js';

try {
  console.log(disassembleSource(process.argv[2] ?? readFileSync(0, 'utf8'), new Builtins()));
} catch (error) {
  if (!(error instanceof SimiaError)) throw error;
  process.stderr.write(report(error));
  process.exitCode = 1;
}
