import { refusePointer } from '../process/lfs.js';
import { messageOf } from '../process/program.js';
import { identify, type Identity } from './identify.js';
import { limitMemory } from './memory-limit.js';
import { policyHint } from './policy.js';

export interface Binary extends Identity {
  readonly module: WebAssembly.Module;
}

/** In bytes. `total` is 0 if the size is unknown. */
export type Progress = (loaded: number, total: number) => void;

const MAGIC = '\0asm';
const GZIP_MAGIC = [0x1f, 0x8b];
/** Enough of a reply to tell what it is. */
const START_LENGTH = 200;
const MAX_LOG = 100_000;

const loads = new Map<string, { binary: Promise<Binary>; watchers: Set<Progress> }>();

type Reader = ReadableStreamDefaultReader<Uint8Array>;

async function readText(reader: Reader, atLeast: number): Promise<string> {
  const decoder = new TextDecoder();
  let text = '';
  for (let chunk; text.length < atLeast && (chunk = (await reader.read()).value);)
    text += decoder.decode(chunk, { stream: true });
  return text;
}

/** A script that fails to load does not say why, so it is fetched again to look. */
export async function refuseGluePointer(url: string): Promise<void> {
  const text = await fetch(url)
    .then((response) => readText(response.body!.getReader(), START_LENGTH))
    .catch(() => '');
  refusePointer(url, text);
}

async function isGzipped(response: Response): Promise<boolean> {
  if (!response.ok || !response.body) return false;
  const reader = response.clone().body!.getReader();
  const start: number[] = [];
  for (let chunk; start.length < GZIP_MAGIC.length && (chunk = (await reader.read()).value);)
    start.push(...chunk.subarray(0, GZIP_MAGIC.length));
  void reader.cancel().catch(() => {});
  return GZIP_MAGIC.every((byte, i) => start[i] === byte);
}

/** What a gzipped file holds. A stream's own error would reach the reader as a failed fetch. */
async function gunzip(url: string, { body }: Response): Promise<Response> {
  try {
    const unpacked = new Response(body!.pipeThrough(new DecompressionStream('gzip')));
    return new Response(await unpacked.arrayBuffer());
  } catch (cause) {
    throw new Error(`data-href: ${url} is gzipped, but is damaged or cut short`, { cause });
  }
}

/** Throws unless the reply is WebAssembly. A plain-text one is a development server's build log. */
async function checkReply(url: string, response: Response): Promise<void> {
  if (response.status === 404 || !response.body)
    throw new Error(`data-href: ${url} gave HTTP ${response.status}`);
  const reader = response.clone().body!.getReader();
  const start = await readText(reader, START_LENGTH);
  try {
    if (response.ok && start.startsWith(MAGIC)) return;
    refusePointer(`data-href: ${url}`, start);
    const type = response.headers.get('content-type') ?? '';
    if (type.startsWith('text/plain')) {
      const log = start + (await readText(reader, MAX_LOG));
      throw new Error(`data-href: ${url} answered with text:\n${log.slice(0, MAX_LOG).trimEnd()}`);
    }
    if (!response.ok) throw new Error(`data-href: ${url} gave HTTP ${response.status}`);
    throw new Error(
      `data-href: ${url} is not WebAssembly${/^\s*</.test(start) ? ', but a web page: check the address' : ''}`,
    );
  } finally {
    void reader.cancel().catch(() => {});
  }
}

async function watch(response: Response, report: Progress): Promise<void> {
  // The length of a compressed reply says nothing of the bytes that come out of it.
  const total = response.headers.has('content-encoding')
    ? 0
    : Number(response.headers.get('content-length'));
  const reader = response.body!.getReader();
  for (let loaded = 0, chunk; (chunk = (await reader.read()).value);)
    report((loaded += chunk.length), total);
}

async function compile(
  url: string,
  reply: Promise<Response>,
  report: Progress,
  limitsAnyKind: boolean,
): Promise<Binary> {
  let response = await reply;
  if (response.ok) watch(response.clone(), report).catch(() => {});
  if (await isGzipped(response)) response = await gunzip(url, response);
  await checkReply(url, response);
  response = await limitMemory(response, limitsAnyKind);
  // The original response is the one that the browser can cache compiled code for.
  const headers = { 'content-type': 'application/wasm' };
  const typed =
    response.headers.get('content-type') === headers['content-type']
      ? response
      : new Response(response.body, { headers });
  let module: WebAssembly.Module;
  try {
    module = await WebAssembly.compileStreaming(typed);
  } catch (cause) {
    const why = policyHint(cause) ?? messageOf(cause);
    throw new Error(`data-href: ${url} cannot be compiled: ${why}`, { cause });
  }
  return { module, ...identify(module) };
}

/**
 * Fetches and compiles a URL once, however many elements ask. A failure is not remembered.
 * A WASI program's memory is limited, and with `limitsAnyKind` any other's too.
 */
export async function load(
  url: string,
  request: (url: string) => Promise<Response>,
  progress: Progress,
  limitsAnyKind = false,
): Promise<Binary> {
  const key = `${limitsAnyKind} ${url}`;
  let entry = loads.get(key);
  if (!entry) {
    const watchers = new Set<Progress>();
    const report: Progress = (...sizes) => watchers.forEach((watcher) => watcher(...sizes));
    const binary = compile(url, request(url), report, limitsAnyKind);
    binary.catch(() => loads.delete(key));
    loads.set(key, (entry = { binary, watchers }));
  }
  entry.watchers.add(progress);
  try {
    return await entry.binary;
  } finally {
    entry.watchers.delete(progress);
  }
}
