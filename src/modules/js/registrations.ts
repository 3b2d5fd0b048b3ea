/**
 * What happens to a callback that is handed to JavaScript. For listeners, timers and promises it
 * is known when no more calls can come, and how to take the callback back.
 */
import type { Callback, Callbacks } from './callbacks.js';

type Fn = (...args: never[]) => unknown;

/** Each way to start a timer, with the way to cancel it. */
function timers(): Map<unknown, (id: number) => void> {
  return new Map<unknown, (id: number) => void>([
    [setTimeout, clearTimeout],
    [setInterval, clearTimeout],
    [requestAnimationFrame, cancelAnimationFrame],
  ]);
}

/** Methods that are done with their callback when they return. */
function callsAtOnce(fn: Fn): boolean {
  const owners = [
    Array,
    Array.prototype,
    Uint8Array.prototype,
    Map.prototype,
    Set.prototype,
    NodeList.prototype,
    JSON,
  ];
  return (
    !/^(push|unshift|splice|fill|concat|of|with|set|add)$/.test(fn.name) &&
    owners.some((owner) => Reflect.get(owner, fn.name) === fn)
  );
}

function listenerKey(target: unknown, [type, listener, options]: unknown[]): unknown[] {
  const capture =
    typeof options === 'object' ? (options as EventListenerOptions | null)?.capture : options;
  return [target ?? window, type, listener, !!capture];
}

export function listen(
  callbacks: Callbacks,
  target: EventTarget,
  type: string,
  listener: EventListener,
  callback: Callback,
  options?: AddEventListenerOptions,
): void {
  target.addEventListener(type, listener, options);
  const end = callbacks.register(callback, listenerKey(target, [type, listener, options]), () => {
    target.removeEventListener(type, listener, options);
    target.removeEventListener(type, end, options);
  });
  if (options?.once) target.addEventListener(type, end, options);
}

function startTimer(
  callbacks: Callbacks,
  start: Fn,
  cancel: (id: number) => void,
  [, ...rest]: unknown[],
  callback: Callback,
): number {
  const tick = (...args: unknown[]): void => {
    callback.js(...args);
    if (start !== setInterval) end();
  };
  const id = Reflect.apply(start, window, [tick, ...rest]) as number;
  const end = callbacks.register(callback, [cancel, id], () => cancel(id));
  return id;
}

export function callWatched(
  callbacks: Callbacks,
  fn: Fn,
  receiver: unknown,
  args: unknown[],
  passed: Callback[],
): unknown {
  const [callback] = passed;
  const cancel = timers().get(fn);
  if (cancel && callback && args[0] === callback.js)
    return startTimer(callbacks, fn, cancel, args, callback);
  if (fn === EventTarget.prototype.addEventListener && callback) {
    return listen(
      callbacks,
      (receiver ?? window) as EventTarget,
      args[0] as string,
      args[1] as EventListener,
      callback,
      args[2] as AddEventListenerOptions,
    );
  }

  const result: unknown = Reflect.apply(fn, receiver, args);
  if (fn === EventTarget.prototype.removeEventListener)
    callbacks.unregister(listenerKey(receiver, args));
  else if (fn === clearTimeout || fn === clearInterval)
    callbacks.unregister([clearTimeout, args[0]]);
  else if (fn === cancelAnimationFrame) callbacks.unregister([fn, args[0]]);
  else if (receiver instanceof Promise && result instanceof Promise) {
    for (const end of passed.map((each) => callbacks.register(each, []))) result.then(end, end);
  } else if (callback && !callsAtOnce(fn)) callbacks.keep(passed);
  return result;
}

/** Sets a property. A handler, such as `onclick`, is taken off again when the program stops. */
export function setWatched(
  callbacks: Callbacks,
  target: Record<string, unknown>,
  name: string,
  value: unknown,
  passed: Callback[],
): void {
  target[name] = value;
  if (passed[0] && passed[0].js === value) {
    callbacks.register(
      passed[0],
      [target, name],
      () => target[name] === value && (target[name] = null),
    );
    return;
  }
  callbacks.keep(passed);
  if (name.startsWith('on')) callbacks.unregister([target, name]);
}
