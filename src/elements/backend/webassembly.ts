/** The elements' side of the WebAssembly host. Importing this file is what downloads it. */
import { collect, readAll } from '../../process/collect.js';
import { messageOf, type Io, type Result } from '../../process/program.js';
import type { Prompt } from '../../process/streams.js';
import { load, runInWorker, runOnPage, type GoClass, type Job } from '../../wasm/index.js';
import { attribute, isOn } from '../shared/config.js';
import { create } from '../shared/dom.js';
import { request } from '../shared/download.js';
import type { SimiaElement } from '../shared/element.js';
import type { Run } from '../shared/runs.js';
import { Conversation } from './conversation.js';
import { grantedUrl } from './origins.js';

/** The `Go` class that the page loaded for itself, and the file that it came from. */
function pageGlue(): { Go?: GoClass; url?: string } {
  const { Go } = globalThis as { Go?: unknown };
  const script = [...document.scripts].find(
    ({ src, onload }) => /wasm_exec[^/]*$/.test(src) && !onload,
  );
  return typeof Go === 'function' ? { Go: Go as GoClass, url: script?.src } : {};
}

/** Downloads the program that `spec` names: the element itself, or a terminal's command. */
async function prepare(
  element: SimiaElement,
  spec: Element,
  io: Io,
  wait: Run['load'],
): Promise<Job> {
  const href = attribute(spec, 'href') ?? spec.getAttribute('href') ?? '';
  const { url, init } = grantedUrl('data-href', href);
  const exec = attribute(spec, 'exec') ?? attribute(element, 'exec');
  const glue = exec
    ? grantedUrl('data-exec', exec).url
    : (pageGlue().url ??
      new URL('wasm_exec.js', /^(blob|data):/.test(url) ? document.baseURI : url).href);

  const bar = create('progress', { part: 'progress', 'aria-label': element.word('loading') });
  element.console.output.node.append(bar);
  element.refresh();
  const progress = (fraction?: number): void => void (fraction && (bar.value = fraction));
  const binary = await wait(load(url, (address) => request(address, init), progress)).finally(
    () => {
      bar.remove();
      element.refresh();
    },
  );

  const argv0 =
    attribute(spec, 'argv0') ??
    attribute(spec, 'command') ??
    new URL(url).pathname.split('/').pop()!.slice(0, 100);
  const name = attribute(spec, 'call');
  const input = name && spec.hasAttribute('data-input') ? await readAll(io.stdin) : '';
  const words = [...io.args, ...(input.match(/[^\s,]+/g) ?? [])];
  return {
    binary,
    glue,
    argv: [argv0, ...io.args],
    env: io.env,
    call: name ? { name, words } : undefined,
  };
}

/** Runs `spec`'s program in a worker. */
export async function runCommand(
  element: SimiaElement,
  spec: Element,
  io: Io,
  wait: Run['load'],
): Promise<number> {
  const job = { ...(await prepare(element, spec, io, wait)), evaluator: attribute(spec, 'eval') };
  const label = (spec !== element && attribute(spec, 'prompt')) || '>> ';
  const prompt: Prompt = { label, history: job.argv[0], isUnfinished: () => false };
  return runInWorker(job, io, prompt);
}

/** The program behind a REPL's prompt. */
export function converse(element: SimiaElement): Conversation {
  return new Conversation(element, (run) => (io) => runCommand(element, element, io, run.load));
}

export interface Runner extends SimiaElement {
  imports?: WebAssembly.Imports;
}

/** Runs a runner's program: on the page, unless it has `data-worker`. */
export async function runProgram(
  element: Runner,
  run: Run,
  keepStop: (stop: () => void) => void,
): Promise<Result> {
  let failure: string | undefined;
  const result = await collect(async (io) => {
    try {
      if (isOn(element, 'worker')) return await runCommand(element, element, io, run.load);
      const job = await prepare(element, element, io, run.load);
      const Go = element.hasAttribute('data-exec') ? undefined : pageGlue().Go;
      const writeLate = (text: string): void =>
        (run.divert ?? ((late) => element.console.write(late)))(text);
      const onStart = (exports: WebAssembly.Exports, stop: () => void): void => {
        element.exports = exports;
        keepStop(stop);
      };
      return await runOnPage({ ...job, Go, imports: element.imports, onStart, writeLate }, io);
    } catch (error) {
      run.signal.throwIfAborted();
      failure = messageOf(error);
      return 1;
    }
  }, run);
  if (failure === undefined) return result;
  // What is wrong with the program itself is shown in the element, and not in data-output.
  element.console.output.endLine();
  element.console.write(failure + '\n', 'error');
  return {
    ...result,
    stderr: `${result.stderr}${failure}\n`,
    error: { message: failure, file: '', line: 0, column: 0 },
  };
}
