import { h, render, type ComponentChild } from 'preact';
import type { Execution } from '../../engine/execution.js';
import type { Workspace } from '../../engine/workspace.js';
import { fail } from '../../language/errors.js';
import { Hash } from '../../language/values/hash.js';
import { toText } from '../../language/values/text.js';
import { isCallable, type Value } from '../../language/values/values.js';
import { Call, type Task } from '../../language/vm/task.js';
import { keepAliveDuring, callLoosely, invoke } from '../invoke.js';
import { FRAGMENT, toChildren, UiElement, type Child } from './element.js';
import { adoptStyles } from './styles.js';

/** What a handler is told: plain data, with no way back to the page. */
function describe(event: Event): Hash {
  const target = event.currentTarget as HTMLInputElement;
  const { value, checked = null } = target;
  const { key, clientX, clientY } = event as Partial<KeyboardEvent & PointerEvent>;
  const { left, top } = target.getBoundingClientRect();
  const offset = (at: number | undefined, from: number): Value =>
    at === undefined ? null : Math.round(at - from) + 0;
  const text = (given: unknown): Value => (typeof given === 'string' ? toText(given) : null);
  return new Hash(
    ['value', 'checked', 'key', 'x', 'y'],
    [text(value), checked, text(key), offset(clientX, left), offset(clientY, top)],
  );
}

export function* redrawAll(execution: Execution): Task<null> {
  for (const view of [...execution.workspace.retainers])
    if (view instanceof View && isCallable(view.content)) yield* view.draw(execution);
  return null;
}

/** A place in the output that `ui.show` draws in. Its handlers keep their program alive. */
export class View {
  readonly #node = document.createElement('div');
  #tree: UiElement | undefined;
  #closed = false;
  /** The program that answers its events, while it has handlers. */
  #owner?: { execution: Execution; release(): void };

  constructor(
    readonly content: Value,
    readonly workspace: Workspace,
  ) {
    this.#node.className = 'view';
    this.#node.part.add('view');
  }

  static *show(content: Value, execution: Execution): Task<null> {
    const { stdout, workspace } = execution;
    if (!stdout.display) fail('`ui.show` needs a screen, and this output goes to a pipe or a file');
    const view = new View(content, workspace);
    yield* view.draw(execution);
    workspace.retainers.add(view);
    stdout.display(view.#node, () => view.#close());
    adoptStyles(view.#node);
    return null;
  }

  retained(): Value[] {
    return [this.content, this.#tree ?? null];
  }

  /** `execution` is the program that draws, which need not be the one that showed the view. */
  *draw(execution: Execution): Task<void> {
    const content = isCallable(this.content) ? yield new Call(this.content, []) : this.content;
    if (this.#closed) return;
    this.#tree = new UiElement('div', {}, toChildren([content]));
    let listens = false;
    const convert = (child: Child): ComponentChild => {
      if (typeof child === 'string') return child;
      const props = { ...child.attributes };
      for (const [name, handler] of Object.entries(child.handlers)) {
        props[name] = (event: Event) => this.#handle(handler, event);
        listens = true;
      }
      const children = child.children.map(convert);
      if (child.tag !== FRAGMENT) return h(child.tag, props, children);
      return children.length ? children : null;
    };
    render(this.#tree.children.map(convert), this.#node);
    if (listens) this.#owner ??= this.#adopt(execution);
    else this.#disown();
  }

  #adopt(execution: Execution): { execution: Execution; release(): void } {
    const release = execution.keepAlive();
    execution.signal.addEventListener(
      'abort',
      () => this.#owner?.release === release && this.#close(),
    );
    return { execution, release };
  }

  #disown(): void {
    const owner = this.#owner;
    this.#owner = undefined;
    owner?.release();
  }

  #handle(handler: Value, event: Event): void {
    const execution = this.#owner?.execution;
    if (!execution) return;
    const data = describe(event);
    function* respond(owner: Execution): Task {
      yield* callLoosely(handler, [data]);
      return yield* redrawAll(owner);
    }
    keepAliveDuring(execution, () => invoke(execution, respond(execution)));
  }

  /** What was drawn stays, with its controls turned off. */
  #close(): void {
    this.#closed = true;
    this.workspace.retainers.delete(this);
    this.#disown();
    for (const control of this.#node.querySelectorAll('button,input,select,textarea'))
      control.setAttribute('disabled', '');
  }
}
