import type { Command } from '../context.js';
import { FILE_COMMANDS } from './files.js';
import { GREP } from './grep.js';
import { SYSTEM_COMMANDS } from './system.js';
import { TEXT_COMMANDS } from './text.js';

export const BUILT_IN: ReadonlyMap<string, Command> = new Map([
  ...FILE_COMMANDS,
  ...TEXT_COMMANDS,
  GREP,
  ...SYSTEM_COMMANDS,
]);
