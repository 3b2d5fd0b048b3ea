import { simiaCommand } from '../engine/command.js';
import { Session } from '../engine/index.js';
import { Keyboard } from './keyboard.js';
import { fileLoader } from './loader.js';
import { Screen, streamInput } from './streams.js';

/** Runs the `simia` command on this process's streams. */
export async function run(args: string[], usage: string): Promise<number> {
  const screen = new Screen();
  let controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.on('SIGINT', interrupt);
  const command = simiaCommand({
    options: { loader: fileLoader },
    usage,
    session: new Session(),
    entrySignal: () => (controller = new AbortController()).signal,
  });
  const status = await command({
    args,
    env: process.env as Record<string, string>,
    stdin: process.stdin.isTTY ? new Keyboard(screen, interrupt) : streamInput(() => process.stdin),
    stdout: screen.output(process.stdout),
    stderr: screen.output(process.stderr, 'error'),
    signal: controller.signal,
  });
  process.off('SIGINT', interrupt);
  await screen.flush();
  return status;
}
