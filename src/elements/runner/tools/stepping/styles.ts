import { css } from '../../../base/css.js';

/** The marks in the code, and the row of controls. */
export const steppingStyles = css`
  [part='editor'].stepping {
    position: relative;
    flex: none;
    max-height: max(12em, 45vh);
    overflow: auto;
    scrollbar-width: thin;
  }
  .stepping > .marks {
    --mark: var(--accent);
    position: absolute;
    inset: 0 0 auto;
  }
  .stepping > .marks.returning {
    --mark: var(--green);
  }
  .stepping > .marks.failing {
    --mark: var(--simia-error, var(--red));
  }
  .marks .band,
  [part='statement'],
  .marks .gutter > * {
    position: absolute;
  }
  .marks .band {
    border-left: 3px solid var(--mark);
    background: color-mix(in srgb, var(--mark) 6%, transparent);
  }
  [part='statement'] {
    box-sizing: content-box;
    margin: -2px -3px;
    padding: 1px 2px;
    border: 1px solid var(--mark);
    border-radius: 4px;
    background: color-mix(in srgb, var(--mark) 6%, transparent);
  }
  .stepping > .marks.returning [part='statement'] {
    border-style: dashed;
  }
  .marks .gutter > * {
    left: 4px;
    width: calc(var(--size) * 2.5 - 10px);
    height: calc(var(--size) * 1.55);
    padding: 0 4px 0 0;
    border: 0;
    border-radius: 4px 10px 10px 4px;
    background: none;
    color: var(--dim);
    font: inherit;
    font-size: 0.8em;
    line-height: calc(var(--size) * 1.55);
    text-align: right;
    white-space: nowrap;
    cursor: default;
    user-select: none;
  }
  .marks .gutter button {
    cursor: pointer;
    touch-action: manipulation;
  }
  @media (hover: hover) {
    .marks .gutter button:hover {
      background: var(--border);
      color: var(--color);
    }
  }
  .marks .gutter button[aria-pressed='true'] {
    background: var(--red);
    color: var(--background);
    font-weight: 700;
    outline-offset: 0;
    forced-color-adjust: none;
  }

  :host([state='paused']) .status {
    color: var(--yellow);
    font-style: italic;
  }
  .toolbar.controls {
    flex-wrap: nowrap;
    padding-top: 0;
    border-top: 0;
    white-space: nowrap;
  }
  [part='timeline'] {
    flex: 1 0 7em;
    min-width: 0;
    height: 28px;
    margin: 0 6px;
    accent-color: var(--accent);
    cursor: pointer;
  }
  .controls .position {
    padding-right: 10px;
    box-sizing: content-box;
    font-variant-numeric: tabular-nums;
    text-align: right;
    white-space: normal;
  }
  .controls button {
    flex: none;
  }
  @container (max-width: 36em) {
    .toolbar.controls button {
      padding: 0 6px;
    }
  }
`;
