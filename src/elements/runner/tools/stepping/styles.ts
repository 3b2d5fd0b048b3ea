import { css } from 'lit';

export const steppingStyles = css`
  [part='editor'].stepping {
    position: relative;
    flex: none;
    max-height: max(12em, 45vh);
    overflow: auto;
    scrollbar-width: thin;
  }
  .marks {
    --mark: var(--accent);
    position: absolute;
    inset: 0 0 auto;
  }
  .marks.returning {
    --mark: var(--green);
  }
  .marks.failing {
    --mark: var(--simia-error, var(--red));
  }
  .band,
  [part='statement'],
  .gutter > * {
    position: absolute;
  }
  .band {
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
  .returning [part='statement'] {
    border-style: dashed;
  }
  .gutter > * {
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
  .gutter button {
    cursor: pointer;
    touch-action: manipulation;
  }
  @media (hover: hover) {
    .gutter button:hover {
      background: var(--border);
      color: var(--color);
    }
  }
  .gutter button[aria-pressed='true'] {
    background: var(--red);
    color: var(--background);
    font-weight: 700;
    outline-offset: 0;
    forced-color-adjust: none;
  }

  .toolbar.controls {
    flex-wrap: nowrap;
    padding-top: 0;
    border-top: 0;
    white-space: nowrap;
  }
  [part='timeline'] {
    flex: 1;
    min-width: 0;
    height: 28px;
    margin: 0 6px;
    accent-color: var(--accent);
    cursor: pointer;
  }
  .position {
    padding-right: 10px;
    box-sizing: content-box;
    font-variant-numeric: tabular-nums;
    text-align: right;
  }

  [part='variables'] {
    container-type: inline-size;
    position: relative;
    flex: none;
    height: 16em;
    min-height: 4em;
    overflow: auto;
    border-top: 1px solid var(--border);
    font-size: calc(var(--size) * 0.93);
    resize: vertical;
    scrollbar-width: thin;
  }
  [part='variables'] :is(ol, dl, dd) {
    margin: 0;
    padding: 0;
  }
  [part='variables'] li {
    display: grid;
    grid-template-columns: 11em minmax(0, 1fr);
    align-items: baseline;
    gap: 2px 12px;
    min-height: calc(1.55em + 13px);
    padding: 5px 14px 5px 11px;
    border-bottom: 1px solid color-mix(in srgb, var(--border) 55%, transparent);
    border-left: 3px solid transparent;
  }
  [part='variables'] [aria-current] {
    border-left-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 5%, transparent);
  }
  .call {
    padding: 1px 0;
    overflow-wrap: anywhere;
  }
  .call b {
    font-weight: 600;
  }
  [part='variables'] small,
  .returned > dt,
  .gap button {
    color: var(--dim);
    font:
      0.92em system-ui,
      sans-serif;
    white-space: nowrap;
  }
  [part='variables'] dl {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 4px 18px;
  }
  .entry {
    display: flex;
    align-items: baseline;
    gap: 7px;
    max-width: 100%;
  }
  .entry > dt {
    flex: none;
    max-width: 50%;
    overflow-wrap: anywhere;
  }
  .entry:not(:has(details, .cells)) > dt {
    max-width: 16ch;
  }
  .entry > dd {
    min-width: 0;
  }
  .changed > dt {
    font-weight: 700;
  }
  .shadowed > dt {
    color: var(--dim);
  }
  .value {
    display: inline-block;
    min-width: calc(2ch + 12px);
    max-width: 100%;
    padding: 0 5px;
    border: 1px solid var(--border);
    border-radius: 5px;
    background: var(--background);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  .value:not(summary > *) {
    text-align: center;
  }
  .value.code {
    padding: 0;
    border-color: transparent;
    background: none;
  }
  .value.code,
  .value.code * {
    color: var(--dim);
  }
  .shadowed .value {
    border-style: dashed;
  }
  .value.fresh,
  .returned > dd > .value,
  .returned > dd > details > summary > .value {
    --mark: var(--yellow);
    position: relative;
    border-color: var(--mark);
    background: color-mix(in srgb, var(--mark) 10%, var(--background));
    outline: 1px solid var(--mark);
    font-weight: 700;
  }
  .entry.returned * {
    --mark: var(--green) !important;
  }
  .entry.returned > dt {
    color: var(--green);
    font-weight: 600;
  }
  .cells {
    display: inline-flex;
    flex-wrap: wrap;
    padding-left: 1px;
  }
  .cells .value {
    position: relative;
    margin: 0 0 1.15em -1px;
    border-radius: 0;
  }
  .cells .fresh {
    z-index: 1;
  }
  .cells .value:first-child {
    border-radius: 5px 0 0 5px;
  }
  .cells .value:last-child {
    border-top-right-radius: 5px;
    border-bottom-right-radius: 5px;
  }
  .cells .value::after {
    content: attr(data-index);
    position: absolute;
    inset: 100% 0 auto;
    color: var(--dim);
    font-size: 0.72em;
    font-weight: 400;
    line-height: 1.7;
  }
  [part='variables'] summary {
    position: relative;
    padding-left: 14px;
    list-style: none;
    cursor: pointer;
  }
  [part='variables'] summary::-webkit-details-marker {
    display: none;
  }
  [part='variables'] summary::before {
    content: '';
    position: absolute;
    top: 0.6em;
    left: 1px;
    width: 6px;
    height: 6px;
    border: solid var(--dim);
    border-width: 0 1.5px 1.5px 0;
    rotate: -45deg;
  }
  [part='variables'] [open] > summary::before {
    rotate: 45deg;
  }
  [part='variables'] .parts {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 3px;
    margin: 4px 0 2px 4px;
    padding-left: 10px;
    border-left: 1px solid var(--border);
  }
  .parts > .entry > dt {
    color: var(--dim);
  }
  .gap button {
    grid-column: 1 / -1;
    min-height: 24px;
    border: 1px dashed var(--border);
    border-radius: 5px;
    background: none;
    cursor: pointer;
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  @container (max-width: 34em) {
    [part='variables'] li {
      display: flex;
      flex-wrap: wrap;
    }
    [part='variables'] li > * {
      max-width: 100%;
    }
    .gap button {
      flex: 1;
    }
  }
`;
