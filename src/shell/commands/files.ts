import { FileError } from '../../files/index.js';
import { isDirectory, type Entry } from '../files.js';
import { define, type Call } from './define.js';

const TYPES = { file: '-', directory: 'd', symlink: 'l' };
const MARKS = { file: '', directory: '/', symlink: '@' };

/** Such as `-rw-r--r--`. */
function modeOf({ kind, mode }: Entry): string {
  return (
    TYPES[kind] + 'rwxrwxrwx'.replace(/./g, (bit, i: number) => (mode & (0o400 >> i) ? bit : '-'))
  );
}

async function list({ flags, io }: Call, entries: [string, Entry][]): Promise<void> {
  const { stdout, context } = io;
  const across = stdout.interactive && !flags.l && !flags[1];
  for (const [i, [name, entry]] of entries.entries()) {
    const folder = isDirectory(entry);
    if (flags.l) {
      const size = folder ? '-' : String(entry.size ?? '-');
      await stdout.write(`${modeOf(entry)} ${context.machine.user} ${size.padStart(6)} `, 'detail');
    }
    const mark = flags.F || across ? MARKS[entry.kind] : '';
    await stdout.write(
      name + (flags.l && entry.target ? ` -> ${entry.target}` : mark),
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
        (name) => {
          const path = context.path(name);
          // A link to a directory stands for it, unless the listing would show that it is a link.
          const follow = !flags.l && !flags.F && isDirectory(context.files.find(path));
          found.push([name, context.files.get(path, follow || name === '.')]);
        },
        operands.length ? [...operands].sort() : ['.'],
      );
      const files = found.filter(([, entry]) => !isDirectory(entry));
      await list(call, files);
      let gap = files.length ? '\n' : '';
      for (const [path, directory] of found) {
        if (!isDirectory(directory)) continue;
        if (operands.length > 1) await call.print(`${gap}${path}:`);
        const names = context.files
          .list(context.path(path))
          .filter((name) => flags.a || flags.A || name[0] !== '.');
        await list(
          call,
          [...(flags.a ? ['.', '..'] : []), ...names].map((name) => [
            name,
            context.files.find(`${context.path(path)}/${name}`, false) ?? directory,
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
        if (!isDirectory(context.files.get(path))) throw new FileError('ENOTDIR');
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
      return call.each((name) => context.files.makeDirectory(context.path(name), !!call.flags.p));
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
          context.files.open(context.path(name), true).close(),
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
        if (flags.f && !context.files.find(path, false)) return;
        if (!flags.r && !flags.R && isDirectory(context.files.get(path, false)))
          throw new FileError('EISDIR');
        if (/(^|\/)\.\.?\/?$/.test(name)) throw new Error('. and .. cannot be removed');
        context.files.remove(path);
      });
    },
  }),
];
