import { css } from 'lit';

/**
 * A narrow toolbar with two or more of the tools' buttons has two rows: what starts the code, and
 * under that Stop, the status and the rest. The break is a flex item that takes a whole row.
 */
export const toolbarStyles = css`
  .toolbar {
    container-type: inline-size;
    row-gap: 0;
  }
  @container (max-width: 36em) {
    .toolbar button {
      padding: 0 8px;
    }
    .toolbar:not(:has([part='stop']:nth-child(-n + 3)))::after {
      content: '';
      flex-basis: 100%;
    }
    .toolbar [part='stop'],
    .toolbar [part='stop'] ~ * {
      order: 1;
    }
  }
`;
