import { css } from '../base/css.js';

export const consoleStyles = css`
  .screen {
    flex: 1 1 auto;
    min-height: 0;
    padding: 12px 14px;
    overflow: auto;
    scrollbar-width: thin;
    cursor: text;
  }
  .content {
    display: flow-root;
  }
  .line,
  .label,
  .mirror,
  .field textarea {
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  /* A wrapped line hangs under its own indentation. A textarea cannot do that while it is in use. */
  .line,
  [part='editor'] .field:not(:focus-within) .mirror div {
    padding-left: var(--indent, 0);
    text-indent: calc(-1 * var(--indent, 0px));
  }
  /* An error's excerpt and its caret never wrap. Both slide left until the caret is in view. */
  .line[style*='--caret'] {
    padding: 0;
    text-indent: min(0px, 100% - var(--caret) - 8ch);
    white-space: pre;
    overflow: clip;
    text-overflow: ellipsis;
  }
  /* Box and block characters join only if there is no gap between lines. */
  .drawing {
    line-height: 1.125;
  }
  @media screen {
    .nowrap .line,
    .nowrap [part='editor'] :is(.mirror, textarea, .cm-content) {
      white-space: pre;
    }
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
  @media print {
    :host,
    .frame,
    .screen {
      display: block;
      position: static !important;
      height: auto !important;
      max-height: none !important;
      overflow: visible;
      print-color-adjust: exact;
    }
    .toolbar {
      display: none;
    }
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
