/** The tools' words, which join those of base/labels.ts when the tools are downloaded. */
export const TOOL_LABELS = {
  // Stepping
  step: 'Step',
  paused: 'Paused',

  // Exercises
  check: 'Check',

  // Share links
  share: 'Share',
};
