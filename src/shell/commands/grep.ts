import { messageOf } from '../../process/program.js';
import type { Context } from '../context.js';
import { isDirectory } from '../files.js';
import { define, UsageError, type Call } from './define.js';

/** A POSIX pattern in RE2's syntax. In a basic one, `( ) { } | + ?` are special only when escaped. */
function translate(pattern: string, extended: boolean): string {
  return pattern.replace(/\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\?[^]/g, (token, at: number) => {
    if (token[0] === '[') return token.replaceAll('\\', '\\\\');
    if (token === '\\<' || token === '\\>') return '\\b';
    if (token === '*' && at === 0) return '\\*';
    return extended || !/[(){}|+?]/.test(token) ? token : (token[1] ?? `\\${token}`);
  });
}

async function matcher(
  pattern: string,
  { i, w, x, E, F }: Call['flags'],
): Promise<(line: string) => boolean> {
  const plain = F || !/[\\.*+?^$|(){}[\]]/.test(pattern);
  if (plain && !w && !x)
    return i
      ? (line) => line.toLowerCase().includes(pattern.toLowerCase())
      : (line) => line.includes(pattern);
  // A JavaScript RegExp can backtrack for ever, and nothing could stop it; RE2 takes linear time.
  const { RE2JS } = await import('./re2.js');
  const body = `(?:${plain ? RE2JS.quote(pattern) : translate(pattern, !!E)})`;
  const edge = '[^\\pL\\pN_]';
  try {
    const compiled = RE2JS.compile(
      x ? `^${body}$` : w ? `(?:^|${edge})${body}(?:${edge}|$)` : body,
      i ? RE2JS.CASE_INSENSITIVE : 0,
    );
    return (line) => compiled.matcher(line).find();
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** A symbolic link is followed only if it was named, since one may lead in a circle. */
function filesUnder(context: Context, name: string, isNamed = true): string[] {
  const path = context.path(name || '.');
  const entry = context.files.find(path, isNamed);
  if (!isDirectory(entry)) return entry?.kind === 'symlink' ? [] : [name];
  const folder = name.replace(/([^/])$/, '$1/');
  return context.files.list(path).flatMap((child) => filesUnder(context, folder + child, false));
}

export const GREP = define({
  usage: 'grep [-inv] [-clqrwxEF] PATTERN [FILE...]',
  description: 'print the lines that match',
  flags: {
    i: 'ignore case',
    n: 'with line numbers',
    v: 'the lines that do not match',
    c: 'only count them',
    l: 'only name the files',
    q: 'only set the status',
    r: 'search directories',
    w: 'match whole words',
    x: 'match whole lines',
    E: 'the pattern is extended',
    F: 'the pattern is plain text',
  },
  operands: [1],
  async run(call) {
    const { flags, io } = call;
    const [pattern, ...given] = call.operands;
    const matches = await matcher(pattern, flags);
    const names = flags.r
      ? (given.length ? given : ['']).flatMap((name) => filesUnder(io.context, name))
      : given;
    if (flags.r && !names.length) return 1;
    let found = false;
    await call.eachInput(async (input, name) => {
      const label = names.length > 1 || names[0] !== given[0] ? `${name}:` : '';
      let [number, count] = [0, 0];
      for await (const whole of call.lines(input)) {
        const line = whole.replace(/\n$/, '');
        number++;
        if (matches(line) === !!flags.v) continue;
        found = true;
        count++;
        if (flags.q || flags.l) return flags.q || call.print(name);
        if (!flags.c) await call.print(`${label}${flags.n ? `${number}:` : ''}${line}`);
      }
      if (flags.c) await call.print(label + count);
    }, names);
    return call.failed && !(flags.q && found) ? 2 : +!found;
  },
});
