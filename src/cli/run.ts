import { simiaCommand } from '../engine/command.js';
import { Session } from '../engine/index.js';
import { Keyboard } from './keyboard.js';
import { fileLoader, readProgram } from './loader.js';
import { Screen, streamInput } from './streams.js';

/** Runs the `simia` command on this process's streams. */
export async function run(args: string[], usage: string): Promise<number> {
  const screen = new Screen();
  let controller = new AbortController();
  const interrupt = (): void => controller.abort();
  process.on('SIGINT', interrupt);
  const { isTTY } = process.stdin;
  const stderr = screen.output(process.stderr, 'error');
  const warn = (message: string): void => void stderr.write(`simia: stdin: ${message}\n`);
  const command = simiaCommand({
    options: {
      loader: fileLoader,
      hasForeign: false,
      onWarning: (text) => void (stderr.interactive && stderr.write(`${text}\n`, 'detail')),
    },
    usage,
    readPiped: isTTY ? undefined : () => readProgram(process.stdin),
    session: new Session(),
    entrySignal: () => (controller = new AbortController()).signal,
  });
  const status = await command({
    args,
    env: process.env as Record<string, string>,
    stdin: isTTY ? new Keyboard(screen, interrupt) : streamInput(() => process.stdin, warn),
    stdout: screen.output(process.stdout),
    stderr,
    signal: controller.signal,
  });
  process.off('SIGINT', interrupt);
  await screen.flush();
  return status;
}
