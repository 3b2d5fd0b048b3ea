import type { Completion } from '../process/streams.js';
import type { Context } from './context.js';
import { isDirectory } from './files.js';

/** A name as it must be typed to stay one word of plain text. */
function escape(name: string): string {
  return name.replace(/[^\p{L}\p{N}_./:@%+=,-]/gu, '\\$&');
}

function paths(context: Context, word: string): string[] {
  const folder = word
    .slice(0, word.lastIndexOf('/') + 1)
    .replace(/^~/, () => context.variables.get('HOME') ?? '');
  const directory = context.path(folder || '.');
  const showsHidden = /(^|\/)\.[^/]*$/.test(word);
  const names = context.files.list(directory).filter((name) => showsHidden || name[0] !== '.');
  return names.map(
    (name) => escape(name) + (isDirectory(context.files.find(`${directory}/${name}`)) ? '/' : ' '),
  );
}

/** Commands in a command's place, and paths elsewhere. */
export function complete(context: Context, before: string): Completion {
  const typed = before.slice(-1000);
  const word = /(\\.|[^\s|;&<>])*$/.exec(typed)![0];
  const head = typed
    .slice(0, typed.length - word.length)
    .split(/[|;&\n]/)
    .pop()!
    .trim();
  const last = word.slice(word.lastIndexOf('/') + 1);
  let options: Completion['options'];
  if (!head || head === 'man' || head === 'help') {
    options = [...context.commands()].map(([name, { description }]) => ({
      label: name + ' ',
      help: description,
    }));
  } else {
    const links = head === 'open' && last === word ? [...context.machine.links.keys()] : [];
    const labels = [
      ...links.map((name) => escape(name) + ' '),
      ...paths(context, word.replace(/\\(.)/g, '$1')),
    ];
    options = labels
      .filter((label) => head !== 'cd' || label.endsWith('/'))
      .map((label) => ({ label }));
  }
  const matching = options.filter(({ label }) => label.startsWith(last));
  return {
    from: before.length - last.length,
    options: matching.sort((a, b) => (a.label < b.label ? -1 : 1)),
  };
}
