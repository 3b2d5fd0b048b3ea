/** What each key does at the prompt. */
import type { LineEditor } from './line-editor.js';

const ENDS_LINE = /^.*\n$/;

/** Submits the entry, or carries an unfinished one on to an indented line. */
function submitOrBreak(editor: LineEditor, forceBreak: boolean): void {
  const { field, prompt } = editor;
  const { before, value } = field;
  // Two empty lines give up on an entry that will not close.
  if (!forceBreak && (!prompt?.isUnfinished?.(value) || /\n\s*\n\s*$/.test(value)))
    return editor.submit();
  const indent = /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1))![0];
  field.insert('\n' + indent + (/[{[(:]\s*$/.test(before.split('\n').pop()!) ? '  ' : ''));
}

/** On a layout with no Latin letters, a shortcut goes by the key's place. On any other, by its letter. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/[^\p{ASCII}\p{sc=Latin}]/u.test(key) ? code.replace('Key', '') : key).toLowerCase();
}

function control(editor: LineEditor, key: string): boolean {
  const { field } = editor;
  const { textarea, before, after } = field;
  const lineStart = before.lastIndexOf('\n') + 1;
  const lineEnd = textarea.selectionEnd + (after + '\n').indexOf('\n');
  if (key === 'a') textarea.setSelectionRange(lineStart, lineStart);
  else if (key === 'e') textarea.setSelectionRange(lineEnd, lineEnd);
  else if (key === 'u') field.insert('', lineStart);
  else if (key === 'k') field.insert('', before.length, lineEnd);
  else if (key === 'l') editor.host.clearScreen();
  else if (key === 'd' && field.value)
    field.insert('', before.length, before.length + ([...after][0]?.length ?? 0));
  else if (key === 'd') editor.host.submit(null);
  else return false;
  return true;
}

/** Acts on a key pressed in the field, and says whether it did. `escaped`: the last key was Escape. */
function handleKey(editor: LineEditor, event: KeyboardEvent, escaped: boolean): boolean {
  const { key, ctrlKey, shiftKey, altKey, metaKey } = event;
  const { field, prompt } = editor;
  // Safari ends a composition before it sends the Enter that confirmed it; only the code tells.
  if (event.isComposing || event.keyCode === 229) return false;
  // It frees Tab, and must not also close a dialog over what was typed.
  if (key === 'Escape') return !escaped && !!field.value;
  if (key === 'Enter') submitOrBreak(editor, shiftKey);
  else if (altKey || metaKey || (shiftKey && key.length > 1)) return false;
  else if (ctrlKey) return !shiftKey && control(editor, letterOf(event));
  else if (key === 'ArrowUp' && !field.before.includes('\n')) editor.recall(1);
  else if (key === 'ArrowDown' && !field.after.includes('\n')) editor.recall(-1);
  else if (key === 'Tab' && !escaped && field.value.trim() && prompt?.complete) {
    if (/\n *$/.test(field.before)) field.insert('  ');
    else void editor.complete();
  } else if (/^[}\])]$/.test(key) && prompt?.isUnfinished && /\n {2,}$/.test(field.before)) {
    field.insert(key, field.before.length - 2);
  } else return false;
  return true;
}

export function bindKeys(editor: LineEditor): void {
  const { field } = editor;
  const { textarea } = field;
  let escaped = false;
  textarea.addEventListener('keydown', (event) => {
    if (handleKey(editor, event, escaped)) event.preventDefault();
    escaped = event.key === 'Escape' && !escaped;
  });
  // Some phone keyboards send Enter only as an edit, alone or at the end of the word before it.
  textarea.addEventListener('beforeinput', (event) => {
    const text = /^insert(LineBreak|Paragraph)/.test(event.inputType)
      ? '\n'
      : event.inputType === 'insertText' && event.data;
    if (!text || !ENDS_LINE.test(text) || event.isComposing) return;
    event.preventDefault();
    if (text !== '\n') field.insert(text.slice(0, -1));
    submitOrBreak(editor, false);
  });
  textarea.addEventListener('compositionend', ({ data }) => {
    if (!ENDS_LINE.test(data)) return;
    field.insert('', field.before.length - 1);
    submitOrBreak(editor, false);
  });
}

/** Ctrl+C, unless it is pressed in a field to copy what is selected there. */
export function isInterrupt(event: KeyboardEvent): boolean {
  const { ctrlKey, shiftKey, altKey, target } = event;
  const { selectionStart, selectionEnd } = target as HTMLTextAreaElement;
  const isControlC = ctrlKey && !shiftKey && !altKey && letterOf(event) === 'c';
  return isControlC && selectionStart === selectionEnd;
}
