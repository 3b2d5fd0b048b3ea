/** The entry of a program's worker. */
import { messageOf } from '../process/program.js';
import { callExport } from './call.js';
import type { GoClass } from './go-call-guard.js';
import { scope, trusted } from './globals.js';
import { glueError, needsGlue } from './identify.js';
import { start } from './instance.js';
import type { FromWorker, Job, ToWorker } from './protocol.js';

declare function importScripts(url: string): void;

/** Writes that may be on their way to the page before the program is held back. */
const WINDOW = 64;
/** A writer that cannot be held back has its writes merged, and sent this often, in milliseconds. */
const MERGE_INTERVAL = 20;
/** How long a program has to set its `data-eval` function. */
const START_UP_TIME = 3000;

const send = (message: FromWorker): void => postMessage(message);
const readers: ((text: string | null) => void)[] = [];
const writers: (() => void)[] = [];
let unanswered = 0;
let merged = { fd: 1, text: '' };
let sentAt = 0;

function flush(): void {
  if (!merged.text) return;
  send({ type: 'write', ...merged });
  unanswered++;
  merged = { fd: merged.fd, text: '' };
  sentAt = performance.now();
}

function write(fd: number, text: string, canWait = false): void | Promise<void> {
  if (fd !== merged.fd) flush();
  merged = { fd, text: merged.text + text };
  if (canWait || unanswered < 16 * WINDOW || performance.now() - sentAt > MERGE_INTERVAL) flush();
  if (canWait && unanswered >= WINDOW) return new Promise((resolve) => writers.push(resolve));
}

function read(entry = false): Promise<string | null> {
  flush();
  send({ type: 'read', entry });
  return new Promise((resolve) => readers.push(resolve));
}

function loadGlue({ binary, glue }: Job): GoClass {
  try {
    importScripts(trusted(glue));
  } catch {
    // Reported below.
  }
  if (typeof scope.Go !== 'function') throw glueError(`${glue} could not be loaded.`, binary);
  return scope.Go as GoClass;
}

const delay = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));

/** `builtIn` is what the name meant before the program started, as `eval` does. */
async function awaitEvaluator(name: string, builtIn: unknown): Promise<void> {
  const end = Date.now() + START_UP_TIME;
  do {
    await delay(0);
    if (typeof scope[name] === 'function' && scope[name] !== builtIn) return;
  } while (Date.now() < end);
  throw new Error(`data-eval="${name}": the program set no global function of that name`);
}

/** `data-eval`: hands each entry to the program's global function, and prints what it returns. */
async function evaluateEntries(name: string): Promise<number> {
  for (let entry; (entry = await read(true)) !== null;) {
    const text =
      entry.trim() && String((await (scope[name] as (entry: string) => unknown)(entry)) ?? '');
    if (text) await write(1, text.replace(/\n?$/, '\n'), true);
    await delay(0);
  }
  return 0;
}

async function run(job: Job, interactive: readonly boolean[]): Promise<number> {
  const { binary, call, evaluator } = job;
  const builtIn = evaluator && scope[evaluator];
  const instance = await start(job, needsGlue(binary) ? loadGlue(job) : undefined, {
    interactive,
    write,
    read,
    // Nothing else needs this thread.
    patience: Infinity,
  });
  if (call) {
    await Promise.race([instance.exited, delay(0)]);
    void write(1, await callExport(instance, binary, call.name, call.words));
    return 0;
  }
  if (!evaluator) return instance.exited;
  let served = false;
  const ended = instance.exited.then((status) => {
    if (status || served) return status;
    throw new Error(
      `data-eval="${evaluator}": the program has ended. To keep it alive, end main with select {}`,
    );
  });
  const early = await Promise.race([ended, awaitEvaluator(evaluator, builtIn)]);
  if (early) return early;
  served = true;
  return Promise.race([ended, evaluateEntries(evaluator).finally(instance.flush)]);
}

function finish(message: FromWorker): void {
  flush();
  send(message);
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'input') readers.shift()?.(data.text);
  else if (data.type === 'taken') {
    unanswered--;
    flush();
    if (unanswered < WINDOW / 2) writers.splice(0).forEach((resume) => resume());
  } else {
    run(data.job, data.interactive).then(
      (status) => finish({ type: 'exit', status }),
      (error: unknown) => finish({ type: 'fail', message: messageOf(error) }),
    );
  }
};
