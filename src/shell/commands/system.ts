import { suggest } from '../../language/nearest.js';
import { VERSION } from '../../process/version.js';
import { define, manual, UsageError, type Call } from './define.js';

function explain(call: Call): Promise<void> {
  const commands = call.io.context.commands();
  return call.each((name) => {
    const command = commands.get(name);
    if (!command)
      throw new Error(`no such command. ${suggest(name, commands.keys()) ?? 'Try `help`.'}`);
    return call.io.stdout.write(manual(name, command));
  });
}

async function help(call: Call): Promise<void> {
  if (call.operands.length) return explain(call);
  const { stdout, context } = call.io;
  // The site's own commands come first.
  const commands = new Map([...context.machine.commands(), ...context.commands()]);
  const width = Math.max(...[...commands.keys()].map((name) => name.length));
  for (const [name, { description = '' }] of commands) {
    await stdout.write(name.padEnd(width + 1), 'function');
    await call.print(description);
  }
}

async function printEnv(call: Call): Promise<void> {
  for (const [name, value] of Object.entries(call.io.env)) await call.print(`${name}=${value}`);
}

function checkScheme(url: string): string {
  if (!/^(https?|mailto):/.test(url))
    throw new Error('only http, https and mailto addresses can be opened');
  return url;
}

export const SYSTEM_COMMANDS = [
  define({ usage: 'help [COMMAND]', description: 'list the commands', operands: [0], run: help }),
  define({ usage: 'man COMMAND', description: 'explain a command', operands: [1], run: explain }),
  define({
    usage: 'open [LINK | FILE]',
    description: 'open a link, or list them',
    operands: [0, 1],
    async run(call) {
      const { context } = call.io;
      const { links } = context.machine;
      if (!call.operands.length)
        for (const [name, url] of links) await call.print(`${name}  ${url}`);
      await call.each((name) => {
        const file = context.files.find(context.path(name));
        const url =
          links.get(name) ?? [...links.values()].find((link) => link === name) ?? file?.url;
        if (!url)
          throw new Error(
            file
              ? 'it has no address: try `cat`'
              : `no such link. ${suggest(name, links.keys()) ?? '`open` lists them.'}`,
          );
        context.machine.open(checkScheme(url));
        return call.print(`Opening ${url}`);
      });
    },
  }),
  define({
    usage: 'download FILE',
    description: 'save a file to your device',
    operands: [1, 1],
    run(call) {
      const { context } = call.io;
      return call.each((name) => {
        const path = context.path(name);
        const { url } = context.files.get(path);
        const content = url ? checkScheme(url) : context.files.system.readFile(path);
        context.machine.save(name.split('/').pop()!, content);
      });
    },
  }),
  define({
    usage: 'history',
    description: 'list earlier commands',
    async run(call) {
      for (const [i, line] of call.io.context.machine.history().entries())
        await call.print(`${String(i + 1).padStart(5)}  ${line}`);
    },
  }),
  define({ usage: 'env', description: 'print the environment', run: printEnv }),
  define({
    usage: 'export [NAME[=VALUE]...]',
    description: 'set environment variables',
    operands: [0],
    run(call) {
      if (!call.operands.length) return printEnv(call);
      return call.each((operand) => {
        const match = /^([a-z_]\w*)(?:=(.*))?$/is.exec(operand);
        if (!match) throw new Error('not a valid name');
        call.io.context.export(match[1], match[2]);
      });
    },
  }),
  define({
    usage: 'whoami',
    description: 'print the user name',
    run: (call) => call.print(call.io.context.machine.user),
  }),
  define({
    usage: 'uname [-a]',
    description: 'name the system',
    flags: { a: 'with the host and the version' },
    run: (call) =>
      call.print(call.flags.a ? `simia ${call.io.context.machine.host} ${VERSION}` : 'simia'),
  }),
  define({
    usage: 'date [-u]',
    description: 'print the date and time',
    flags: { u: 'in UTC' },
    run: (call) =>
      call.print(call.flags.u ? new Date().toUTCString() : String(new Date()).replace(/ \(.*/, '')),
  }),
  define({ usage: 'clear', description: 'clear the screen', run: ({ io }) => io.stdout.clear?.() }),
  define({
    usage: 'exit [STATUS]',
    description: 'log out, and start again at home',
    operands: [0, 1],
    async run({ operands, io: { context, stdout } }) {
      const [status = String(context.status)] = operands;
      if (!/^\d+$/.test(status)) throw new UsageError(`not a number: ${status}`);
      context.exiting = true;
      context.export('PWD', (context.cwd = context.variables.get('HOME') ?? '/'));
      if (stdout.interactive) await stdout.write('logout\n', 'detail');
      return +status;
    },
  }),
];
