// Splits the page's wasm into what the first screen needs and the rest:
//   node scripts/split.mjs NAMED.wasm WHOLE.wasm FIRST.wasm REST.wasm
//
// Both parts keep the whole module's numbering of functions, so no instruction needs rewriting. A
// function that lives in the other part becomes a stub, which calls it through a table of their own.
// The rest shares the first part's memory, tables and globals, and fills in its half of that table.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import {
  Reader,
  leb,
  name,
  sectionsOf,
  sleb,
  vector,
  writeModule,
} from "./wasm.mjs";

/** The rest starts at these functions, and takes all that only they call. A wrong guess costs only time. */
const DEFERRED =
  /^<?cicada::(ui::(deferred|lab|export)|lab|formats|scene::figure)::(?!.*(default|is_busy))/i;
/** The export through which a stub in the first part makes sure that the rest is there. */
const LOADER = "loadRest";

const [
  TYPE,
  IMPORT,
  FUNCTION,
  TABLE,
  MEMORY,
  GLOBAL,
  EXPORT,
  START,
  ELEMENT,
  CODE,
] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const [namedPath, wholePath, firstPath, restPath] = process.argv.slice(2);
const sections = sectionsOf(readFileSync(namedPath));
writeFileSync(wholePath, writeModule(sections));
const items = (id, read) => new Reader(sections.get(id)).vector(read);

const arities = items(TYPE, (input) => {
  input.byte();
  const [parameters] = [input.vector(input.byte), input.vector(input.byte)];
  return parameters.length;
});
const importTypes = items(IMPORT, (input) => {
  if ([input.name(), input.name(), input.byte()][2] !== 0)
    throw new Error("only functions may be imported");
  return input.leb();
});
const types = [...importTypes, ...items(FUNCTION, (input) => input.leb())];
const bodies = [
  ...importTypes.map(() => null),
  ...items(CODE, (input) => input.bytes(input.leb())),
];
const tables = items(TABLE, (input) =>
  input.span(() => [input.byte(), input.limits()]),
);
const memories = items(MEMORY, (input) => input.span(() => input.limits()));
const globals = items(GLOBAL, (input) => [input.bytes(2), input.constant()][0]);
const exported = items(EXPORT, (input) => ({
  text: input.name(),
  kind: input.byte(),
  index: input.leb(),
}));
const addressed = items(ELEMENT, (input) => {
  if (input.byte() !== 0)
    throw new Error("only plain element segments are known");
  input.constant();
  return input.vector(input.leb);
}).flat();

function functionNames() {
  const input = new Reader(sections.get("name"));
  while (input.byte() !== 1) input.bytes(input.leb());
  input.leb();
  return new Map(input.vector(() => [input.leb(), input.name()]));
}

/** Each function's direct callees. Without names, binaryen numbers imported and defined ones apart. */
function callGraph() {
  const dot = execFileSync(
    "wasm-opt",
    [wholePath, "--all-features", "--print-call-graph", "--quiet"],
    { encoding: "utf8", maxBuffer: 2 ** 28 },
  );
  const index = (label) =>
    label.startsWith("fimport$")
      ? Number(label.slice(8))
      : importTypes.length + Number(label);
  const callees = types.map(() => []);
  for (const [, from, to] of dot.matchAll(/"(\d+)" -> "((?:fimport\$)?\d+)"/g))
    callees[index(from)].push(index(to));
  return callees;
}

const [names, callees] = [functionNames(), callGraph()];
const entries = [
  ...exported.filter(({ kind }) => kind === 0).map(({ index }) => index),
  ...addressed,
];
if (sections.has(START)) entries.push(new Reader(sections.get(START)).leb());

// The linker merges identical functions under any one of their names, and tiny ones are often identical.
const isDeferred = (index) =>
  bodies[index]?.length > 150 && DEFERRED.test(names.get(index) ?? "");
const first = new Set([
  ...importTypes.keys(),
  ...entries.filter((index) => !isDeferred(index)),
]);
for (const index of first)
  for (const callee of callees[index])
    if (!isDeferred(callee)) first.add(callee);
const rest = new Set([...types.keys()].filter((index) => !first.has(index)));

const calledFrom = (part) => [...part].flatMap((index) => callees[index]);
const intoFirst = [...new Set(calledFrom(rest))].filter((index) =>
  first.has(index),
);
const intoRest = [...new Set([...entries, ...calledFrom(first)])].filter(
  (index) => rest.has(index),
);
const slots = new Map(
  [...intoFirst, ...intoRest].map((index, slot) => [index, slot]),
);
const bridge = tables.length;
const bridgeType = [0x70, 0, leb(slots.size)];

/** A part's code: its own functions, stubs for those that it calls, and `unreachable` for the others. */
function code(own, from, preamble) {
  const body = (index) => {
    if (own.has(index)) return bodies[index];
    if (!slots.has(index)) return Buffer.from([0, 0x00, 0x0b]);
    const parameters = Array.from(
      { length: arities[types[index]] },
      (_, local) => [0x20, leb(local)],
    );
    return Buffer.from(
      [
        0,
        preamble,
        parameters,
        0x41,
        sleb(slots.get(index)),
        0x11,
        leb(types[index]),
        leb(bridge),
        0x0b,
      ].flat(3),
    );
  };
  return vector(
    [...types.keys()]
      .slice(from)
      .map(body)
      .map((bytes) => [leb(bytes.length), bytes]),
  );
}

const fillBridge = (offset, functions) => [
  2,
  leb(bridge),
  0x41,
  sleb(offset),
  0x0b,
  0,
  vector(functions.map(leb)),
];
const append = (id, more) => {
  const input = new Reader(sections.get(id));
  return [leb(input.leb() + more.length), input.rest(), more];
};

/** What the parts share, by kind: tables, memories and globals. */
const shared = [[...tables, bridgeType], memories, globals].flatMap(
  (descriptions, kind) =>
    descriptions.map((description, index) => ({
      label: name(`${kind + 1}.${index}`),
      kind: kind + 1,
      index,
      description,
    })),
);
const loader = exported.find(({ text }) => text === LOADER).index;
const firstPart = new Map(sections)
  .set(TABLE, append(TABLE, [bridgeType]))
  .set(
    EXPORT,
    append(
      EXPORT,
      shared.map(({ label, kind, index }) => [label, kind, leb(index)]),
    ),
  )
  .set(ELEMENT, append(ELEMENT, [fillBridge(0, intoFirst)]))
  .set(CODE, code(first, importTypes.length, [0x10, leb(loader)]));
const restPart = [
  [TYPE, sections.get(TYPE)],
  [
    IMPORT,
    vector(
      shared.map(({ label, kind, description }) => [
        name("first"),
        label,
        kind,
        description,
      ]),
    ),
  ],
  [FUNCTION, vector(types.map(leb))],
  [ELEMENT, vector([fillBridge(intoFirst.length, intoRest)])],
  [CODE, code(rest, 0, [])],
];

for (const [path, part] of [
  [firstPath, firstPart],
  [restPath, restPart],
]) {
  const bytes = writeModule(part);
  // Compiling checks the part, and names the fault if a new toolchain writes something unforeseen.
  await WebAssembly.compile(bytes);
  writeFileSync(path, bytes);
}
