// Storm, on the same rings in PRISM's language. It is installed when it is first needed.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, root } from "./common.mjs";

const HOME = join(root, "target/storm");
const PACKAGE = "stormpy==2.0.0";

/** `node` and `token` get the numbers of a node and of its predecessor. */
function ring(kind, n, node, token) {
  const each = (write) =>
    Array.from({ length: n }, (_, me) => write(me, (me + n - 1) % n));
  const modules = each(
    (me, pred) => `module node${me}\n${node(me, pred)}\nendmodule`,
  );
  const tokens = each((me, pred) => `(${token(me, pred)} ? 1 : 0)`);
  return `${kind}
${modules.join("\n")}
init true endinit
rewards true : 1; endrewards
label "stable" = ${tokens.join(" + ")} = 1;`;
}

export const hermanModel = (n) =>
  ring(
    "dtmc",
    n,
    (me, pred) => `b${me} : [0..1];
[step] b${me} = b${pred} -> 0.5 : (b${me}' = 0) + 0.5 : (b${me}' = 1);
[step] b${me} != b${pred} -> (b${me}' = b${pred});`,
    (me, pred) => `b${me} = b${pred}`,
  );

export const beauquierModel = (n) =>
  ring(
    "mdp",
    n,
    (me, pred) => {
      const pass = `(d${me}' = 1 - d${me})`;
      return `d${me} : [0..1]; r${me} : [0..1];
[] d${me} = d${pred} & r${me} = r${pred} -> 0.5 : ${pass} & (r${me}' = 0) + 0.5 : ${pass} & (r${me}' = 1);
[] d${me} = d${pred} & r${me} != r${pred} -> ${pass};`;
    },
    (me, pred) => `r${me} = r${pred}`,
  );

/** Parsing, building and checking are timed, with Storm's default settings. */
export function storm(model) {
  const [python, file] = ["bin/python", "model.prism"].map((it) =>
    join(HOME, it),
  );
  output("python3", ["-m", "venv", HOME]);
  output(python, ["-m", "pip", "install", "--quiet", PACKAGE]);
  writeFileSync(file, model);
  const printed = output(python, [join(root, "bench/storm.py"), file]);
  return JSON.parse(printed.trim().split("\n").at(-1));
}
