// Lights the lines that a node's last wake-up ran, each with what it came to, and marks the claims.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** @import { StateEffectType, Text } from "@codemirror/state" */
/** @import { DecorationSet } from "@codemirror/view" */

/** @type {StateEffectType<DecorationSet>} */
const relight = StateEffect.define();

export const litLines = StateField.define({
  create: () => Decoration.none,
  update: (lines, change) =>
    change.effects.find((effect) => effect.is(relight))?.value ??
    lines.map(change.changes),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * The style sheet draws a value, so that it is no part of the text that is copied or read out.
 * @param {Text} text
 * @param {Notes} notes
 */
export function light(text, { values, failing, marks }) {
  const lines = values.map(({ line, value }) => {
    // A neighbor may follow in brackets. "false → true" is a write, which ran.
    const kind = /^false($| \()/.test(value) ? "tested" : "taken";
    return { line, attributes: { class: kind, "data-value": value } };
  });
  for (const { line, holds, label } of marks) {
    if (line === failing?.line) continue;
    const [kind, sign] =
      holds === null
        ? ["unknown", "–"]
        : holds
          ? ["holds", "✓"]
          : ["broken", "✗"];
    lines.push({
      line,
      attributes: { class: kind, "data-value": `${sign} ${label}` },
    });
  }
  if (failing) {
    const attributes = { class: "failing", "data-value": failing.value };
    lines.push({ line: failing.line, attributes });
  }
  const decorations = lines
    .filter(({ line }) => line <= text.lines)
    .map(({ line, attributes }) =>
      Decoration.line({ attributes }).range(text.line(line).from),
    );
  return relight.of(Decoration.set(decorations, true));
}
