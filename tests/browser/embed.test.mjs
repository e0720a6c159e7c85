// Cicada in a frame of another site's page.
import assert from "node:assert/strict";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import {
  atRound,
  field,
  isLegitimate,
  lesson,
  nextCaption,
  shows,
} from "./actions.mjs";
import {
  button,
  dist,
  host,
  named,
  newPage,
  press,
  ready,
  scratchFolder,
  site,
} from "./harness.mjs";

const WITHOUT_ORIGIN = "allow-scripts allow-downloads allow-popups";
const ADVISED = `${WITHOUT_ORIGIN} allow-same-origin`;

/** A page on a server of its own, whose frame shows `source`. Gives the frame. */
async function embed(t, source, sandbox, options) {
  const folder = await scratchFolder(t);
  const limits = sandbox ? `sandbox="${sandbox}"` : "";
  await writeFile(
    join(folder, "index.html"),
    `<link rel="icon" href="data:,"><iframe ${limits} src="${source}" width="600" height="400"></iframe>`,
  );
  const page = await newPage(t, options);
  await page.goto((await host(folder)).url);
  return page.frameLocator("iframe");
}

/** The site on a host that lets any origin read its files, as GitHub Pages does. */
async function siteOpenToAll() {
  const { url, server } = await host(dist);
  server.prependListener("request", (_request, response) =>
    response.setHeader("access-control-allow-origin", "*"),
  );
  return url;
}

const FRAMES = {
  "a plain frame": [site],
  "a sandboxed frame": [site, ADVISED],
  "a sandboxed frame with no origin": [await siteOpenToAll(), WITHOUT_ORIGIN],
};

for (const [kind, [url, sandbox]] of Object.entries(FRAMES)) {
  test(`in ${kind}, a lesson goes on, and its run can be stepped`, async (t) => {
    const frame = await embed(t, `${url}?embed#lesson=coloring`, sandbox);
    await nextCaption(frame);
    await shows(lesson(frame), /2 of/);
    await press(frame, "Restart");
    await press(frame, "Next round");
    await atRound(frame, 1);
    await press(frame, "Run to legitimate");
    await isLegitimate(frame);
  });

  test(`in ${kind}, a question shows its rules, and is answered and handed in`, async (t) => {
    const frame = await embed(t, `${url}?embed#exercise=tokens`, sandbox);
    await frame.getByText("The rules", { exact: true }).click();
    await shows(named(frame, "list", "Pseudocode"), /rule Count[^]*rule Copy/);
    await button(frame, /^1 \(/).click();
    await press(frame, "Check");
    await shows(named(frame, "status", "Grade"), /Right in a row: \d of 3/);
    await press(frame, "Hand in");
    assert.ok((await field(frame, "Link").inputValue()).startsWith(`${url}#`));
  });
}

test("a frame with no origin needs a host that lets it read the wasm, and says so", async (t) => {
  const frame = await embed(t, `${site}?embed`, WITHOUT_ORIGIN, {
    allowErrors: /CORS policy|Failed to load resource/,
  });
  await named(frame, "alertdialog", "Cicada could not start").waitFor();
});

test("the offline file runs in a frame with no origin, from any host", async (t) => {
  const source = `${site}cicada-offline.html?embed#example=mis`;
  const frame = await embed(t, source, WITHOUT_ORIGIN);
  await ready(frame);
  await press(frame, "Run to legitimate");
  await isLegitimate(frame);
});
