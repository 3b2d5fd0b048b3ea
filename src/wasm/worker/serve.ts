import { messageOf } from '../../process/program.js';
import type { Start, ToWorker } from '../protocol.js';
import { Channel } from './channel.js';

/** Makes this worker run the one program that the page sends it. */
export function serve(run: (start: Start, channel: Channel) => Promise<number>): void {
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
}
