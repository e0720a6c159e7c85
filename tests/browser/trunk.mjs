// Run by `make test-trunk` alone, since Trunk takes minutes to install.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { atRound, shows } from "./actions.mjs";
import {
  downloaded,
  eventually,
  freePort,
  host,
  named,
  openPage,
  press,
  root,
  round,
  scratchFolder,
} from "./harness.mjs";

const BUILD_MILLISECONDS = 20 * 60_000;

function startTrunk(...args) {
  return spawn("trunk", args, { cwd: root, stdio: "inherit" });
}

/** Steps a run, and has the lab's workers check it. */
async function assertWorks(t, url) {
  const page = await openPage(t, {
    url,
    hash: "example=simple-naive-coloring",
  });
  const before = await round(page);
  await press(page, "Next round");
  await atRound(page, before + 1);
  await press(page, "Lab");
  await named(page, "tab", "Verify").click();
  await press(page, "Run every start");
  await shows(named(page, "status", "Verification"), /Ran every start/);
}

/** The site works, its links are alive, and so is the offline file that it offers. */
async function assertWholeSite(t, url) {
  await assertWorks(t, url);

  const page = await openPage(t, { url });
  await press(page, "File");
  const addresses = await page
    .locator("[href], [src]")
    .evaluateAll((elements) => elements.map((it) => it.href ?? it.src));
  assert.ok(addresses.includes(`${url}cicada-offline.html`));
  for (const address of addresses.filter((it) => it.startsWith(url))) {
    assert.equal((await fetch(address)).status, 200, address);
  }
  // A host that answered anything with the page would hide a dead link.
  assert.equal((await fetch(`${url}absent.html`)).status, 404);

  const { name, bytes } = await downloaded(page, () =>
    named(page, "link", "Download Cicada for offline use").click(),
  );
  const file = join(await scratchFolder(t), name);
  await writeFile(file, bytes);
  await assertWorks(t, pathToFileURL(file).href);
}

// The flags below only keep the tests off the usual port and out of dist/.

test("trunk serve gives a whole working page", async (t) => {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/`;
  const trunk = startTrunk(
    "serve",
    "--port",
    String(port),
    "--dist",
    await scratchFolder(t),
  );
  t.after(() => trunk.kill());
  await eventually(async () => {
    if (trunk.exitCode === null) assert.ok((await fetch(url)).ok);
  }, BUILD_MILLISECONDS);
  assert.equal(trunk.exitCode, null, "Trunk stopped");
  await assertWholeSite(t, url);
});

test("trunk build --release gives a whole working page, under any path", async (t) => {
  const folder = await scratchFolder(t);
  const [status] = await once(
    startTrunk("build", "--release", "--dist", folder),
    "exit",
  );
  assert.equal(status, 0);
  const { url } = await host(folder, { base: "/talks/cicada/" });
  await assertWholeSite(t, url);
});
