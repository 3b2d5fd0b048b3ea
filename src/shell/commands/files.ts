import { isDirectory, namesIn, type Entry } from '../files.js';
import { define, type Call } from './define.js';

async function list({ flags, io }: Call, entries: [string, Entry][]): Promise<void> {
  const { stdout, context } = io;
  const across = stdout.interactive && !flags.l && !flags[1];
  for (const [i, [name, entry]] of entries.entries()) {
    const folder = isDirectory(entry);
    if (flags.l) {
      const size =
        folder || (entry.url && !entry.fetched)
          ? '-'
          : String(new TextEncoder().encode(entry.text).length);
      await stdout.write(
        `${folder ? 'drwxr-xr-x' : '-rw-r--r--'} ${context.machine.user} ${size.padStart(6)} `,
        'detail',
      );
    }
    await stdout.write(
      name + (folder && (flags.F || across) ? '/' : ''),
      folder ? 'function' : undefined,
    );
    await stdout.write(across && i < entries.length - 1 ? '  ' : '\n');
  }
}

export const FILE_COMMANDS = [
  define({
    usage: 'ls [-laAF1] [PATH...]',
    description: 'list files',
    flags: {
      l: 'with their sizes',
      a: 'hidden ones too',
      A: 'the same, without . and ..',
      F: 'mark directories',
      1: 'one on each line',
      h: 'ignored',
    },
    operands: [0],
    async run(call) {
      const {
        flags,
        operands,
        io: { context },
      } = call;
      const found: [string, Entry][] = [];
      await call.each(
        (name) => found.push([name, context.files.get(context.path(name))]),
        operands.length ? [...operands].sort() : ['.'],
      );
      const files = found.filter(([, entry]) => !isDirectory(entry));
      await list(call, files);
      let gap = files.length ? '\n' : '';
      for (const [path, directory] of found) {
        if (!isDirectory(directory)) continue;
        if (operands.length > 1) await call.print(`${gap}${path}:`);
        const names = namesIn(directory).filter((name) => flags.a || flags.A || name[0] !== '.');
        await list(
          call,
          [...(flags.a ? ['.', '..'] : []), ...names].map((name) => [
            name,
            directory.get(name) ?? directory,
          ]),
        );
        gap = '\n';
      }
      return call.failed ? 2 : 0;
    },
  }),
  define({
    usage: 'cd [DIRECTORY]',
    description: 'change directory',
    operands: [0, 1],
    run(call) {
      const { context } = call.io;
      const [name = context.variables.get('HOME') ?? '/'] = call.operands;
      return call.each(async () => {
        const path = context
          .path(name === '-' ? (context.variables.get('OLDPWD') ?? '.') : name)
          .replace(/(.)\/$/, '$1');
        context.files.directory(path);
        context.export('OLDPWD', context.cwd);
        context.export('PWD', (context.cwd = path));
        if (name === '-') await call.print(path);
      }, [name]);
    },
  }),
  define({
    usage: 'pwd',
    description: 'print the working directory',
    run: (call) => call.print(call.io.context.cwd),
  }),
  define({
    usage: 'mkdir [-p] DIRECTORY...',
    description: 'make directories',
    flags: { p: 'with those above them, and no error if they exist' },
    operands: [1],
    run(call) {
      const { context } = call.io;
      return call.each((name) =>
        call.flags.p
          ? context.files.makeDirectories(context.path(name))
          : context.files.add(context.path(name), new Map()),
      );
    },
  }),
  define({
    usage: 'touch FILE...',
    description: 'make empty files',
    operands: [1],
    run(call) {
      const { context } = call.io;
      return call.each(
        (name) =>
          context.files.find(context.path(name)) ??
          context.files.add(context.path(name), { text: '' }),
      );
    },
  }),
  define({
    usage: 'rm [-rf] PATH...',
    description: 'remove files',
    flags: { r: 'directories too', R: 'the same', f: 'no error for a missing file' },
    operands: [1],
    run(call) {
      const {
        flags,
        io: { context },
      } = call;
      return call.each((name) => {
        const path = context.path(name);
        if (flags.f && !context.files.find(path)) return;
        if (!flags.r && !flags.R) context.files.file(path);
        if (/(^|\/)\.\.?\/?$/.test(name)) throw new Error('. and .. cannot be removed');
        context.files.remove(path);
      });
    },
  }),
];
