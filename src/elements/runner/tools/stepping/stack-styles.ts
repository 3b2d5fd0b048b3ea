import { css } from '../../../base/css.js';

/** Every rule names the part, since a program's own views may use the same classes. */
export const stackStyles = css`
  [part='variables'] {
    container-type: inline-size;
    position: relative;
    flex: none;
    /* With its border, and a pixel for rounding. */
    height: min(var(--rows, 0px) + 2px, 16em);
    min-height: calc(1.55em + 15px);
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
  [part='variables'] .call {
    padding: 1px 0;
    overflow-wrap: anywhere;
  }
  [part='variables'] .call b {
    font-weight: 600;
  }
  [part='variables'] small,
  [part='variables'] .returned > dt,
  [part='variables'] .gap button {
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
  [part='variables'] .entry {
    display: flex;
    align-items: baseline;
    gap: 7px;
    max-width: 100%;
  }
  [part='variables'] .entry > dt {
    flex: none;
    max-width: 50%;
    overflow-wrap: anywhere;
  }
  [part='variables'] .entry:not(:has(details, .cells)) > dt {
    max-width: 16ch;
  }
  [part='variables'] .entry > dd {
    min-width: 0;
  }
  [part='variables'] .changed > dt {
    font-weight: 700;
  }
  [part='variables'] .shadowed > dt {
    color: var(--dim);
  }
  [part='variables'] .value {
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
  /* Beside a value that wraps, the name stands on its first line. */
  [part='variables'] .value:not(.cells > *) {
    margin-top: -1px;
    vertical-align: top;
  }
  [part='variables'] .value:not(summary > *) {
    text-align: center;
  }
  [part='variables'] .value.code {
    padding: 0;
    border-color: transparent;
    background: none;
  }
  [part='variables'] .value.code,
  [part='variables'] .value.code * {
    color: var(--dim);
  }
  [part='variables'] .shadowed .value {
    border-style: dashed;
  }
  [part='variables'] .value.fresh,
  [part='variables'] .returned > dd > .value,
  [part='variables'] .returned > dd > details > summary > .value {
    --mark: var(--yellow);
    --tint: #ffc83d;
    position: relative;
    border-color: var(--mark);
    background: color-mix(in srgb, var(--tint) 16%, var(--background));
    outline: 1px solid var(--mark);
    font-weight: 700;
  }
  [part='variables'] .entry.returned * {
    --mark: var(--green) !important;
    --tint: #3ddc84 !important;
  }
  [part='variables'] .entry.returned > dt {
    color: var(--green);
    font-weight: 600;
  }
  [part='variables'] .cells {
    display: inline-flex;
    flex-wrap: wrap;
    padding-left: 1px;
  }
  [part='variables'] .cells .value {
    position: relative;
    margin: 0 0 1.15em -1px;
    border-radius: 0;
  }
  [part='variables'] .cells .fresh {
    z-index: 1;
  }
  [part='variables'] .cells .value:first-child {
    border-radius: 5px 0 0 5px;
  }
  [part='variables'] .cells .value:last-child {
    border-top-right-radius: 5px;
    border-bottom-right-radius: 5px;
  }
  [part='variables'] .cells .value::after {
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
  [part='variables'] .parts > .entry > dt {
    color: var(--dim);
  }
  [part='variables'] .gap button {
    grid-column: 1 / -1;
    min-height: 24px;
    border: 1px dashed var(--border);
    border-radius: 5px;
    background: none;
    cursor: pointer;
  }
  [part='variables'] .unseen {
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
    [part='variables'] .gap button {
      flex: 1;
    }
  }
`;
