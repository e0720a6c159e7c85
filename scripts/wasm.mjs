// Just enough of the WebAssembly binary format to take a module apart by sections and put it together again.

const HEADER = Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

export class Reader {
  constructor(source) {
    this.source = source;
    this.at = 0;
  }

  byte = () => this.source[this.at++];
  bytes = (length) => this.source.subarray(this.at, (this.at += length));
  rest = () => this.bytes(this.source.length - this.at);
  name = () => this.bytes(this.leb()).toString();
  vector = (read) => Array.from({ length: this.leb() }, () => read(this));
  limits = () => (this.byte() & 1 ? [this.leb(), this.leb()] : [this.leb()]);
  /** An expression of one integer constant. */
  constant = () => [this.byte(), this.leb(), this.byte()];

  leb = () => {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (!(byte & 128)) return value;
    }
  };

  /** The bytes that `read` passes over. */
  span(read) {
    const from = this.at;
    read();
    return this.source.subarray(from, this.at);
  }
}

// Output is built as nested arrays of bytes and buffers.
export const leb = (value) =>
  value < 128 ? [value] : [(value & 127) | 128, ...leb(value >>> 7)];
/** For a value that is not negative. */
export const sleb = (value) =>
  value < 64 ? [value] : [(value & 127) | 128, ...sleb(value >>> 7)];
export const name = (text) => [leb(text.length), Buffer.from(text)];
export const vector = (items) => [leb(items.length), items];

const flatten = (nested) =>
  Buffer.concat(
    [nested]
      .flat(Infinity)
      .map((part) => (typeof part === "number" ? Buffer.from([part]) : part)),
  );

/** In order, by id, or for a custom section, by name. */
export function sectionsOf(module) {
  const [input, sections] = [
    new Reader(module.subarray(HEADER.length)),
    new Map(),
  ];
  while (input.at < input.source.length) {
    const [id, content] = [input.byte(), new Reader(input.bytes(input.leb()))];
    sections.set(id || content.name(), content.rest());
  }
  return sections;
}

/** Custom sections are left out. */
export function writeModule(sections) {
  const standard = [...sections]
    .filter(([id]) => typeof id === "number")
    .map(([id, content]) => [id, flatten(content)]);
  return flatten([
    HEADER,
    standard.map(([id, content]) => [id, leb(content.length), content]),
  ]);
}
