/** Joins a WASI program to the host in src/wasi. */
import type { FileSystem } from '../../files/index.js';
import { createWasi, Exit, type System } from '../../wasi/index.js';
import { WASI } from '../identify.js';
import { instantiate } from '../instance.js';
import type { BinaryJob } from '../protocol.js';
import { withUser } from '../user.js';
import type { Channel } from './channel.js';

/** The part of a `System` that is answered from outside the program. */
export type Outside = Pick<System, 'now' | 'random' | 'read' | 'write' | 'wait'>;

type Call = ReturnType<typeof createWasi>[string];

/** After these a file is whole, and worth keeping if the program is then stopped. */
const FINISHING_CALLS = /^(fd_(close|sync|datasync)|path_(create|remove|unlink|rename))/;
/** The most that `getRandomValues` fills at once. */
const RANDOM_LIMIT = 65_536;

export function now(clock: 'realtime' | 'monotonic'): number {
  return clock === 'realtime' ? Date.now() : performance.now();
}

export function random(into: Uint8Array): void {
  for (let at = 0; at < into.length; at += RANDOM_LIMIT)
    into.set(crypto.getRandomValues(new Uint8Array(Math.min(RANDOM_LIMIT, into.length - at))), at);
}

/**
 * WASI has no working directory. Go takes `PWD` for it, but the C library starts in `/`. So such a
 * program's `/` is the working directory, with the real root's directories mounted in it.
 */
function preopens({ binary, cwd }: BinaryJob, files: FileSystem): System['preopens'] {
  if (cwd === '/' || binary.compiler.startsWith('Go')) return [{ name: '/', path: '/' }];
  const shadowed = files.list(cwd);
  const mounts = files
    .list('/')
    .filter(
      (name) => !shadowed.includes(name) && files.find(`/${name}`, { follow: false }).isDirectory,
    )
    .map((name) => ({ name: `/${name}`, path: `/${name}`, reachesRoot: true }));
  return [{ name: '/', path: cwd, reachesRoot: true }, ...mounts];
}

/** Makes an instance that is ready to start. `adapt` may change each import. */
export async function instantiateWasi(
  job: BinaryJob,
  files: FileSystem,
  channel: Channel,
  outside: Outside,
  adapt: (call: Call, name: string) => unknown,
): Promise<WebAssembly.Exports> {
  const system: System = {
    ...outside,
    args: job.argv,
    env: { ...withUser(job.env), PWD: job.cwd },
    files,
    preopens: preopens(job, files),
    interactive: channel.interactive,
  };
  const calls = createWasi(system, () => exports.memory as WebAssembly.Memory);
  const syncing = (call: Call): Call => {
    return (...args) => {
      const status = call(...args);
      channel.syncSoon();
      return status;
    };
  };
  const imports = Object.entries(calls).map(([name, call]) => [
    name,
    adapt(FINISHING_CALLS.test(name) ? syncing(call) : call, name),
  ]);
  const { exports } = await instantiate(job, { [WASI]: Object.fromEntries(imports) });
  return exports;
}

/** Runs the program's `_start`, and gives its exit status. */
export async function statusOf(start: () => unknown): Promise<number> {
  try {
    await start();
    return 0;
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  }
}
