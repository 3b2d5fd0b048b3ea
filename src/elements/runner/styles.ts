import { css } from '../base/css.js';

export const runnerStyles = css`
  :host([quiet]) {
    margin: 0;
  }
  :host([quiet]) .frame {
    display: none;
  }
  [part='editor'] {
    padding: 12px 14px;
    cursor: text;
  }
  [part='editor'] .mirror,
  [part='editor'] textarea {
    white-space: break-spaces;
  }
  .marked {
    text-decoration: underline wavy var(--red);
    text-underline-offset: 3px;
  }
  .warned {
    text-decoration: underline dotted var(--yellow) 2px;
    text-underline-offset: 3px;
  }
  .toolbar:first-child {
    border-top: 0;
  }
  .toolbar [part='run'],
  .toolbar [part='run']:hover {
    padding: 0 14px;
    background: var(--accent);
    color: var(--background);
    outline-offset: 1px;
  }
  .screen {
    max-height: var(--simia-height, 22em);
    border-top: 1px solid var(--border);
  }
  @media screen {
    .nowrap [part='editor'] {
      overflow-x: auto;
    }
    .nowrap [part='editor'] > div {
      width: max-content;
      min-width: 100%;
    }
  }
`;
