// What the wasm and the editor tell each other, as JSON. Positions count UTF-16 units, and lines from 1.

type Stretch = [from: number, to: number];

type Token = [Stretch, role: string];
type Word = [word: string, role: string, detail: string];
type Hover = [Stretch, code: string, meaning: string];

/** What is known of the text. `count` rises each time that the cursor is sent somewhere. */
type Notes = [
  problems: [Stretch, message: string][],
  values: [line: number, value: string][],
  failingLine: number | null,
  cursor: [position: number, count: number] | null,
];

declare var cicadaEditor: unknown;
