import {
  checkedOf,
  nameOf,
  type Check,
  type Checked,
  type CheckResult,
} from '../../../../exercises/check.js';
import type { Located } from '../../../../language/errors.js';
import type { Translate } from '../../../base/labels.js';
import { create, setText } from '../../../page/dom.js';

/** The console's announcer keeps this many characters, from the end. Here the start matters most. */
const MAX_ANNOUNCED = 600;

const MARKS = { passed: '✓', unpassed: '✗', unchecked: '…' };

/** The results of checking one answer, as they come in, and the list that shows them. */
export class Report {
  /** The first error at a line of the answer. */
  error?: Located;
  readonly #label: Translate;
  readonly #results: CheckResult[] = [];
  readonly #summary = create('p', { class: 'summary' });
  // Safari takes a list with no bullets for no list.
  readonly #list = create('ul', { role: 'list' });
  readonly #node = create('div', { part: 'checks' }, this.#summary, this.#list);
  #isOutdated = false;

  constructor(
    readonly checks: readonly Check[],
    public answer: string,
    label: Translate,
  ) {
    this.#label = label;
    for (const [index, check] of checks.entries())
      this.#list.append(this.#row(nameOf(check, index, label), 'unchecked'));
  }

  get checked(): Checked {
    return checkedOf(this.#results.map((result) => ({ ...result })));
  }

  /** The count, and then each check that failed. */
  get announcement(): string {
    const failures = this.#results
      .filter(({ ok }) => !ok)
      .map(({ name, message }) => `${this.#label('unpassed')}: ${name}\n${message}`);
    return [this.#count, ...failures].join('\n').slice(0, MAX_ANNOUNCED);
  }

  add(result: CheckResult, error?: Located): void {
    const { name, ok, message } = result;
    const row = this.#row(name, ok ? 'passed' : 'unpassed', message);
    this.#list.children[this.#results.push(result) - 1].replaceWith(row);
    this.error ??= error;
  }

  /** Fails the checks that have no result, for this reason. */
  end(message = this.#label('interrupted')): Checked {
    for (const [index, check] of this.checks.entries()) {
      if (!this.#results[index])
        this.add({ name: nameOf(check, index, this.#label), ok: false, message });
    }
    return this.checked;
  }

  /** The answer has changed, where `draw` is not told of that. */
  outdate(): void {
    this.#isOutdated = true;
  }

  /** `code` is the answer as it is now. */
  draw(code = this.answer): HTMLElement | undefined {
    if (!this.checks.length) return undefined;
    const isStale = this.#isOutdated || code !== this.answer;
    const isDone = this.#results.length === this.checks.length;
    this.#node.className = isStale
      ? 'stale'
      : checkedOf(this.#results).ok && isDone
        ? 'solved'
        : '';
    setText(
      this.#summary,
      isStale ? this.#label('stale') : isDone ? this.#count : this.#label('checking'),
    );
    return this.#node;
  }

  get #count(): string {
    const passed = this.#results.filter(({ ok }) => ok).length;
    return this.#label('checked', { passed, total: this.checks.length });
  }

  #row(name: string, verdict: keyof typeof MARKS, message = ''): HTMLElement {
    const row = create(
      'li',
      { class: verdict },
      create('span', { class: 'mark', 'aria-hidden': 'true' }, MARKS[verdict]),
      create('span', { dir: 'auto' }, name),
      ' ',
      create('span', { class: 'verdict' }, this.#label(verdict)),
    );
    if (message) row.append(' ', create('div', { class: 'reason' }, message));
    return row;
  }
}
