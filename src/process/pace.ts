const { setImmediate } = globalThis as { setImmediate?: (callback: () => void) => void };
const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;
let deadline = 0;

/** A new task, after input and painting have had their turn. Nested timeouts would be throttled. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    // In Node a message channel would keep the process alive.
    if (setImmediate && !('document' in globalThis)) return setImmediate(resolve);
    if (!channel) (channel = new MessageChannel()).port1.onmessage = () => waiting.shift()!();
    waiting.push(resolve);
    channel.port2.postMessage(0);
  });
}

/**
 * Await this in any loop that may be long. It gives the event loop a turn if the current slice
 * is used up, and returns the time at which the slice ends. All programs share the slice, since
 * those joined by promises would otherwise run in one endless task.
 */
export async function pace(slice = 6): Promise<number> {
  if (performance.now() >= deadline) {
    await nextTurn();
    deadline = performance.now() + slice;
  }
  return deadline;
}

/** The same as `pace`, for a hot loop: there is nothing to await until the slice is used up. */
export function pause(): Promise<void> | undefined {
  return performance.now() < deadline ? undefined : pace().then(() => {});
}
