import { css } from '../../base/css.js';

/**
 * A toolbar that the tools' buttons would crowd has two rows: what starts and stops the code, and
 * under that the status and the rest. Stop's place tells how many buttons there are. The break is a
 * flex item that takes a whole row. The status's width does not depend on its text, so that no
 * button moves with it.
 */
export const toolbarStyles = css`
  .toolbar {
    container-type: inline-size;
    row-gap: 0;
  }
  .toolbar > [part='stop'] ~ * {
    order: 1;
  }
  .toolbar::after {
    flex-basis: 100%;
  }
  @container (max-width: 62em) {
    .toolbar:has(> [part='stop']:nth-child(n + 7))::after {
      content: '';
    }
  }
  @container (max-width: 56em) {
    .toolbar:has(> [part='stop']:nth-child(6))::after {
      content: '';
    }
  }
  @container (max-width: 44em) {
    .toolbar:has(> [part='stop']:nth-child(5))::after {
      content: '';
    }
  }
  @container (max-width: 36em) {
    .toolbar:has(
        > [part='stop']:nth-child(4),
        > [part='stop']:nth-child(3) ~ [part='restore']
      )::after {
      content: '';
    }
    .toolbar:has(> [part='stop']:nth-child(n + 3)) > button:not([part='run']) {
      padding: 0 6px;
    }
    .toolbar > :nth-child(3) ~ .status {
      display: -webkit-box;
      padding: 0 0 0 6px;
      line-height: 14px;
      white-space: normal;
      -webkit-box-orient: vertical;
      -webkit-line-clamp: 2;
    }
    .toolbar > :nth-child(4) ~ .status {
      min-width: 5em;
    }
  }
  @container (max-width: 28em) {
    .toolbar > [part='stop']:nth-child(n + 7) {
      order: 1;
    }
    .toolbar:has(> [part='stop']:nth-child(n + 6)) > button:not([part='run']) {
      padding: 0 4px;
    }
  }
`;
