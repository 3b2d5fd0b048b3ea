import { css } from '../../../base/css.js';

export const exerciseStyles = css`
  [part='checks'] {
    padding: 12px 14px;
    border-top: 1px solid var(--border);
    font:
      var(--size) / 1.45 system-ui,
      sans-serif;
    overflow-wrap: anywhere;
  }
  [part='checks'] .summary {
    margin: 0;
    font-weight: 600;
  }
  [part='checks'] ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  [part='checks'] li {
    --verdict: var(--dim);
    display: grid;
    grid-template-columns: 1.4em minmax(0, 1fr) auto;
    align-items: baseline;
    margin-top: 6px;
  }
  [part='checks']:not(.stale) .passed {
    --verdict: var(--green);
  }
  [part='checks']:not(.stale) .unpassed {
    --verdict: var(--simia-error, var(--red));
  }
  [part='checks'] :is(.mark, .verdict) {
    color: var(--verdict);
    font-weight: 600;
  }
  [part='checks'] .verdict {
    padding-left: 12px;
    font-size: 13px;
  }
  [part='checks'] .reason {
    grid-column: 2 / -1;
    margin-top: 4px;
    padding: 6px 10px;
    border-radius: 6px;
    background: var(--surface);
    font: 13px / 1.55
      var(--simia-font, ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace);
    white-space: pre-wrap;
  }
  [part='checks'].solved .summary {
    color: var(--green);
  }
  [part='checks'].stale {
    color: var(--dim);
  }
`;

export const solutionStyles = css`
  [part='revealed'] {
    padding: 8px 14px;
    border-top: 1px solid var(--border);
    box-shadow: inset 3px 0 var(--accent);
    font:
      13px / 1.45 system-ui,
      sans-serif;
  }
`;
