/** Starts a module, on the page or in a worker, with its own streams. */
import type { FileSystem } from '../files/index.js';
import { messageOf } from '../process/program.js';
import { GoCallGuard, type Go, type GoClass, type Thread } from './go-call-guard.js';
import { replaceGlobals } from './globals.js';
import { glueError, needsGlue, WASI } from './identify.js';
import type { Binary } from './load.js';
import { policyHint } from './policy.js';
import { systemGlobals, type Streams } from './system.js';
import { TinyGoRuntime } from './tinygo.js';
import { withUser } from './user.js';

export interface Launch {
  readonly binary: Binary;
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  /** The working directory. */
  readonly cwd: string;
  readonly imports?: WebAssembly.Imports;
}

export interface Instance {
  readonly exports: WebAssembly.Exports;
  /** Its exit status; rejected if it crashes. */
  readonly exited: Promise<number>;
  /** Silences it for good. A busy loop cannot be interrupted from its own thread. */
  stop(): void;
}

/** What a program runs on. */
export interface Host extends Streams, Thread {
  readonly files: FileSystem;
}

/** An error that says what is wrong already, and is no crash of the program's. */
export class HostError extends Error {}

function link({ binary, imports = {} }: Launch, glue: WebAssembly.Imports): WebAssembly.Imports {
  const linked = { ...glue };
  for (const name in imports) linked[name] = { ...linked[name], ...imports[name] };
  const missing = WebAssembly.Module.imports(binary.module).filter(
    ({ module, name }) => linked[module]?.[name] === undefined,
  );
  if (!missing.length) return linked;
  // It is the other imports that keep a program from the kit's WASI.
  const { module, name } = missing.find(({ module }) => module !== WASI) ?? missing[0];
  const isSystem = /^wasi[_:]/.test(module);
  if (needsGlue(binary) && (isSystem || /^(runtime\.|syscall\/js\.|debug$)/.test(name)))
    throw glueError(`wasm_exec.js does not match the program: it lacks ${module}.${name}.`, binary);
  const advice =
    binary.kind === 'wasi' || (isSystem && module !== WASI)
      ? 'The kit has WASI preview 1 only.'
      : 'Supply it in the `imports` property of a runner that runs on the page.';
  throw new HostError(`The program imports ${module}.${name}. ${advice}`);
}

/** WebKit applies a Content-Security-Policy here, where other browsers refuse to compile. */
export function instantiate(
  launch: Launch,
  glue: WebAssembly.Imports,
): Promise<WebAssembly.Instance> {
  return WebAssembly.instantiate(launch.binary.module, link(launch, glue)).catch((cause) => {
    const hint = policyHint(cause);
    throw hint ? new HostError(`The program cannot be started: ${hint}`, { cause }) : cause;
  });
}

export function crashOf(error: unknown): Error {
  const message = messageOf(error);
  return new Error(
    `The program crashed: ${/call stack|recursion/.test(message) ? 'stack overflow' : message}`,
  );
}

export function explain(error: unknown, binary: Binary): Error {
  if (error instanceof HostError) return error;
  const message = messageOf(error);
  if (/command line and environment/.test(message)) {
    return new Error(
      'The arguments and the environment are too large: Go takes about 8 KB. Every data-* attribute is a variable.',
    );
  }
  if (binary.kind === 'tinygo' && /BigInt/.test(message))
    return glueError('wasm_exec.js does not match the program.', binary);
  return crashOf(error);
}

/** Both runtimes write from their own memory, through imports that would go to the developer console. */
function captureWrites(
  imports: WebAssembly.Imports,
  memory: () => ArrayBuffer,
  streams: Streams,
): void {
  const word = (address: number): number => new DataView(memory()).getUint32(address >>> 0, true);
  const write = (fd: number, address: number, length: number): void =>
    void streams.write(fd === 1 ? 1 : 2, new Uint8Array(memory(), address, length), false);
  for (const functions of Object.values(imports)) {
    if (functions['runtime.wasmWrite']) {
      functions['runtime.wasmWrite'] = (sp: number) =>
        write(word(sp + 8), word(sp + 16), word(sp + 24));
    }
    if (!functions.fd_write) continue;
    functions.fd_write = (fd: number, vectors: number, count: number, written: number) => {
      let total = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        write(fd, word(at), word(at + 4));
        total += word(at + 4);
      }
      new DataView(memory()).setUint32(written, total, true);
      return 0;
    };
  }
}

async function startGo(
  launch: Launch,
  go: Go,
  host: Host,
  signal?: AbortSignal,
): Promise<Instance> {
  const { binary } = launch;
  let finish!: (status: number) => void;
  let fail!: (error: Error) => void;
  const exited = new Promise<number>((resolve, reject) => ([finish, fail] = [resolve, reject]));
  const crash = (error: unknown): void => {
    guard.end();
    fail(explain(error, binary));
  };
  const guard = new GoCallGuard(go, host, crash);
  const tiny = binary.kind === 'tinygo' ? new TinyGoRuntime(go, guard, finish) : undefined;
  captureWrites(
    go.importObject,
    () => ((exports.mem ?? exports.memory) as WebAssembly.Memory).buffer,
    host,
  );
  const instance = await instantiate(launch, go.importObject);
  const { exports } = instance;
  signal?.throwIfAborted();

  go.argv = [...launch.argv];
  go.env = { ...withUser(launch.env) };
  go.exit = (status) => {
    guard.end();
    finish(status);
  };
  const restore = replaceGlobals(systemGlobals(host, guard, host.files, launch.cwd));
  try {
    guard
      .enter(() => go.run(tiny?.guarded(instance) ?? instance))
      .then(
        (status) => finish(status ?? 0),
        (error: unknown) => go.exited || crash(error),
      );
  } finally {
    restore();
  }
  // After the handlers above, so that a crash at the start is not taken for an end.
  queueMicrotask(() => tiny?.finishIfIdle());
  return {
    exports: guard.exports(exports),
    exited,
    stop: () => guard.end(),
  };
}

export async function start(
  launch: Launch,
  Glue: GoClass | undefined,
  host: Host,
  signal?: AbortSignal,
): Promise<Instance> {
  if (Glue) return startGo(launch, new Glue(), host, signal);
  const { exports } = await instantiate(launch, {});
  const main = (exports._start ?? exports.main) as (() => unknown) | undefined;
  const exited = (async () => {
    try {
      return Number(main?.()) || 0;
    } catch (error) {
      throw explain(error, launch.binary);
    }
  })();
  return { exports, exited, stop() {} };
}
