// SPIN on the model in ring.pml.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { output, root, timed } from "./common.mjs";

/** The search alone is timed, without generating and compiling its program. */
export function spinRing() {
  const cwd = mkdtempSync(join(tmpdir(), "cicada-spin-"));
  try {
    copyFileSync(join(root, "bench/ring.pml"), join(cwd, "ring.pml"));
    output("spin", ["-a", "ring.pml"], { cwd });
    output("cc", ["-O2", "-DNP", "-o", "pan", "pan.c"], { cwd });
    const { result: report, seconds } = timed(() =>
      output("./pan", ["-l", "-w26"], { cwd }),
    );
    const number = (pattern) => Number(report.match(pattern)?.[1]);
    if (number(/errors: (\d+)/) !== 0 || /not completed|too small/.test(report))
      throw new Error(`SPIN did not prove the ring:\n${report}`);
    return {
      seconds,
      states: number(/(\S+) states, stored/),
      bytes: 2 ** 20 * number(/(\S+)\s+total actual memory usage/),
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
