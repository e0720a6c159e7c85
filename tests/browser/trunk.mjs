// Run by `make test-trunk` alone, since Trunk takes minutes to install.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { eventually, host, openPage, press, root, round } from "./harness.mjs";

test("trunk serve gives a working page with no console error", async (t) => {
  const folder = await mkdtemp(join(tmpdir(), "cicada-"));
  const { url, server } = await host(folder);
  server.close();
  // The flags only keep the test off the usual port and out of dist/.
  const trunk = spawn(
    "trunk",
    ["serve", "--port", new URL(url).port, "--dist", folder],
    { cwd: root, stdio: "inherit" },
  );
  t.after(() => {
    trunk.kill();
    return rm(folder, { recursive: true, force: true });
  });
  await eventually(
    async () => trunk.exitCode !== null || assert.ok((await fetch(url)).ok),
    20 * 60_000,
  );
  assert.equal(trunk.exitCode, null, "Trunk stopped");

  const page = await openPage(t, { url });
  const before = await round(page);
  await press(page, "Next round");
  await eventually(async () => assert.equal(await round(page), before + 1));
});
