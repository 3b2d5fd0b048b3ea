import { parseArgs } from 'node:util';
import { USAGE } from '../engine/command.js';
import { messageOf } from '../process/program.js';
import { init } from './init.js';
import { run } from './run.js';
import { serve } from './serve/server.js';

const FULL_USAGE = USAGE.replace(
  '\n\n',
  `
  simia init [DIR]       copies the kit to DIR/simia/, and writes a starter page;
                         in a site generator's project, to its static folder
  simia serve [DIR] [--port N] [--no-build]
                         a development server, which also builds Go packages

`,
);

function refuse(message: string, status: number): void {
  process.stderr.write(`simia: ${message}\n${status === 2 ? FULL_USAGE : ''}`);
  process.exitCode = status;
}

async function tool(name: 'serve' | 'init', args: string[]): Promise<void> {
  let parsed;
  try {
    parsed = parseArgs({
      args,
      allowPositionals: true,
      options: {
        port: { type: 'string' },
        'no-build': { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
      },
    });
  } catch (error) {
    return refuse(messageOf(error), 2);
  }
  const {
    values: { port, help, 'no-build': noBuild },
    positionals: [folder = '.', extra],
  } = parsed;
  if (help) return void process.stdout.write(FULL_USAGE);
  if (extra !== undefined) return refuse(`${name} takes one folder`, 2);
  if (port !== undefined && name === 'init') return refuse('init takes no --port', 2);
  if (noBuild && name === 'init') return refuse('init takes no --no-build', 2);
  if (port !== undefined && !(/^\d+$/.test(port) && +port < 65536))
    return refuse('--port must be a number from 0 to 65535', 2);
  try {
    await (name === 'init'
      ? init(folder)
      : serve(folder, port === undefined ? undefined : +port, !noBuild));
  } catch (error) {
    refuse(messageOf(error), 1);
  }
}

async function main(args: string[]): Promise<void> {
  if (args[0] === 'serve' || args[0] === 'init') return tool(args[0], args.slice(1));
  const status = await run(args, FULL_USAGE);
  // Standard input may still be open, so the process is ended once its output is out.
  for (const stream of [process.stdout, process.stderr])
    await new Promise((done) => stream.write('', done));
  process.exit(status & 255);
}

// Not awaited: the bundle defines its lazy parts further down.
void main(process.argv.slice(2));
