// Names a wasm module's functions so that, in order of name, each follows those most like it. gzip sees only the last
// 32 KB, so that order compresses better. Binaryen does the moving: nothing here can change what the module does.
import { appendFileSync, readFileSync } from "node:fs";

const CODE_SECTION = 10;
const FUNCTION_NAMES = 1;
/** Functions are alike if they share runs of so many bytes. */
const RUN = 6;
/** A run that more functions have tells nothing about any. */
const COMMON = 1000;
/** The bytes over which a placed function's pull on others fades. */
const MEMORY = 24_000;

function functionBodies(wasm) {
  let at = 8;
  const number = () => {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = wasm[at++];
      value += (byte % 128) * scale;
      if (byte < 128) return value;
    }
  };
  const sized = () => {
    const size = number();
    at += size;
    return wasm.subarray(at - size, at);
  };
  while (wasm[at++] !== CODE_SECTION) sized();
  number();
  return Array.from({ length: number() }, sized);
}

function runsOf(body) {
  const runs = new Set();
  for (let at = 0; at + RUN <= body.length; at++)
    runs.add(body.readUIntLE(at, RUN));
  return [...runs];
}

/** Greedily, the function that shares the most with those just placed, for its size. */
function order(bodies) {
  const runs = bodies.map(runsOf);
  const owners = new Map();
  for (const [index, own] of runs.entries()) {
    for (const run of own) {
      if (!owners.has(run)) owners.set(run, []);
      owners.get(run).push(index);
    }
  }
  const pull = new Float64Array(bodies.length);
  const likeness = (index) => pull[index] / (runs[index].length + 60);
  const left = new Set(bodies.keys());
  const placed = [];
  while (left.size > 0) {
    let best;
    for (const index of left)
      if (best === undefined || likeness(index) > likeness(best)) best = index;
    left.delete(best);
    placed.push(best);
    const fading = Math.exp(-bodies[best].length / MEMORY);
    for (const index of left) pull[index] *= fading;
    for (const run of runs[best]) {
      const others = owners.get(run);
      if (others.length < COMMON)
        for (const index of others) pull[index] += 1 / others.length;
    }
  }
  return placed;
}

const leb128 = (value) =>
  value < 128 ? [value] : [128 + (value % 128), ...leb128(value >> 7)];
const withSize = (bytes) => [...leb128(bytes.length), ...bytes];

function nameSection(placed, imported) {
  const entries = [];
  for (const [rank, index] of placed.entries()) {
    const name = Buffer.from(`f${String(rank).padStart(6, "0")}`);
    entries[index] = [...leb128(imported + index), ...withSize(name)];
  }
  const names = withSize([...leb128(entries.length), ...entries.flat()]);
  const content = [...withSize(Buffer.from("name")), FUNCTION_NAMES, ...names];
  return Buffer.from([0, ...withSize(content)]);
}

const [path] = process.argv.slice(2);
const wasm = readFileSync(path);
const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm));
const imported = imports.filter((it) => it.kind === "function").length;
appendFileSync(path, nameSection(order(functionBodies(wasm)), imported));
