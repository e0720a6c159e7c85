// The editor of the Write screen: CodeMirror, in a shadow root, where the content security policy
// lets it have its styles.
import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
} from "@codemirror/autocomplete";
import {
  defaultKeymap,
  indentLess,
  indentMore,
  toggleLineComment,
} from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { search, searchKeymap } from "@codemirror/search";
import { Annotation, EditorState } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { difference, pageHistory } from "./history.js";
import { language } from "./language.js";
import { theme } from "./theme.js";
import { light, litLines } from "./values.js";

/** The count of the last request for the cursor. It outlives an editor, so that none is met twice. */
let cursorCount = 0;

/** Marks a change that comes from the page, and so is not reported to it. */
const fromPage = Annotation.define();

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
    search({ top: true }),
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
      // Escape is for leaving, unless a completion or the search takes it first.
      ...defaultKeymap.filter(({ key }) => key !== "Escape"),
      ...searchKeymap,
    ]),
    // The page opens a dropped file.
    EditorView.domEventHandlers({
      drop: (event) => Boolean(event.dataTransfer?.files.length),
    }),
    EditorView.updateListener.of((update) => {
      const isTyped = !update.transactions.some((it) =>
        it.annotation(fromPage),
      );
      if (update.docChanged && isTyped) onChange(update.state.doc.toString());
    }),
  ];
}

/**
 * @param {EditorView} view
 * @param {Notes} notes
 */
function annotate(view, notes) {
  const { problems, cursor } = notes;
  const diagnostics = problems.map(({ range, message }) => ({
    ...range,
    message: message.replaceAll("`", ""),
    severity: /** @type {const} */ ("error"),
  }));
  view.dispatch(setDiagnostics(view.state, diagnostics), {
    effects: light(view.state.doc, notes),
  });
  if (cursor && cursor.count !== cursorCount) {
    cursorCount = cursor.count;
    const anchor = Math.min(cursor.position, view.state.doc.length);
    view.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.focus();
  } else if (notes.failing && notes.marks.length > 0 && !view.hasFocus) {
    const { doc } = view.state;
    const { from } = doc.line(Math.min(notes.failing.line, doc.lines));
    // Only the editor scrolls. On a phone the page has just gone to the graph.
    const { scrollDOM } = view;
    const { top, bottom } = view.lineBlockAt(from);
    const lowest = bottom + 40 - scrollDOM.clientHeight;
    scrollDOM.scrollTop = Math.min(top, Math.max(scrollDOM.scrollTop, lowest));
  }
}

/**
 * @param {HTMLElement} host
 * @param {(text: string) => void} onChange
 * @param {(isRedo: boolean) => void} onHistory
 */
function mount(host, onChange, onHistory) {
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
  const view = new EditorView({
    root,
    parent: root,
    extensions: [pageHistory(onHistory), extensions(report)],
  });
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
      const shown = view.state.doc.toString();
      if (text !== shown) {
        const changes = difference(shown, text);
        // Undo leaves the cursor at what it changed. Another program opens at its top.
        const anchor =
          view.hasFocus && shown
            ? changes.from + changes.insert.length
            : changes.from;
        view.dispatch({
          changes,
          selection: { anchor },
          scrollIntoView: true,
          annotations: fromPage.of(true),
        });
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
