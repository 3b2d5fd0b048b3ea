/** What each key does at the prompt. */
import { messageOf } from '../../process/program.js';
import type { Console } from './console.js';

export async function complete(console: Console): Promise<void> {
  const { before } = console.field;
  try {
    const [{ offer }, completion] = await Promise.all([
      import('./offer.js'),
      console.prompt?.complete?.(before),
    ]);
    offer(console, before, completion);
  } catch (error) {
    console.hint(messageOf(error));
  }
}

/** Submits the entry, or carries an unfinished one on to an indented line. */
export function enter(console: Console, forceBreak: boolean): void {
  const { field, prompt } = console;
  const { before, value } = field;
  // Two empty lines give up on an entry that will not close.
  if (!forceBreak && (!prompt?.isUnfinished?.(value) || /\n\s*\n\s*$/.test(value)))
    return console.submit();
  const indent = /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))![0];
  field.insert('\n' + indent + (/[{[(]\s*$/.test(before.split('\n').pop()!) ? '  ' : ''));
}

function control(console: Console, key: string): boolean {
  const { field } = console;
  const { textarea, before, after } = field;
  const lineStart = before.lastIndexOf('\n') + 1;
  const lineEnd = textarea.selectionEnd + (after + '\n').indexOf('\n');
  if (key === 'a') textarea.setSelectionRange(lineStart, lineStart);
  else if (key === 'e') textarea.setSelectionRange(lineEnd, lineEnd);
  else if (key === 'u') field.insert('', lineStart);
  else if (key === 'k') field.insert('', before.length, lineEnd);
  else if (key === 'l') console.output.clear();
  else if (key === 'd' && field.value)
    field.insert('', before.length, before.length + ([...after][0]?.length ?? 0));
  else if (key === 'd') console.endInput();
  else return false;
  return true;
}

/** Acts on a key pressed in the field, and says whether it did. `escaped`: the last key was Escape. */
export function handleKey(console: Console, event: KeyboardEvent, escaped: boolean): boolean {
  const { key, ctrlKey, shiftKey, altKey, metaKey } = event;
  const { field, prompt } = console;
  // Safari ends a composition before it sends the Enter that confirmed it; only the code tells.
  if (event.isComposing || event.keyCode === 229) return false;
  if (key === 'Enter') enter(console, shiftKey);
  else if (altKey || metaKey || (shiftKey && key.length > 1)) return false;
  else if (ctrlKey) return !shiftKey && control(console, key.toLowerCase());
  else if (key === 'ArrowUp' && !field.before.includes('\n')) console.recall(1);
  else if (key === 'ArrowDown' && !field.after.includes('\n')) console.recall(-1);
  else if (key === 'Tab' && !escaped && field.value.trim() && prompt?.complete) {
    if (/\n *$/.test(field.before)) field.insert('  ');
    else void complete(console);
  } else if (/^[}\])]$/.test(key) && prompt?.isUnfinished && /\n {2,}$/.test(field.before)) {
    field.insert(key, field.before.length - 2);
  } else return false;
  return true;
}
