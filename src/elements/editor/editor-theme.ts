import { EditorView } from '@codemirror/view';

/** The same box, font and wrapping as the textarea that the editor replaces, so that nothing moves. */
export const editorTheme = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: 'inherit', overflow: 'visible' },
  '.cm-content': { padding: '0', caretColor: 'var(--color)', minWidth: '0' },
  '.cm-line': { padding: '0 0 0 var(--indent, 0)', textIndent: 'calc(-1 * var(--indent, 0px))' },
  '&.cm-focused .cm-matchingBracket': { background: '#8884', borderRadius: '2px' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
  '.cm-lintRange-error': {
    background: 'none',
    paddingBottom: '0',
    textDecoration: 'underline wavy var(--red)',
    textUnderlineOffset: '3px',
  },
  '.cm-lintRange-warning': {
    background: 'none',
    paddingBottom: '0',
    textDecoration: 'underline dotted var(--yellow) 2px',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-diagnostic-warning': { borderLeftColor: 'var(--yellow)' },
  '.cm-tooltip-lint': { maxWidth: 'min(32em, 90vw)' },
  '.cm-tooltip': {
    border: '1px solid var(--border)',
    borderRadius: '6px',
    background: 'var(--surface)',
    color: 'var(--color)',
    boxShadow: '0 4px 14px #0002',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { font: 'inherit', borderRadius: '5px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '2px 8px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': {
    background: 'var(--accent)',
    color: 'var(--background)',
  },
  '.cm-completionMatchedText': { textDecoration: 'none', fontWeight: 'bold' },
  '.cm-completionDetail': { margin: '0', fontStyle: 'normal' },
  '.cm-completionInfo, .cm-diagnostic': {
    font: '13px/1.4 system-ui, sans-serif',
    padding: '6px 10px',
  },
});
