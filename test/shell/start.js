import { collect } from '../../build/process/collect.js';
import { textInput } from '../../build/process/input.js';
import { Shell } from '../../build/shell/index.js';
import { FILES } from './lines.js';

/** A function that runs lines in a new shell. `more` adds to the machine. */
export function start(commands = {}, more = {}) {
  const machine = {
    user: 'guest',
    host: 'test',
    links: new Map(),
    history: () => [],
    commands: () => Object.entries(commands),
    ...more,
  };
  const shell = new Shell(machine);
  for (const [name, text] of Object.entries(FILES)) shell.declare(name, Buffer.from(text));
  const run = (line, signal = new AbortController().signal) =>
    collect((io) => shell.execute(line, io), { stdin: textInput(''), signal });
  return Object.assign(run, { shell });
}
