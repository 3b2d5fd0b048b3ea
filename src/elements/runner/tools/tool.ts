/** The seam between a runner and its tools: the features that only some snippets have. */
import type { BackendConfig, RunIo } from '../../backends/backend.js';
import type { SimiaElement } from '../../base/element.js';
import type { Job, State } from '../../base/run-controller.js';
import type { Toolbar } from '../../base/toolbar.js';
import type { Child } from '../../page/dom.js';
import type { RunnerData } from '../attributes.js';
import type { Form } from '../forms.js';
import type { RunnerSource } from '../runner-source.js';

/** What a tool may use of its runner. */
export interface ToolHost {
  readonly element: SimiaElement<RunnerData> & { readonly form: Form };
  readonly source: RunnerSource;
  readonly toolbar: Toolbar;
  /** One run of the snippet, as the Run button would ask for it. A tool may wrap it. */
  job(): Job;
}

export interface Tool {
  /** These two take the place of the runner's own, if they are set. */
  readonly state?: State;
  readonly form?: Form;
  /** The runner's attributes or children are new. */
  markupChanged?(): void;
  /** Its buttons in the toolbar, after Run. Asked for at each drawing, as `panels` is. */
  buttons?(): Child[];
  /** What it shows between the toolbar and the output. */
  panels?(): Child[];
  /** The reader has pressed Run. True if the tool has dealt with that. */
  takesRun?(): boolean;
  /** The output has been cleared, as Reset does. */
  cleared?(): void;
  /** The runner has been put back as it first loaded, and its output will be cleared once more after its runs. */
  reset?(): void;
  /** Changes how the runner's code is run. */
  configure?(config: BackendConfig): BackendConfig;
  /** Does what must come before a run's program, as part of that run. */
  prepare?(io: RunIo): Promise<void>;
}
