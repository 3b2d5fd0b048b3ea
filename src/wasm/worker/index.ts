/** The entry of a program's worker. */
import { FileSystem } from '../../files/index.js';
import { messageOf } from '../../process/program.js';
import type { Start, ToWorker } from '../protocol.js';
import { runBinary } from './binary.js';
import { Channel } from './channel.js';
import { runScript } from './script.js';
import { runWasi } from './wasi.js';

async function run({ job, files: snapshot }: Start, channel: Channel): Promise<number> {
  if ('binary' in job && job.binary.kind === 'wasi') return runWasi(job, snapshot, channel);
  const files = FileSystem.from(snapshot);
  channel.mount(files);
  return 'script' in job ? runScript(job, files, channel) : runBinary(job, files, channel);
}

onmessage = ({ data: start }: MessageEvent<Start>) => {
  const channel = new Channel(start);
  // A module may set `onmessage` for itself.
  onmessage = null;
  addEventListener('message', ({ data }: MessageEvent<Exclude<ToWorker, Start>>) =>
    channel.receive(data),
  );
  run(start, channel).then(
    (status) => channel.tell({ type: 'exit', status }),
    (error: unknown) => channel.tell({ type: 'fail', message: messageOf(error) }),
  );
};
