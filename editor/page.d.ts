// What the wasm and the editor tell each other, as JSON. Positions count UTF-16 units, and lines from 1.

interface TextRange {
  from: number;
  to: number;
}

interface TokenHighlight {
  range: TextRange;
  role: string;
}

interface Completion {
  word: string;
  role: string;
  detail: string;
}

interface Hover {
  range: TextRange;
  code: string;
  meaning: string;
}

/** What the editor shows besides the text. */
interface Notes {
  problems: { range: TextRange; message: string }[];
  values: { line: number; value: string }[];
  /** The line that fails, or the claim that the run on screen breaks. */
  failing: { line: number; value: string } | null;
  /** What Check says of each claim and bound. */
  marks: { line: number; holds: boolean | null; label: string }[];
  /** `count` rises each time that the cursor is sent somewhere. */
  cursor: { position: number; count: number } | null;
}

declare var cicadaEditor: unknown;
