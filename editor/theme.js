// The editor's look. The page's colors reach into its shadow root as custom properties.
import { EditorView } from "@codemirror/view";

export const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)" },
  "&.cm-focused": { outline: "2px solid var(--accent)", outlineOffset: "-2px" },
  ".cm-scroller": { font: "var(--code-font)" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--ink)" },
  // A line that wraps hangs, so that its rest is not taken for a line of an outer block.
  ".cm-line": {
    display: "flow-root",
    padding: "0 10px 0 calc(8px + 6ch)",
    textIndent: "-6ch",
  },
  ".cm-gutters": {
    border: "0",
    background: "none",
    color: "var(--muted)",
  },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "30px", padding: "0 6px" },

  ".keyword": { color: "var(--accent)", fontWeight: "600" },
  ".variable": { fontWeight: "600" },
  ".constant": { color: "var(--good)" },
  ".function": { color: "var(--code-function)" },
  ".builtin": { color: "var(--sun-ink)" },
  ".comment": { color: "var(--muted)", fontStyle: "italic" },

  ".taken": {
    background: "var(--sun-soft)",
    boxShadow: "inset 3px 0 var(--sun)",
  },
  ".tested": { background: "var(--raised)" },
  ".failing": {
    background: "var(--wrong-soft)",
    boxShadow: "inset 3px 0 var(--wrong)",
  },
  ".holds::after": { color: "var(--good)" },
  ".broken::after, .failing::after": { color: "var(--wrong)" },
  ".unknown::after": { color: "var(--muted)" },
  // A value that takes a row of its own must not run into the next line.
  ".cm-line[data-value]": { display: "flow-root" },
  ".cm-line[data-value]::after": {
    content: "attr(data-value)",
    float: "right",
    textIndent: "0",
    paddingLeft: "12px",
    fontFamily: "var(--text-font)",
    fontSize: "13px",
    fontWeight: "700",
  },
  ".cm-lintRange-error": {
    backgroundImage: "none",
    textDecoration: "underline wavy var(--wrong)",
    textDecorationSkipInk: "none",
    textUnderlineOffset: "3px",
  },

  ".cm-panels": {
    borderColor: "var(--line)",
    background: "var(--surface)",
    color: "var(--ink)",
    font: "14px var(--text-font)",
  },
  ".cm-panel.cm-search": { padding: "6px 30px 4px 12px" },
  ".cm-search :is(.cm-textfield, .cm-button)": {
    padding: "4px 8px",
    border: "1px solid var(--line)",
    borderRadius: "6px",
    background: "var(--surface)",
    color: "inherit",
    font: "inherit",
  },
  ".cm-panel.cm-search label": { fontSize: "13px" },
  ".cm-panel.cm-search [name=close]": { color: "inherit", fontSize: "20px" },
  ".cm-searchMatch": { background: "var(--accent-soft)" },
  ".cm-searchMatch-selected": { outline: "2px solid var(--accent)" },

  ".cm-tooltip": {
    overflow: "hidden",
    maxWidth: "min(460px, 92vw)",
    border: "0",
    borderRadius: "8px",
    background: "var(--surface)",
    boxShadow: "var(--shadow)",
  },
  ".about": { padding: "6px 10px" },
  ".about code": {
    display: "block",
    font: "var(--code-font)",
    fontWeight: "600",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { font: "var(--code-font)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "2px 10px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--accent-soft)",
    color: "var(--ink)",
  },
  ".cm-completionDetail": {
    marginLeft: "12px",
    color: "var(--muted)",
    font: "13px var(--text-font)",
  },
});
