/** `import "js"`: the page's JavaScript, as Go's `syscall/js` offers it. Only a grant leads here. */
import { Module } from '../../engine/modules.js';
import {
  ANY,
  ARRAY,
  checkedFunction,
  FN,
  HASH,
  optional,
  STRING,
  type Kind,
} from '../../language/builtins/arguments.js';
import { fail } from '../../language/errors.js';
import type { Hash } from '../../language/values/hash.js';
import { keyName } from '../../language/values/key-name.js';
import { Builtin, isTruthy, type Value } from '../../language/values/values.js';
import { wait, type Caller } from '../../language/vm/task.js';
import type { Callback } from './callbacks.js';
import { listen } from './registrations.js';
import { callbacksOf, copyIn, fromJs, guard, JsValue, toJs, toSimiaError } from './values.js';

const JS: Kind<JsValue> = {
  name: 'JS',
  read: (value) => (value instanceof JsValue ? value : undefined),
};

const TYPED_ARRAYS: Record<string, { from(items: never[]): unknown }> = {
  int8: Int8Array,
  uint8: Uint8Array,
  uint8_clamped: Uint8ClampedArray,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  float32: Float32Array,
  float64: Float64Array,
};

const EVENT_FLAGS = {
  prevent_default: 'preventDefault',
  stop_propagation: 'stopPropagation',
  stop_immediate_propagation: 'stopImmediatePropagation',
} as const;

function refuseName(what: string, name: unknown, known: object): never {
  return fail(`unknown ${what} "${String(name)}"`, `It can be ${Object.keys(known).join(', ')}.`);
}

function on(
  { value: target }: JsValue,
  type: string,
  fn: Value,
  flags: Hash | undefined,
  caller: Caller,
): null {
  const methods = [...(flags?.entries() ?? [])].flatMap(([flag, value]) => {
    if (!Object.hasOwn(EVENT_FLAGS, String(flag)))
      refuseName('event flag', keyName(flag), EVENT_FLAGS);
    return isTruthy(value) ? EVENT_FLAGS[flag as keyof typeof EVENT_FLAGS] : [];
  });
  const callbacks = callbacksOf(caller);
  const callback = callbacks.of(fn);
  const listener = (event: Event): void => {
    for (const method of methods) event[method]();
    callback.js(event);
  };
  const options = methods.includes('preventDefault') ? { passive: false } : undefined;
  guard(caller, () => listen(callbacks, target as EventTarget, type, listener, callback, options));
  return null;
}

function construct([constructor, ...args]: Value[], caller: Caller): Value {
  const callbacks = callbacksOf(caller);
  const passed: Callback[] = [];
  const [target, ...converted] = [constructor, ...args].map((value) =>
    toJs(value, passed, callbacks),
  );
  const made = guard(caller, () =>
    fromJs(Reflect.construct(target as new () => unknown, converted)),
  );
  if (target !== Promise) callbacks.keep(passed);
  return made;
}

function exportFunction(name: string, fn: Value, caller: Caller): null {
  const callbacks = callbacksOf(caller);
  const { exports = {} } = callbacks.execution.options;
  const callback = Object.assign(callbacks.of(fn), { throws: true });
  Object.defineProperty(exports, name, {
    value: callback.js,
    enumerable: true,
    configurable: true,
  });
  callbacks.register(callback, [exports, name], () => delete exports[name]);
  return null;
}

const FUNCTIONS = [
  new Builtin('new(constructor, ...args)', construct),
  checkedFunction('type(value)', [ANY], (value, caller) =>
    value === null ? 'null' : typeof toJs(value, [], callbacksOf(caller)),
  ),
  checkedFunction('instance_of(value, constructor)', [ANY, JS], (value, constructor, caller) =>
    guard(
      caller,
      () =>
        toJs(value, [], callbacksOf(caller)) instanceof (constructor.value as new () => unknown),
    ),
  ),
  checkedFunction('copy(value)', [ANY], (value, caller) =>
    value instanceof JsValue ? guard(caller, () => copyIn(value.value)) : value,
  ),
  checkedFunction('typed_array(kind, array)', [STRING, ARRAY], (kind, array, caller) => {
    if (!Object.hasOwn(TYPED_ARRAYS, kind)) refuseName('kind of typed array', kind, TYPED_ARRAYS);
    return guard(caller, () =>
      fromJs(TYPED_ARRAYS[kind].from(toJs(array, [], callbacksOf(caller)) as never[])),
    );
  }),
  checkedFunction('release(f)', [FN], (fn, caller) => {
    callbacksOf(caller).release(fn);
    return null;
  }),
  checkedFunction('on(target, type, f, flags?)', [JS, STRING, FN, optional(HASH)], on),
  checkedFunction('export(name, f)', [STRING, FN], exportFunction),
  checkedFunction('await(promise)', [ANY], function* (promise) {
    if (!(promise instanceof JsValue)) return promise;
    try {
      return fromJs(yield* wait(Promise.resolve(promise.value)));
    } catch (reason) {
      throw toSimiaError(reason);
    }
  }),
];

export const module = Module.of('js', {
  global: new JsValue(globalThis),
  null: null,
  undefined: new JsValue(undefined),
  ...Object.fromEntries(FUNCTIONS.map((builtin) => [builtin.name, builtin])),
});
