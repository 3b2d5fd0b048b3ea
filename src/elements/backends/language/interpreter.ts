/** Downloads a language's interpreter, and says how to start it. */
import type { Job } from '../../../wasm/index.js';
import { isScript, refusedLinks, type Language } from '../../languages/language.js';
import { download } from '../../page/download.js';
import type { BackendConfig, RunIo } from '../backend.js';
import { loadBinary, refuseLibrary } from '../webassembly/job.js';
import { permittedUrl } from '../webassembly/origins.js';

/** A module may hold a whole interpreter, with its WebAssembly as text. */
const MAX_SCRIPT_SIZE = 64 * 2 ** 20;

const scripts = new Map<string, Promise<unknown>>();

/** An `import()` that fails does not say why, and follows any redirect. So the page looks first. */
function checkScript(url: string, init: RequestInit): Promise<unknown> {
  if (!scripts.has(url)) {
    const checked = download(url, { ...init, limit: MAX_SCRIPT_SIZE, warn() {} }).then(
      () => undefined,
      (cause: Error) => {
        scripts.delete(url);
        throw new Error(`data-href: ${cause.message}`, { cause });
      },
    );
    scripts.set(url, checked);
  }
  return scripts.get(url)!;
}

/** Any interpreter but a WASI program may hand the code its worker, and with it the reader's cookies. */
function refuseLinkedCode(language: Language, { permissions, label }: BackendConfig): void {
  if (!permissions.isFromLink) return;
  refusedLinks.add(language);
  throw new Error(label('unconfined', { name: language.names[0] }));
}

/** Gives the job that starts the interpreter with some arguments, in a directory. */
export async function loadInterpreter(
  language: Language,
  config: BackendConfig,
  io: RunIo,
): Promise<(args: readonly string[], cwd: string) => Job> {
  const { url, init } = permittedUrl('data-href', language.href, config.permissions);
  const isModule = isScript(url);
  if (isModule) refuseLinkedCode(language, config);
  if (isModule) await io.load(checkScript(url, init));
  const program = isModule
    ? { script: url }
    : await loadBinary({ ...config, href: language.href, exec: language.exec }, io, true);
  if ('binary' in program && program.binary.kind !== 'wasi') refuseLinkedCode(language, config);
  if ('binary' in program) refuseLibrary(program.binary, url);
  return (args, cwd) => ({
    ...program,
    argv: [language.names[0], ...args],
    env: { HOME: '/', ...io.env, ...language.env },
    cwd,
    evaluator: language.eval,
    returnsErrors: true,
  });
}
