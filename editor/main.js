// The editor of the Write screen: CodeMirror, in a shadow root, where the content security policy
// lets it have its styles.
import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  indentLess,
  indentMore,
  toggleLineComment,
} from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { language } from "./language.js";
import { theme } from "./theme.js";
import { light, litLines } from "./values.js";

/** The count of the last request for the cursor. It outlives an editor, so that none is met twice. */
let cursorCount = 0;

/**
 * Tab takes the chosen completion or else the first, and with none open, indents.
 * @param {EditorView} view
 */
function completeOrIndent(view) {
  if (completionStatus(view.state) !== "active") return indentMore(view);
  if (!acceptCompletion(view) && moveCompletionSelection(true)(view))
    acceptCompletion(view);
  return true;
}

/** @param {(text: string) => void} onChange */
function extensions(onChange) {
  return [
    language,
    litLines,
    theme,
    lineNumbers(),
    history(),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({
      "aria-label": "Program",
      "aria-description": "Escape leaves the editor",
      tabindex: "0",
    }),
    EditorState.languageData.of(() => [{ commentTokens: { line: "#" } }]),
    keymap.of([
      { key: "Tab", run: completeOrIndent, shift: indentLess },
      { key: "Mod-/", run: toggleLineComment },
      // Escape is for leaving, unless a completion takes it first.
      ...defaultKeymap.filter(({ key }) => key !== "Escape"),
      ...historyKeymap,
    ]),
    // The page opens a dropped file.
    EditorView.domEventHandlers({
      drop: (event) => Boolean(event.dataTransfer?.files.length),
    }),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) onChange(update.state.doc.toString());
    }),
  ];
}

/**
 * @param {EditorView} view
 * @param {Notes} notes
 */
function annotate(view, { problems, values, failingLine, cursor }) {
  const diagnostics = problems.map(({ range, message }) => ({
    ...range,
    message: message.replaceAll("`", ""),
    severity: /** @type {const} */ ("error"),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics), {
    effects: light(view.state.doc, values, failingLine),
    annotations: Transaction.addToHistory.of(false),
  });
  if (cursor && cursor.count !== cursorCount) {
    cursorCount = cursor.count;
    const anchor = Math.min(cursor.position, view.state.doc.length);
    view.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.focus();
  }
}

/**
 * @param {HTMLElement} host
 * @param {(text: string) => void} onChange
 */
function mount(host, onChange) {
  const root = host.attachShadow({ mode: "open" });
  // The page answers a change at once, and the editor takes no news in the middle of its own.
  let pendingChanges = 0;
  let isOpen = true;
  /** @param {string} text */
  const report = (text) => {
    pendingChanges++;
    queueMicrotask(() => {
      pendingChanges--;
      if (isOpen) onChange(text);
    });
  };
  /** @param {string} doc */
  const stateOf = (doc) =>
    EditorState.create({ doc, extensions: extensions(report) });
  const view = new EditorView({ root, parent: root, state: stateOf("") });
  // A key that the editor has used is not also one of the page's.
  host.addEventListener("keydown", (event) => {
    if (event.defaultPrevented) event.stopPropagation();
  });

  let shownNotes = "";
  return {
    /**
     * @param {string} text
     * @param {string} notes `Notes` as JSON, or `null` while the text is still being typed.
     */
    show(text, notes) {
      if (pendingChanges > 0) return;
      if (text !== view.state.doc.toString()) {
        // Another program, or the page's own undo: the editor's history is not of this text.
        view.setState(stateOf(text));
        shownNotes = "";
      }
      if (notes !== shownNotes && notes !== "null")
        annotate(view, JSON.parse(notes));
      shownNotes = notes;
    },
    destroy() {
      isOpen = false;
      view.destroy();
    },
  };
}

globalThis.cicadaEditor = { mount };
