/** CodeMirror, set up for a back end's syntax. Importing this file is what downloads it. */
import {
  acceptCompletion,
  autocompletion,
  completionKeymap,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentService, indentUnit } from '@codemirror/language';
import { linter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { Compartment, EditorState, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView, keymap, type DecorationSet } from '@codemirror/view';
import type { Located } from '../../language/errors.js';
import type { Span } from '../../language/syntax/highlight.js';
import type { Marks } from '../../process/program.js';
import type { Syntax } from '../backends/backend.js';
import type { Field } from '../console/field.js';
import { indentOf } from '../page/dom.js';
import { editorTheme } from './editor-theme.js';
import { topLayerPopups } from './popups.js';
import { SIMIA_EDITING } from './simia-editing.js';

/** Where code is on the screen. */
export interface CodeLayout {
  /** In the viewport's pixels. Lines count from 1. */
  lineBox(line: number): { top: number; height: number };
  /** The place in the DOM of an offset, or the nearest place that is drawn. */
  pointAt(offset: number): { node: Node; offset: number };
}

export interface Editor extends CodeLayout {
  text(): string;
  replace(text: string): void;
  focus(): void;
  setSyntax(syntax: Syntax): void;
  mark(marks: Marks): void;
  destroy(): void;
}

/** Completion and checking download the back end. If that fails, the editor still edits. */
const ignore = (): undefined => undefined;

function decorate(spans: Span[]): DecorationSet {
  let end = 0;
  return Decoration.set(
    spans.flatMap(({ text, style }) => {
      end += text.length;
      return style ? Decoration.mark({ class: style }).range(end - text.length, end) : [];
    }),
  );
}

/** Gives each line the `--indent` that its wrapped rest hangs under. */
function hangLines(doc: Text): DecorationSet {
  const lines = Array.from({ length: doc.lines }, (_, i) => doc.line(i + 1));
  return Decoration.set(
    lines.flatMap(({ text, from }) => {
      const indent = indentOf(text);
      return indent
        ? Decoration.line({ attributes: { style: `--indent: ${indent}` } }).range(from)
        : [];
    }),
  );
}

/** Colours, indentation and comments. */
function languageSupport(
  { highlight, editing = SIMIA_EDITING }: Syntax,
  source: string,
): Extension {
  return [
    EditorView.decorations.compute(['doc'], ({ doc }) =>
      decorate(highlight?.(doc.toString()) ?? []),
    ),
    EditorState.languageData.of(() => [
      { indentOnInput: editing.reindents, commentTokens: { line: editing.comment } },
    ]),
    indentUnit.of(editing.indentUnit(source)),
    indentService.of((context, position) =>
      editing.indentation(
        context.state.sliceDoc(0, position),
        context.textAfterPos(position),
        context.unit,
      ),
    ),
  ];
}

/** Marks the word at a place, or with no column its whole line. */
function underline(doc: Text, place: Located, severity: Diagnostic['severity']): Diagnostic[] {
  if (place.line < 1 || place.line > doc.lines) return [];
  const line = doc.line(place.line);
  const { message, column } = place;
  if (!column)
    return [{ from: line.to - line.text.trimStart().length, to: line.to, severity, message }];
  const offset = [...line.text].slice(0, column - 1).join('').length;
  const width = /^([\p{L}\p{N}_]+|.|)/u.exec(line.text.slice(offset))![0].length;
  const from = line.from + offset;
  return [
    {
      from: width ? from : Math.max(line.from, from - 1),
      to: from + width,
      severity,
      message,
    },
  ];
}

function diagnose(doc: Text, { error, warnings = [] }: Marks): Diagnostic[] {
  return [
    ...(error ? underline(doc, error, 'error') : []),
    ...warnings.flatMap((warning) => underline(doc, warning, 'warning')),
  ];
}

/** What is wrong with code that has not run. */
async function check(syntax: Syntax, text: string): Promise<Marks> {
  const error = await syntax.findError?.(text).catch(ignore);
  return error ? { error } : { warnings: await syntax.findWarnings?.(text).catch(ignore) };
}

async function suggest(
  syntax: Syntax,
  { state, pos, explicit }: CompletionContext,
): Promise<CompletionResult | null> {
  const before = state.sliceDoc(0, pos);
  if (!explicit && !/[\p{L}_][\p{L}\p{N}_]$|[\p{L}_]\.$/u.test(before.slice(-2))) return null;
  const completion = await syntax.complete?.(before).catch(ignore);
  if (!completion) return null;
  const options = completion.options.map(({ label, detail, help }) => ({
    label,
    detail,
    info: help,
  }));
  return { from: completion.from, options };
}

/**
 * CodeMirror remembers its style sheet on the root, and offers no way to forget it. The sheet would
 * be refused if the element moved to another document before its next editor.
 */
function forgetStyleSheet(root: ShadowRoot): void {
  for (const key of Object.getOwnPropertySymbols(root))
    if (key.description === 'styleSet') Reflect.deleteProperty(root, key);
}

/** Puts an editor in the field's place, with its text, its selection and its focus. `click` is in the field's own pixels. */
export function createEditor(
  { textarea, node, marks }: Field,
  syntax: Syntax,
  onEdit: () => void,
  click?: [x: number, y: number],
): Editor {
  const root = node.getRootNode() as ShadowRoot;
  const { selectionStart, selectionEnd, selectionDirection } = textarea;
  const [anchor, head] =
    selectionDirection === 'backward'
      ? [selectionEnd, selectionStart]
      : [selectionStart, selectionEnd];
  /** The last run's marks, which stand until the next edit. */
  let runMarks = marks;
  const language = new Compartment();
  const popups = topLayerPopups();
  const view = new EditorView({
    root,
    doc: textarea.value,
    selection: { anchor, head },
    extensions: [
      editorTheme,
      history(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': textarea.getAttribute('aria-label')! }),
      language.of(languageSupport(syntax, textarea.value)),
      indentOnInput(),
      bracketMatching(),
      EditorView.decorations.compute(['doc'], ({ doc }) => hangLines(doc)),
      popups.extension,
      // Tab takes a completion, and Enter never does: a line break must stay a line break.
      autocompletion({
        override: [(context) => suggest(syntax, context)],
        icons: false,
        defaultKeymap: false,
      }),
      linter(async ({ state: { doc } }) =>
        diagnose(
          doc,
          runMarks.error || runMarks.warnings?.length
            ? runMarks
            : await check(syntax, doc.toString()),
        ),
      ),
      keymap.of([
        { key: 'Mod-Enter', run: () => true },
        { key: 'Tab', run: acceptCompletion },
        ...completionKeymap.filter(({ key }) => key !== 'Enter'),
        ...defaultKeymap,
        ...historyKeymap,
        indentWithTab,
      ]),
      EditorView.updateListener.of(({ docChanged, transactions }) => {
        if (docChanged) runMarks = {};
        if (docChanged && !transactions.some((transaction) => transaction.isUserEvent('set')))
          onEdit();
      }),
    ],
  });
  const hadFocus = root.activeElement === textarea;
  node.after(view.dom, popups.node);
  if (hadFocus) view.focus();
  node.remove();
  // The reader saw lines that hang, as the editor's do. The textarea's own caret may be elsewhere.
  if (click && anchor === head) {
    const { left, top } = view.dom.getBoundingClientRect();
    const at = view.posAtCoords({
      x: left + click[0] * view.scaleX,
      y: top + click[1] * view.scaleY,
    });
    if (at !== null) view.dispatch({ selection: { anchor: at } });
  }

  const mark: Editor['mark'] = (next) =>
    view.dispatch(setDiagnostics(view.state, diagnose(view.state.doc, (runMarks = next))));
  if (marks.error || marks.warnings?.length) mark(marks);

  return {
    text: () => view.state.doc.toString(),
    replace: (insert) =>
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, userEvent: 'set' }),
    focus: () => view.focus(),
    setSyntax(next) {
      // An element makes a new `Syntax` each time it is drawn, mostly of the same parts.
      const isSame = next.highlight === syntax.highlight && next.editing === syntax.editing;
      syntax = next;
      if (isSame) return;
      const support = languageSupport(syntax, view.state.doc.toString());
      view.dispatch({ effects: language.reconfigure(support) });
      // What the last language found wrong may be right in this one.
      mark(runMarks);
    },
    mark,
    lineBox(line) {
      const { top, height } = view.lineBlockAt(view.state.doc.line(line).from);
      return { top: view.documentTop + top, height };
    },
    pointAt: (offset) => view.domAtPos(offset),
    destroy() {
      view.destroy();
      forgetStyleSheet(root);
    },
  };
}
