export type { Command, Machine, ShellIo } from './context.js';
export { MAX_TREE_SIZE } from './files.js';
export { Shell } from './shell.js';
