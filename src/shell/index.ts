export type { Command, Machine, ShellIo } from './context.js';
export { Shell } from './shell.js';
