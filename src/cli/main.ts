import { USAGE } from '../engine/command.js';
import { run } from './run.js';

const status = await run(process.argv.slice(2), USAGE);

// Standard input may still be open, so the process is ended once its output is out.
for (const stream of [process.stdout, process.stderr])
  await new Promise((done) => stream.write('', done));
process.exit(status & 255);
