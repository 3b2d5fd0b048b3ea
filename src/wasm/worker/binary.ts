/** Runs a Go or TinyGo program, or a module that imports nothing. */
import type { FileSystem } from '../../files/index.js';
import { callExport } from '../call.js';
import { scope, trusted } from '../globals.js';
import type { GoClass } from '../go-call-guard.js';
import { glueError, needsGlue } from '../identify.js';
import { start } from '../instance.js';
import type { BinaryJob } from '../protocol.js';
import type { Channel } from './channel.js';
import { evaluateEntries } from './evaluate.js';
import { delay } from './sleep.js';

declare function importScripts(url: string): void;

/** How long a program has to set its `data-eval` function. */
const START_UP_TIME = 3000;

function loadGlue({ binary, glue }: BinaryJob): GoClass {
  try {
    importScripts(trusted(glue));
  } catch {
    // Reported below.
  }
  if (typeof scope.Go !== 'function') throw glueError(`${glue} could not be loaded.`, binary);
  return scope.Go as GoClass;
}

/** `builtIn` is what the name meant before the program started, as `eval` does. */
async function awaitEvaluator(name: string, builtIn: unknown): Promise<void> {
  const end = Date.now() + START_UP_TIME;
  do {
    await delay(0);
    if (typeof scope[name] === 'function' && scope[name] !== builtIn) return;
  } while (Date.now() < end);
  throw new Error(`data-eval="${name}": the program set no global function of that name`);
}

export async function runBinary(
  job: BinaryJob,
  files: FileSystem,
  channel: Channel,
): Promise<number> {
  const { binary, call, evaluator } = job;
  const builtIn = evaluator && scope[evaluator];
  const instance = await start(job, needsGlue(binary) ? loadGlue(job) : undefined, {
    files,
    interactive: channel.interactive,
    write: (fd, bytes, canWait) => channel.write(fd, bytes.slice(), canWait),
    read: () => channel.read(),
    onFileCall: () => channel.syncSoon(),
    // Nothing else needs this thread.
    patience: Infinity,
  });
  if (call) {
    await Promise.race([instance.exited, delay(0)]);
    const text = await callExport(instance.exports, binary, call);
    void channel.write(1, new TextEncoder().encode(text), false);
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
  const evaluate = async (entry: string): Promise<unknown> => {
    const value = await (scope[evaluator] as (entry: string) => unknown)(entry);
    return job.returnsErrors ? value : String(value ?? '');
  };
  return Promise.race([ended, evaluateEntries(channel, evaluate)]);
}
