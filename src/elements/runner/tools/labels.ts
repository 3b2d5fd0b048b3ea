import { CHECK_MESSAGES } from '../../../exercises/messages.js';

/** The tools' words, which join those of base/labels.ts when the tools are downloaded. */
export const TOOL_LABELS = {
  // Stepping
  step: 'Step',
  paused: 'Paused',
  back: 'Back',
  over: 'Step over',
  timeline: 'Steps so far',
  position: '{step} of {steps}',
  variables: 'Calls and their variables',
  toplevel: 'top level',
  line: 'line {line}',
  returns: 'returns',
  changed: 'changed',
  shadowed: 'shadowed',
  captured: 'captured',
  length: 'length {length}',
  calls: '{count} more calls',
  breakpoints: 'Lines to pause at',
  breakpoint: 'Pause at line {line}',
  upcoming: 'Line {line}, in {name}: {code}',
  returning: 'Line {line}: {name} returns {value}',
  became: '{name} is {value}',
  held: 'Waiting for a snippet that is paused. Run that to its end, or stop it.',

  // Exercises
  check: 'Check',
  solution: 'Solution',
  revealed: 'This is the author’s solution.',
  checking: 'Checking…',
  checked: '{passed} of {total} passed',
  stale: 'The code has changed. Check it again.',
  passed: 'Passed',
  unpassed: 'Failed',
  unchecked: 'Waiting',
  ...CHECK_MESSAGES,

  // Share links
  share: 'Share',
  shared: 'Link copied. It opens this page with this code.',
  uncopied: 'The browser did not let the link be copied. Copy it from here:',
  link: 'Link to this code',
  unshareable: 'This code is too long for a link, which holds up to 256 KB.',
  linked: 'This code came from a link, and is not the author’s. Read it before you run it.',
  unrunnable:
    'This code came from a link, and is not the author’s. It can be read and copied, but not run here.',
  moved: 'The page has changed since the link was made, so it may be for another snippet.',
  kept: 'Your own edit is kept.',
  reopen: 'Show the link’s code',
  unplaced: 'The snippet that this link was made for is not on the page.',
  uneditable: 'This snippet cannot be edited, so the link’s code is not shown.',
  damaged: 'This link is damaged or cut short. Ask for it again, and copy all of it.',
  oversized: 'This link holds more than 256 KB, so it was not opened.',
  later: 'This link was made by a later version of this page. Reload the page, and try again.',
  unconfined:
    'Code from a link does not run in {name}, where it could act for you on this site. If you trust it, copy it, press Reset, and paste it in.',
};
