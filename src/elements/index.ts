export type { Io, Program, Result } from '../process/program.js';
export { enhance } from './page/code-blocks.js';
export { SimiaRepl } from './repl/index.js';
export { SimiaRunner } from './runner/index.js';
export { SimiaTerminal } from './terminal/index.js';
export type { Command } from '../shell/index.js';
export type { Labels } from './base/labels.js';
export type { State } from './base/run-controller.js';
export { configure, type Settings } from './base/settings.js';
