/** Gathers what a declared language needs before it can run: its interpreter, its files and set-up code. */
import type { Output } from '../../../process/streams.js';
import type { ShellIo } from '../../../shell/index.js';
import type { Language } from '../../languages/language.js';
import { downloadSource } from '../../page/download.js';
import type { BackendConfig, RunIo } from '../backend.js';
import { workspaceOfShell, type Workspace } from '../webassembly/workspace.js';
import { loadInterpreter } from './interpreter.js';

type JobFor = Awaited<ReturnType<typeof loadInterpreter>>;

export async function prepare(
  language: Language,
  config: BackendConfig,
  workspace: Workspace,
  io: RunIo,
): Promise<JobFor> {
  const [jobFor] = await Promise.all([
    loadInterpreter(language, config, io),
    workspace.provide([...language.files, ...config.files], io),
  ]);
  return jobFor;
}

/** In a terminal, the language's files join those of the working directory, and replace none. */
export async function prepareCommand(
  language: Language,
  config: BackendConfig,
  io: RunIo & ShellIo,
): Promise<{ workspace: Workspace; jobFor: JobFor }> {
  const workspace = await workspaceOfShell(io);
  const files = language.files.filter(({ name }) => !workspace.has(name));
  return {
    workspace,
    jobFor: await prepare({ ...language, files }, { ...config, files: [] }, workspace, io),
  };
}

/** Takes what set-up code prints. */
export const UNSEEN: Output = { write() {} };

export async function setupOf({ setup, setupUrl }: BackendConfig, io: RunIo): Promise<string[]> {
  return [...(setupUrl ? [(await io.load(downloadSource(setupUrl))).text] : []), ...setup];
}
