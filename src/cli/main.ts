import { USAGE } from '../engine/command.js';
import { messageOf } from '../process/program.js';
import { meansProgram, parseCheck } from './check/arguments.js';
import { parseFlags } from './flags.js';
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
  simia check [--update] [--session] PATH...
                         runs the snippets in Markdown and HTML files, and compares
                         what they print with their output blocks

`,
);

function refuse(message: string, status: number): number {
  process.stderr.write(`simia: ${message}\n${status === 2 ? FULL_USAGE : ''}`);
  return (process.exitCode = status);
}

async function tool(name: 'serve' | 'init', args: string[]): Promise<unknown> {
  let parsed;
  try {
    parsed = parseFlags(args, {
      port: { type: 'string' },
      'no-build': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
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

async function check(args: string[]): Promise<number> {
  let request;
  try {
    request = parseCheck(args);
  } catch (error) {
    return refuse(messageOf(error), 2);
  }
  if (request.help) return run(['--help'], FULL_USAGE);
  try {
    // The parsers are large, and no other command waits for them.
    const { checkPosts } = await import('./check/check.js');
    return await checkPosts(request.paths, request);
  } catch (error) {
    return refuse(messageOf(error), 1);
  }
}

async function main(args: string[]): Promise<unknown> {
  const [name, ...rest] = args;
  if (name === 'serve' || name === 'init') return tool(name, rest);
  const isCheck = name === 'check' && !meansProgram(rest);
  const status = await (isCheck ? check(rest) : run(args, FULL_USAGE));
  // Standard input may still be open, so the process is ended once its output is out.
  for (const stream of [process.stdout, process.stderr])
    await new Promise((done) => stream.write('', done));
  process.exit(status & 255);
}

// Not awaited: the bundle defines its lazy parts further down.
void main(process.argv.slice(2));
