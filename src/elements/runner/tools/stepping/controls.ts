import type { Stepper } from '../../../../engine/stepping/stepper.js';
import type { Translate } from '../../../base/labels.js';
import { Toolbar } from '../../../base/toolbar.js';
import { create, setText } from '../../../page/dom.js';

interface Actions {
  over(): void;
  seek(number: number): void;
}

/** The row under the toolbar: Step over and the slider. On the screen, steps count from 1. */
export class Controls {
  readonly #row: Toolbar;
  readonly #slider = create('input', { type: 'range', part: 'timeline' });
  readonly #position = create('span', { class: 'position', 'aria-hidden': 'true' });
  readonly #label: Translate;
  readonly #actions: Actions;

  constructor(label: Translate, actions: Actions) {
    this.#label = label;
    this.#actions = actions;
    this.#row = new Toolbar(label);
    this.node.removeAttribute('part');
    this.node.classList.add('controls');
    this.#slider.addEventListener('input', (event) => {
      // The page would take it for an edit.
      event.stopPropagation();
      actions.seek(this.#slider.valueAsNumber - 1);
    });
  }

  get node(): HTMLElement {
    return this.#row.node;
  }

  draw({ first, last, moment }: Stepper, description: string): void {
    const [row, slider, label] = [this.#row, this.#slider, this.#label];
    const position = label('position', { step: moment.number + 1, steps: last + 1 });
    Object.assign(slider, { min: first + 1, max: last + 1, value: moment.number + 1 });
    slider.setAttribute('aria-label', label('timeline'));
    slider.setAttribute('aria-valuetext', `${position}. ${description}`);
    // As wide as it can get, so that the slider keeps its length while it is dragged.
    const most = Math.max(last + 1, 99);
    this.#position.style.flexBasis = `${label('position', { step: most, steps: most }).length}ch`;
    row.show(
      row.button('over', this.#actions.over, { enabled: !moment.result }),
      slider,
      setText(this.#position, position),
    );
  }
}
