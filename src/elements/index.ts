export type { Io, Program, Result } from '../process/program.js';
export { SimiaRepl } from './repl/index.js';
export { SimiaRunner } from './runner/index.js';
export { SimiaTerminal } from './terminal/index.js';
export type { Command } from '../shell/index.js';
export type { Labels } from './shared/labels.js';
export type { State } from './shared/runs.js';
export { configure, type Settings } from './shared/settings.js';
