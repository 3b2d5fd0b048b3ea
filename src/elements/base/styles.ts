import { css } from './css.js';

/** The frame, the palette and the toolbar. `all: initial` keeps the page's own styles out. */
export const frameStyles = css`
  /* On a page with no doctype, a block would let the frame take the window's height. */
  :host {
    display: flex;
    flex-direction: column;
    margin: 1em 0;
    min-width: 0;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  * {
    box-sizing: border-box;
  }
  .light {
    --_background: #fbfcfd;
    --_surface: #f1f3f6;
    --_color: #1f2430;
    --_muted: #5b6472;
    --_border: #d5dae1;
    --red: #b9202c;
    --green: #116d35;
    --yellow: #8f4a00;
    --blue: #0b56bd;
    --magenta: #7a35c4;
    --cyan: #086a7c;
  }
  .dark {
    --_background: #14171f;
    --_surface: #1c202b;
    --_color: #e2e6ee;
    --_muted: #9aa4b5;
    --_border: #333a49;
    --red: #ff8f94;
    --green: #86dba0;
    --yellow: #f5bb73;
    --blue: #85b8ff;
    --magenta: #cfa6ff;
    --cyan: #72d4e4;
  }
  .frame {
    all: initial;
    --background: var(--simia-background, var(--_background));
    --surface: var(--simia-surface, var(--_surface));
    --color: var(--simia-color, var(--_color));
    --dim: var(--simia-muted, var(--_muted));
    --border: var(--simia-border, var(--_border));
    --accent: var(--simia-accent, var(--blue));
    --size: var(--simia-font-size, 14px);
    display: flex;
    flex-direction: column;
    position: relative;
    box-sizing: border-box;
    height: 100%;
    overflow: hidden;
    visibility: inherit;
    direction: ltr;
    border: 1px solid var(--border);
    border-radius: var(--simia-radius, 10px);
    background: var(--background);
    color: var(--color);
    font: var(--size) / 1.55
      var(--simia-font, ui-monospace, 'SF Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace);
    font-variant-ligatures: none;
    tab-size: 4;
    -webkit-text-size-adjust: 100%;
    color-scheme: light;
  }
  .frame.dark {
    color-scheme: dark;
  }
  .frame:focus-within {
    border-color: var(--accent);
  }
  .toolbar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px;
    padding: 5px 6px;
    border-top: 1px solid var(--border);
    background: var(--surface);
    color: var(--dim);
    font:
      13px / 1.2 system-ui,
      sans-serif;
  }
  .status {
    flex: 1 1 0;
    padding: 0 8px;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .toolbar button {
    min-width: 30px;
    min-height: 28px;
    padding: 0 10px;
    border: 0;
    border-radius: 6px;
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 500;
    cursor: pointer;
    touch-action: manipulation;
  }
  .toolbar button:hover {
    background: var(--background);
    color: var(--color);
  }
  .toolbar button[aria-disabled='true'] {
    opacity: 0.5;
    cursor: default;
  }
  .toolbar [part='stop'][aria-disabled='false'] {
    color: var(--red);
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }
  [part='message'] {
    padding: 10px 14px;
    border-bottom: 1px solid var(--border);
    border-left: 3px solid var(--red);
    color: var(--red);
    overflow-wrap: anywhere;
  }
  .keyword {
    color: var(--simia-keyword, var(--magenta));
  }
  .string {
    color: var(--simia-string, var(--green));
  }
  .number {
    color: var(--simia-number, var(--yellow));
  }
  .constant,
  .operator {
    color: var(--simia-constant, var(--cyan));
  }
  .function {
    color: var(--simia-function, var(--blue));
  }
  .comment,
  .detail {
    color: var(--dim);
  }
  .error,
  .invalid {
    color: var(--simia-error, var(--red));
  }
  .label,
  a {
    color: var(--accent);
  }
  /* Phones zoom in on a field whose text is smaller than 16px. */
  @media (pointer: coarse), (max-width: 480px) {
    .frame {
      --size: max(16px, var(--simia-font-size, 16px));
    }
    .toolbar button {
      min-height: 38px;
    }
  }
`;
