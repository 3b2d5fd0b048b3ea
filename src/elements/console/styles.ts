import { css } from 'lit';

export const consoleStyles = css`
  .screen {
    flex: 1 1 auto;
    min-height: 0;
    padding: 12px 14px;
    overflow: hidden auto;
    scrollbar-width: thin;
    cursor: text;
  }
  .line,
  .label,
  .mirror,
  .field textarea {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  /* The prompt sits beside an unfinished last line, as in a terminal. */
  .open {
    float: left;
    max-width: 100%;
  }
  .prompt {
    display: flex;
    flex-wrap: wrap;
    min-width: 8ch;
  }
  .field {
    position: relative;
    flex: 1 1 8ch;
    min-width: 0;
  }
  .field textarea {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    padding: 0;
    border: 0;
    outline: 0;
    overflow: hidden;
    resize: none;
    background: none;
    color: transparent;
    caret-color: var(--color);
    font: inherit;
    tab-size: inherit;
  }
  .field textarea::selection {
    background: #4d90fe50;
  }
  .announcer {
    position: absolute;
    top: 0;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }
  progress {
    width: 100%;
    accent-color: var(--accent);
  }
`;

/** For the REPL and the terminal. */
export const promptStyles = css`
  .screen {
    height: var(--simia-height, 17em);
  }
  @media (pointer: fine) and (min-width: 481px) {
    [part='complete'] {
      display: none;
    }
  }
`;
