// Colors, completions and hovers. The editor has no grammar: it asks the wasm's front end.
import { autocompletion } from "@codemirror/autocomplete";
import { indentOnInput, indentService, indentUnit } from "@codemirror/language";
import { EditorState, StateField } from "@codemirror/state";
import { Decoration, EditorView, hoverTooltip } from "@codemirror/view";

/** @import { CompletionContext } from "@codemirror/autocomplete" */
/** @import { IndentContext } from "@codemirror/language" */
/** @import { Text } from "@codemirror/state" */

/** @param {Text} text */
function highlights(text) {
  /** @type {TokenHighlight[]} */
  const found = JSON.parse(wasm_bindgen.highlights(text.toString()));
  return Decoration.set(
    found.map(({ range, role }) =>
      Decoration.mark({ class: role }).range(range.from, range.to),
    ),
  );
}

const colors = StateField.define({
  create: (state) => highlights(state.doc),
  update: (marks, change) =>
    change.docChanged ? highlights(change.newDoc) : marks,
  provide: (field) => EditorView.decorations.from(field),
});

/** @param {CompletionContext} context */
function complete(context) {
  const word = context.matchBefore(/\w*/);
  const isWanted =
    context.explicit ||
    context.matchBefore(/(\b[A-Za-z_]\w*|\b[A-Za-z_]\w*\.)$/);
  if (!word || !isWanted) return null;
  /** @type {Completion[]} */
  const words = JSON.parse(
    wasm_bindgen.completions(context.state.doc.toString(), word.from),
  );
  return {
    from: word.from,
    options: words.map(({ word, role, detail }) => ({
      label: word,
      type: role,
      detail,
    })),
    validFor: /^\w*$/,
  };
}

const hovers = hoverTooltip((view, position) => {
  /** @type {Hover | null} */
  const hover = JSON.parse(
    wasm_bindgen.hover(view.state.doc.toString(), position),
  );
  if (!hover) return null;
  const { range, code, meaning } = hover;
  const dom = Object.assign(document.createElement("div"), {
    className: "about",
  });
  dom.append(
    Object.assign(document.createElement("code"), { textContent: code }),
    meaning,
  );
  return {
    pos: range.from,
    end: range.to,
    above: true,
    create: () => ({ dom }),
  };
});

/** A line that opens a further branch, as soon as it is typed far enough to tell. */
const FURTHER_BRANCH = /^\s*(else:|elif |else if )$/;

/**
 * The indentation of the `if` that the lines before this one are a branch of.
 * @param {IndentContext} context
 * @param {number} position
 */
function indentOfOpenIf(context, position) {
  const text = context.state.doc;
  let limit = Infinity;
  for (let number = text.lineAt(position).number - 1; number > 0; number--) {
    const line = text.line(number);
    const indent = context.lineIndent(line.from);
    if (/^\s*(#|$)/.test(line.text) || indent >= limit) continue;
    if (/^\s*(if|elif|else if)\b/.test(line.text)) return indent;
    limit = indent;
  }
  return null;
}

/** A line keeps the indentation of the one above, and goes in one step after a colon or an arrow. */
const indentation = indentService.of((context, position) => {
  if (FURTHER_BRANCH.test(context.lineAt(position, 1).text)) {
    const indent = indentOfOpenIf(context, position);
    // One that was unindented by hand belongs to an outer `if`.
    return Math.min(indent ?? Infinity, context.lineIndent(position, 1));
  }
  const above = context.lineAt(position, -1);
  const opensBlock = /(:|->)\s*$/.test(above.text.split("#")[0]);
  return context.lineIndent(above.from, -1) + (opensBlock ? context.unit : 0);
});

export const language = [
  colors,
  hovers,
  indentation,
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: FURTHER_BRANCH }]),
  indentUnit.of("  "),
  // Nothing is selected at first, so that Enter still ends the line.
  autocompletion({
    override: [complete],
    icons: false,
    selectOnOpen: false,
    filterStrict: true,
  }),
];
