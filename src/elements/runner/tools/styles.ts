import { css } from '../../base/css.js';

/**
 * A toolbar that the tools' buttons would crowd has two rows: what starts the code, and under that
 * Stop, the status and the rest. Stop's place tells how many buttons there are. The break is a flex
 * item that takes a whole row.
 */
export const toolbarStyles = css`
  .toolbar {
    container-type: inline-size;
    row-gap: 0;
  }
  .toolbar > [part='stop'],
  .toolbar > [part='stop'] ~ * {
    order: 1;
  }
  @container (max-width: 50em) {
    .toolbar:has(> [part='stop']:nth-child(n + 6))::after {
      content: '';
      flex-basis: 100%;
    }
  }
  @container (max-width: 36em) {
    .toolbar:has(> [part='stop']:nth-child(n + 4))::after {
      content: '';
      flex-basis: 100%;
    }
    .toolbar:has(> [part='stop']:nth-child(n + 3)) > :not([part='run']) {
      padding: 0 6px;
    }
  }
`;
