/** A snippet's code as a program is given it: in a file, in an argument, or as its input. */
import { textInput } from '../../../process/input.js';
import type { Input } from '../../../process/streams.js';
import type { Language } from '../../languages/language.js';
import type { Workspace } from '../webassembly/workspace.js';

const PLACEHOLDER = /\{(file|code)\}/g;

export function fileNameOf({ names }: Language): string {
  return `main.${names.at(-1)}`;
}

export function takesCode(template: readonly string[]): boolean {
  return template.some((word) => word.search(PLACEHOLDER) >= 0);
}

/** Fills in the arguments, and writes the file if they name it. `stdin` is the code, if they do not take it. */
export function deliver(
  code: string,
  template: readonly string[],
  file: string,
  workspace: Workspace,
): { args: string[]; stdin?: Input } {
  if (template.some((word) => word.includes('{file}')))
    workspace.write(file, new TextEncoder().encode(code + '\n'));
  return {
    args: template.map((word) =>
      word.replace(PLACEHOLDER, (_, is) => (is === 'file' ? file : code)),
    ),
    stdin: takesCode(template) ? undefined : textInput(code + '\n'),
  };
}
