/** Runs a program in a worker, where it cannot hold up the page, and Stop ends even a busy run. */
import { pause } from '../process/pace.js';
import { abortable, type Io } from '../process/program.js';
import type { Prompt } from '../process/streams.js';
import { pageOrigin, trusted } from './globals.js';
import { refuseGluePointer } from './load.js';
import type { FromWorker, Job, ToWorker } from './protocol.js';
import { WORKER_SOURCE, WORKER_URL } from './worker-script.js';

let blob: string | undefined;

/** A worker's file must be of the page's origin. A blob always is, but a strict policy refuses one. */
function workerUrl(): string {
  if (WORKER_URL.startsWith(pageOrigin() + '/')) return WORKER_URL;
  return (blob ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' })));
}

function refusal(url: string): Error {
  const source = url === blob ? 'blob:' : "'self'";
  return new Error(
    `A worker could not be started from ${url}. If the page has a Content-Security-Policy, it needs worker-src ${source}`,
  );
}

/** `prompt` is how the job's evaluator asks for entries. */
export async function runInWorker(
  job: Job,
  { stdin, stdout, stderr, signal }: Io,
  prompt: Prompt,
): Promise<number> {
  signal.throwIfAborted();
  const url = workerUrl();
  let worker: Worker;
  try {
    worker = new Worker(trusted(url));
  } catch {
    throw refusal(url);
  }
  const send = (message: ToWorker): void => worker.postMessage(message);
  const exited = new Promise<number>((resolve, reject) => {
    const handle = async (message: FromWorker): Promise<void> => {
      if (message.type === 'exit') resolve(message.status);
      else if (message.type === 'fail') {
        if (message.message.includes(job.glue)) await refuseGluePointer(job.glue);
        reject(new Error(message.message));
      } else if (message.type === 'read')
        send({
          type: 'input',
          text: await (message.entry ? stdin.readLine(prompt) : stdin.read()),
        });
      else {
        await ((message.fd === 1 ? stdout : stderr).write(message.text) ?? pause());
        send({ type: 'taken' });
      }
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => void handle(data).catch(reject);
    worker.onerror = (event) => {
      event.preventDefault();
      reject(event.message ? new Error(`The program crashed: ${event.message}`) : refusal(url));
    };
  });
  try {
    send({
      type: 'start',
      job,
      interactive: [stdin, stdout, stderr].map((stream) => !!stream.interactive),
    });
    return await abortable(exited, signal);
  } finally {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  }
}
