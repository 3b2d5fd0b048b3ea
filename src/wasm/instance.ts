/** Starts a module, on the page or in a worker, with its own streams. */
import { messageOf } from '../process/program.js';
import { GoCallGuard, type Go, type GoClass } from './go-call-guard.js';
import { replaceGlobals } from './globals.js';
import { glueError, needsGlue } from './identify.js';
import type { Binary } from './load.js';
import { policyHint } from './policy.js';
import { byteWriter, systemGlobals, type Streams } from './system.js';

export interface Launch {
  readonly binary: Binary;
  readonly argv: readonly string[];
  readonly env: Readonly<Record<string, string>>;
  readonly imports?: WebAssembly.Imports;
}

export interface Instance {
  readonly exports: WebAssembly.Exports;
  /** Its exit status; rejected if it crashes. */
  readonly exited: Promise<number>;
  /** Silences it for good. A busy loop cannot be interrupted from its own thread. */
  stop(): void;
}

function link({ binary, imports = {} }: Launch, glue: WebAssembly.Imports): WebAssembly.Imports {
  const linked = { ...glue };
  for (const name in imports) linked[name] = { ...linked[name], ...imports[name] };
  for (const { module, name } of WebAssembly.Module.imports(binary.module)) {
    if (linked[module]?.[name] !== undefined) continue;
    if (
      needsGlue(binary) &&
      (/^(runtime\.|syscall\/js\.|debug$)/.test(name) || module.startsWith('wasi'))
    ) {
      throw glueError(
        `wasm_exec.js does not match the program: it lacks ${module}.${name}.`,
        binary,
      );
    }
    throw new Error(
      `The program imports ${module}.${name}. Supply it in the \`imports\` property of a runner that runs on the page.`,
    );
  }
  return linked;
}

/** WebKit applies a Content-Security-Policy here, where other browsers refuse to compile. */
function instantiate(launch: Launch, glue: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  return WebAssembly.instantiate(launch.binary.module, link(launch, glue)).catch((cause) => {
    const hint = policyHint(cause);
    throw hint ? new Error(`The program cannot be started: ${hint}`, { cause }) : cause;
  });
}

export function explain(error: unknown, binary: Binary): Error {
  const message = messageOf(error);
  if (/command line and environment/.test(message)) {
    return new Error(
      'The arguments and the environment are too large: Go takes about 8 KB. Every data-* attribute is a variable.',
    );
  }
  if (binary.kind === 'tinygo' && /BigInt/.test(message))
    return glueError('wasm_exec.js does not match the program.', binary);
  return new Error(
    `The program crashed: ${/call stack|recursion/.test(message) ? 'stack overflow' : message}`,
  );
}

/** Both runtimes write from their own memory, through imports that would go to the developer console. */
function captureWrites(
  imports: WebAssembly.Imports,
  memory: () => ArrayBuffer,
  write: ReturnType<typeof byteWriter>,
): void {
  const word = (address: number): number => new DataView(memory()).getUint32(address >>> 0, true);
  for (const functions of Object.values(imports)) {
    if (functions['runtime.wasmWrite']) {
      functions['runtime.wasmWrite'] = (sp: number) =>
        void write(word(sp + 8), new Uint8Array(memory(), word(sp + 16), word(sp + 24)));
    }
    if (!functions.fd_write) continue;
    functions.fd_write = (fd: number, vectors: number, count: number, written: number) => {
      let total = 0;
      for (let at = vectors; at < vectors + 8 * count; at += 8) {
        void write(fd, new Uint8Array(memory(), word(at), word(at + 4)));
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
  streams: Streams,
  signal?: AbortSignal,
): Promise<Instance> {
  const { binary } = launch;
  const write = byteWriter(streams);
  captureWrites(
    go.importObject,
    () => ((exports.mem ?? exports.memory) as WebAssembly.Memory).buffer,
    write,
  );
  const instance = await instantiate(launch, go.importObject);
  const { exports } = instance;
  signal?.throwIfAborted();

  let gate!: GoCallGuard;
  const exited = new Promise<number>((resolve, reject) => {
    const crash = (error: unknown): void => {
      gate.end();
      reject(explain(error, binary));
    };
    gate = new GoCallGuard(go, crash);
    go.argv = [...launch.argv];
    go.env = { ...launch.env };
    go.exit = (code) => {
      gate.end();
      resolve(code);
    };
    const restore = replaceGlobals(systemGlobals(streams, write, gate));
    try {
      // TinyGo gives its status here, and its exports stay callable.
      go.run(instance).then((code) => resolve(code ?? 0), crash);
    } finally {
      restore();
    }
  });
  return { exports, exited, stop: () => gate.end() };
}

export async function start(
  launch: Launch,
  Glue: GoClass | undefined,
  streams: Streams,
  signal?: AbortSignal,
): Promise<Instance> {
  if (Glue) return startGo(launch, new Glue(), streams, signal);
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
