import type { Check, Checked } from '../../../../exercises/check.js';
import { addStyles } from '../../../../modules/stylesheets.js';
import { resultOf, STOPPED } from '../../../../process/program.js';
import type { RunIo } from '../../../backends/backend.js';
import { select } from '../../../base/attribute-types.js';
import type { Child } from '../../../page/dom.js';
import type { Tool, ToolHost } from '../tool.js';
import { checksOf } from '../written.js';
import { Report } from './report.js';
import { exerciseStyles } from './styles.js';

declare global {
  interface HTMLElementEventMap {
    'simia-checked': CustomEvent<Checked>;
  }
}

/** The Check button, and the list of results. Checking is one run of the runner, so Stop ends it. */
export class Exercise implements Tool {
  readonly #host: ToolHost;
  #checks: Check[] = [];
  #report?: Report;
  /** Calls of `check` that have yet to end. */
  #pending = 0;

  constructor(host: ToolHost) {
    this.#host = host;
  }

  markupChanged(): void {
    const { element } = this.#host;
    // A finished program takes no answer.
    const checks = element.backend.kind.isStandalone ? [] : checksOf(element);
    if (JSON.stringify(checks) !== JSON.stringify(this.#checks)) this.#report = undefined;
    this.#checks = checks;
    if (checks.length && element.shadowRoot) addStyles(element.shadowRoot, exerciseStyles.cssText);
  }

  buttons(): Child[] {
    const { element, toolbar } = this.#host;
    const press = (): void => {
      element.stop();
      void this.check();
    };
    return this.#checks.length ? [toolbar.button('check', press, { enabled: !this.#pending })] : [];
  }

  panels(): Child[] {
    const { element, source } = this.#host;
    return [this.#report?.draw(element.form.inputIsCode ? undefined : source.draft.text)];
  }

  cleared(): void {
    this.#report = undefined;
    this.#host.element.refresh();
  }

  async check(): Promise<Checked> {
    const { element, source } = this.#host;
    const job = this.#host.job();
    let report: Report | undefined;
    this.#pending++;
    element.refresh();
    await element.runs.run({
      begin: () => {
        const code = job.begin();
        this.markupChanged();
        this.#report = report = new Report(this.#checks, code, element.label);
        return code;
      },
      execute: async (io) => {
        this.#refuseLinkedCode();
        await this.#runChecks(report!, io);
        // Some languages refuse only once they have been downloaded.
        this.#refuseLinkedCode();
        return resultOf(io.signal.aborted ? STOPPED : +!report!.checked.ok);
      },
      end: (result) => {
        // Checks that fail are no fault of the run.
        job.end!(result.error || result.exitCode === STOPPED ? result : resultOf(0));
        if (!report) return;
        report.end(result.error?.message);
        if (report !== this.#report) return;
        if (report.answer === source.draft.text) source.box.mark({ error: report.error });
        element.console.announcer.add(report.announcement);
      },
    });
    this.#pending--;
    element.refresh();
    // It was stopped before its turn came.
    if (!report) return new Report(this.#checks, '', element.label).end();
    const options = { detail: report.checked, bubbles: true, composed: true };
    element.dispatchEvent(new CustomEvent('simia-checked', options));
    return options.detail;
  }

  /** Code that may not run is no wrong answer, so it gets the reason and no list. */
  #refuseLinkedCode(): void {
    const { element } = this.#host;
    const { kind } = element.backend;
    if (!kind.refusesLinks?.() || !element.backendConfig().permissions.isFromLink) return;
    this.#report = undefined;
    throw new Error(element.label('unconfined', { name: kind.name }));
  }

  async #runChecks(report: Report, io: RunIo): Promise<void> {
    const { element, source } = this.#host;
    const [{ checkAnswer }, path] = await io.load(
      Promise.all([import('./checking.js'), source.load(), element.backend.load()]),
    );
    if (element.form.inputIsCode) {
      const outdate = (): void => (report.outdate(), element.refresh());
      select(element, element.data.input!)?.addEventListener('input', outdate, { once: true });
    } else report.answer = source.draft.text;
    await checkAnswer(element, report, path, io);
  }
}
