// The editor has no history of its own. Its undo and redo are the page's, so the two cannot disagree.
import { EditorView, keymap } from "@codemirror/view";

/** @param {(isRedo: boolean) => void} onHistory */
export function pageHistory(onHistory) {
  /** @param {boolean} isRedo */
  const ask = (isRedo) => {
    // Any change that is on its way to the page gets there first.
    queueMicrotask(() => onHistory(isRedo));
    return true;
  };
  return [
    keymap.of([
      { key: "Mod-z", run: () => ask(false), shift: () => ask(true) },
      { key: "Mod-y", run: () => ask(true) },
    ]),
    // The browser's Edit menu, and a phone's gestures.
    EditorView.domEventHandlers({
      beforeinput: ({ inputType }) =>
        inputType.startsWith("history") && ask(inputType === "historyRedo"),
    }),
  ];
}

/**
 * The one replacement that turns a text into another.
 * @param {string} before
 * @param {string} after
 */
export function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let kept = 0;
  while (from + kept < shorter && before.at(-1 - kept) === after.at(-1 - kept))
    kept++;
  return {
    from,
    to: before.length - kept,
    insert: after.slice(from, after.length - kept),
  };
}
