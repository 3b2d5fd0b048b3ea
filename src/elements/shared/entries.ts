import { html, nothing, type TemplateResult } from 'lit';
import { resultOf, STOPPED, type Io, type Result } from '../../process/program.js';
import { repl } from '../../process/repl.js';

import type { Prompt } from '../../process/streams.js';
import { complete } from '../console/keys.js';
import { attribute } from './config.js';
import { pageParsed, whenSeen } from './dom.js';
import type { SimiaElement } from './element.js';
import type { Job } from './runs.js';

/** Besides text, a program that shows its own prompt can be started (undefined), or have its input ended (null). */
export type Entry = string | null | undefined;

interface Turn {
  readonly entry: Entry;
  resolve?(result: Result): void;
}

/** What makes one element's prompt differ from another's. */
export interface Dialogue {
  /** Unless `data-greeting` gives another. */
  greeting(): string;
  prompt(): Prompt;
  /** What is entered for the reader when the element first comes into view. */
  opening(): Promise<(string | undefined)[]>;
  job(entry: Entry): Job;
  /** Whether an empty line, and the end of input, are entries too. */
  takesAnyLine?(): boolean;
}

/** The loop at the prompt of a REPL or a terminal. It takes what the reader types, and what `run` is given. */
export class Entries {
  readonly #scripted: Turn[] = [];
  #current?: Turn;

  #reading?: AbortController;
  #started = false;
  #seen = false;

  constructor(
    readonly host: SimiaElement,
    readonly dialogue: Dialogue,
  ) {}

  /** Enters text at the element's own prompt, after whatever is under way. */
  enter(entry: string | undefined): Promise<Result> {
    if (entry?.trim() === '') return Promise.resolve(resultOf(0));
    return new Promise((resolve) => {
      this.#scripted.push({ entry, resolve });
      void pageParsed().then(() => this.start());
    });
  }

  /** Starts the loop, or has it show its prompt afresh. */
  start(): void {
    this.#reading?.abort();
    if (this.#started) return;
    this.#started = true;
    this.#greet();
    const stdin = { readLine: (prompt: Prompt) => this.#next(prompt) };
    void repl({ prompt: this.dialogue.prompt, evaluate: (source) => this.#evaluate(source) })({
      stdin,
    } as Io);
  }

  openWhenSeen(signal: AbortSignal): void {
    if (this.#seen) return;
    whenSeen(this.host, signal, () => {
      this.#seen = true;
      this.open();
    });
  }

  open(): void {
    if (!this.#seen) return;
    this.dialogue.opening().then(
      (entries) => entries.forEach((entry) => this.enter(entry)),
      (error) => this.host.complain(error),
    );
  }

  cancel(): void {
    for (const { resolve } of this.#scripted.splice(0)) resolve?.(resultOf(STOPPED));
  }

  reset(): void {
    const { host } = this;
    host.stop();
    host.console.discard();
    host.clear();
    if (this.#started) this.#greet();
    this.#reading?.abort();
    this.open();
  }

  #greet(): void {
    const greeting = attribute(this.host, 'greeting') ?? this.dialogue.greeting();
    if (greeting) this.host.console.output.write(greeting + '\n', 'detail');
  }

  /** The buttons that stand in for keys on a phone. */
  toolbar(): TemplateResult {
    const { host } = this;
    const { console, state } = host;
    const keepFocus = (event: Event): void => event.preventDefault();
    return html`<div part="toolbar" class="toolbar" @mousedown=${keepFocus}>
      ${host.button('previous', () => console.recall(1), true, '↑')}
      ${host.button('next', () => console.recall(-1), true, '↓')}
      ${host.button('complete', () => void complete(console))}
      <span part="status" class="status">${state === 'idle' ? '' : host.word(state)}</span>
      ${state === 'waiting' ? host.button('end', () => console.endInput()) : nothing}
      ${host.button('clear', () => host.clear())}
      ${host.button('stop', () => host.stop(), host.runs.canStop)}
    </div>`;
  }

  /** The loop's input. It never ends, and each entry gets streams of its own. */
  async #next(prompt: Prompt): Promise<string> {
    const { console } = this.host;
    this.#current = this.#scripted.shift();
    if (!this.#current) {
      const { signal } = (this.#reading = new AbortController());
      const entry = await console.input(signal).readLine(prompt);
      const counts = this.dialogue.takesAnyLine?.()
        ? entry !== null || !signal.aborted
        : entry?.trim();
      if (counts) this.#current = { entry };
    } else if (typeof this.#current.entry === 'string') {
      const { entry } = this.#current;
      const { entries } = console.history(prompt.history);
      if (!entries.includes(entry)) entries.push(entry);
      if (prompt.label) console.output.endLine();
      console.echo(entry, prompt);
      console.output.write('\n');
    }
    return this.#current?.entry ?? '';
  }

  async #evaluate(source: string): Promise<undefined> {
    if (!this.#current) return;
    const { entry, resolve } = this.#current;
    const result = await this.host.runs.perform(source, this.dialogue.job(entry));
    resolve?.(result);
  }
}
