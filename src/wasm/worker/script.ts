/** Runs a JavaScript module: its default export as a program, or another as an evaluator. */
import type { FileSystem } from '../../files/index.js';
import { chunkedInput } from '../../process/input.js';
import { messageOf } from '../../process/program.js';
import type { Input, Output } from '../../process/streams.js';
import { crashOf } from '../instance.js';
import type { LanguageFiles, LanguageIo } from '../language-io.js';
import type { ScriptJob } from '../protocol.js';
import type { Channel } from './channel.js';
import { evaluateEntries } from './evaluate.js';

const encode = (data: string | Uint8Array): Uint8Array =>
  data instanceof Uint8Array ? data.slice() : new TextEncoder().encode(String(data));

function inputOf(channel: Channel): Input {
  const decoder = new TextDecoder();
  const [interactive] = channel.interactive;
  const text = chunkedInput(async () => {
    const bytes = await channel.read();
    return bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode() || null;
  });
  return {
    interactive,
    read: text.read,
    readLine(prompt) {
      if (interactive && prompt?.label) void channel.write(1, encode(prompt.label), false);
      return text.readLine();
    },
    readBytes: () => channel.read(),
  };
}

function outputOf(channel: Channel, fd: number): Output {
  const write = (data: string | Uint8Array): void | Promise<void> =>
    channel.write(fd, encode(data), true);
  return { interactive: channel.interactive[fd], write, writeBytes: write };
}

function filesOf(files: FileSystem, cwd: string, changed: () => void): LanguageFiles {
  /** An error names the file. */
  function at<T>(path: string, action: (absolute: string) => T): T {
    try {
      return action(path.startsWith('/') ? path : `${cwd}/${path}`);
    } catch (cause) {
      const { code } = cause as { code?: string };
      throw Object.assign(new Error(`${path}: ${messageOf(cause)}`, { cause }), { code });
    } finally {
      changed();
    }
  }
  const readBytes = (path: string): Uint8Array => at(path, (path) => files.readFile(path).slice());
  return {
    readBytes,
    read: (path) => new TextDecoder().decode(readBytes(path)),
    write: (path, data) => at(path, (path) => files.writeFile(path, encode(data))),
    list: (path = '.') => at(path, (path) => files.list(path)),
    makeDirectories: (path) => at(path, (path) => files.makeDirectories(path)),
    remove: (path) => at(path, (path) => files.remove(path)),
  };
}

/** An array or a plain object as JSON, which says more than its `toString` does. */
function show(value: unknown): string {
  try {
    const isData = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
    return isData ? JSON.stringify(value) : String(value);
  } catch {
    return String(value);
  }
}

/** Interpreters made for Node or by Emscripten print with `console.log`. */
function redirectConsole({ stdout, stderr }: LanguageIo): void {
  const to = (output: Output) => {
    return (...values: unknown[]): void => void output.write(values.map(show).join(' ') + '\n');
  };
  Object.assign(console, {
    log: to(stdout),
    info: to(stdout),
    warn: to(stderr),
    error: to(stderr),
  });
}

async function importFunction(url: string, name: string): Promise<(...args: unknown[]) => unknown> {
  let exports: Record<string, unknown>;
  try {
    exports = (await import(url)) as typeof exports;
  } catch (cause) {
    throw new Error(`data-href: ${url} could not be loaded: ${String(cause)}`, { cause });
  }
  const found = exports[name];
  if (typeof found === 'function') return found as (...args: unknown[]) => unknown;
  const others = Object.keys(exports).filter((key) => typeof exports[key] === 'function');
  const missing = name === 'default' ? 'no default function' : `no function named ${name}`;
  const hint = others.length ? ` For data-eval, it has: ${others.join(', ')}.` : '';
  throw new Error(`data-href: ${url} exports ${missing}.${hint}`);
}

export async function runScript(
  { script, evaluator, argv, env, cwd }: ScriptJob,
  files: FileSystem,
  channel: Channel,
): Promise<number> {
  const io: LanguageIo = {
    args: argv.slice(1),
    env,
    stdin: inputOf(channel),
    stdout: outputOf(channel, 1),
    stderr: outputOf(channel, 2),
    // Stop ends the whole worker.
    signal: new AbortController().signal,
    files: filesOf(files, cwd, () => channel.syncSoon()),
  };
  redirectConsole(io);
  const main = await importFunction(script, evaluator ?? 'default');
  try {
    if (evaluator === undefined) return Number(await main(io)) || 0;
    return await evaluateEntries(channel, async (entry) => {
      try {
        const value = await main(entry, io);
        return value instanceof Error ? value : show(value ?? '');
      } catch (error) {
        // After a trap, an interpreter's own memory cannot be trusted.
        if (error instanceof WebAssembly.RuntimeError) throw error;
        return error instanceof Error ? error : new Error(messageOf(error));
      }
    });
  } catch (error) {
    throw crashOf(error);
  }
}
