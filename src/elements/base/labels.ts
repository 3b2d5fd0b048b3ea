import type { TOOL_LABELS } from '../runner/tools/labels.js';

/** The words that the elements show or announce. `{name}` stands for a value. */
export const LABELS = {
  run: 'Run',
  stop: 'Stop',
  reset: 'Reset',
  copy: 'Copy',
  copied: 'Copied',
  restore: 'Restore my edit',
  clear: 'Clear',
  previous: 'Previous entry',
  next: 'Next entry',
  complete: 'Tab',
  end: 'End input',
  input: 'Input',
  output: 'Output',
  editor: 'Code',
  loading: 'Loading…',
  running: 'Running…',
  live: 'Live',
  waiting: 'Waiting for input',
  finished: 'Finished',
  stopped: 'Stopped',
  error: 'Error',
  failed: 'Exit status {status}',
  start: 'Click here to start {name}.',
  again: 'Press Enter to start again.',
  dropped: 'Earlier output dropped: {lines} lines, {characters} characters',
};

export type Labels = typeof LABELS & typeof TOOL_LABELS;
export type Translate = (name: keyof Labels, values?: Record<string, number | string>) => string;
