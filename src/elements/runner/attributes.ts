import { selector, text, toggle, words, type DataOf } from '../base/attribute-types.js';
import { COMMON_ATTRIBUTES } from '../base/attributes.js';

export const RUNNER_ATTRIBUTES = {
  ...COMMON_ATTRIBUTES,
  /** A selector for the element whose value is standard input, or the program if there is no other. */
  input: selector((found) => found.matches('[type=password]') && 'is a password field.'),
  /** A selector for the element that gets the output, as text or as its `value`. */
  output: selector(
    // Text in these would be code, or a style.
    (found) => found.matches('script,style,iframe,head') && 'cannot hold output.',
  ),
  /** The events of the input element that start a run; `change` by default. */
  on: words,
  /** Runs a snippet when it first comes into view. */
  autorun: toggle(),
  /** The snippet cannot be edited. */
  readonly: toggle(),
  /** Adds a Step button to a simia snippet. */
  step: toggle(),
  /** Adds a Share button, which copies a link to the reader's code. */
  share: toggle(),
  /** With `data-href`: runs it off the page, with no DOM. Stop works, but in WebKit a loop that calls nothing spins on. */
  worker: toggle(),
  // Marks a runner that was made from a code block. If the script tag's selector is wrong, it is
  // copied here, so that a runner shows the message.
  enhance: {
    ...text,
    problem: (value: string, element: Element) => !!value && selector().problem!(value, element),
  },
};

export type RunnerData = DataOf<typeof RUNNER_ATTRIBUTES>;
