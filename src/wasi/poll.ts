import { toMilliseconds } from '../files/index.js';
import { ERRNO, fail, SUCCESS, type Calls } from './errors.js';
import type { Host } from './host.js';
import { CLOCKS } from './process-calls.js';
import { FD_READ, FD_WRITE } from './rights.js';
import { after } from './system.js';

const SUBSCRIPTION_SIZE = 48;
const EVENT_SIZE = 32;
const EVENT_CLOCK = 0;
const EVENT_READ = 1;
const EVENT_WRITE = 2;
const ABSOLUTE = 1;

/** When a subscription is due, and what its event will say. */
interface Outcome {
  /** Milliseconds from now. It is Infinity for standard input, which comes when it comes. */
  delay: number;
  errno?: number;
  available?: number;
}

export function pollCalls({ system, memory, descriptors }: Host): Calls {
  function onClock(address: number): Outcome {
    const clock = CLOCKS[memory.get32(address)];
    const flags = memory.get32(address + 24) & 0xffff;
    if (!clock || flags > ABSOLUTE) return { delay: 0, errno: ERRNO.EINVAL };
    const time = toMilliseconds(memory.get64(address + 8));
    return { delay: flags ? Math.max(0, time - system.now(clock)) : time };
  }

  function onDescriptor(address: number, right: number): Outcome {
    const descriptor = descriptors.find(memory.get32(address));
    if (!descriptor || !(descriptor.rights & right)) return { delay: 0, errno: ERRNO.EBADF };
    if (right === FD_WRITE) return { delay: 0 };
    const { file } = descriptor;
    if (file) return { delay: 0, available: Math.max(0, file.inode.size - file.position) };
    // The system does not say how much input there is, and 0 would read as its end.
    return { delay: Infinity, available: 1 };
  }

  function subscriptionAt(address: number) {
    const type = memory.get32(address + 8) & 0xff;
    if (type > EVENT_WRITE) fail('EINVAL');
    const outcome =
      type === EVENT_CLOCK
        ? onClock(address + 16)
        : onDescriptor(address + 16, type === EVENT_READ ? FD_READ : FD_WRITE);
    return { userdata: memory.get64(address), type, ...outcome };
  }

  return {
    poll_oneoff(input: number, events: number, count: number, out: number) {
      if (!count) fail('EINVAL');
      memory.check(input, count * SUBSCRIPTION_SIZE);
      memory.check(events, count * EVENT_SIZE);
      memory.check(out, 4);
      const subscriptions = Array.from({ length: count }, (_, index) =>
        subscriptionAt(input + index * SUBSCRIPTION_SIZE),
      );
      const timeout = subscriptions.reduce((least, { delay }) => Math.min(least, delay), Infinity);
      const forInput = subscriptions.some(({ delay }) => delay === Infinity);

      return after((forInput || timeout > 0) && system.wait(timeout, forInput), (isReady) => {
        const hasInput = forInput && isReady;
        const elapsed = hasInput ? 0 : timeout;
        const due = subscriptions.filter(({ delay }) =>
          delay === Infinity ? hasInput : delay <= elapsed,
        );
        due.forEach(({ userdata, type, errno = SUCCESS, available = 0 }, index) => {
          memory.set64(events + index * EVENT_SIZE, userdata, errno | (type << 16), available, 0);
        });
        memory.set32(out, due.length);
      });
    },
  };
}
