// What a person does on the Explore screen, in a line each.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  button,
  downloaded,
  eventually,
  idle,
  legitimacy,
  openPage,
  press,
  root,
  round,
} from "./harness.mjs";

export const field = (page, name) =>
  page.getByRole("textbox", { name, exact: true });
export const list = (page, name) =>
  page.getByRole("combobox", { name, exact: true });
export const tab = (page, name) =>
  page.getByRole("tab", { name, exact: true }).click();
export const panel = (page) => page.getByRole("tabpanel");
export const notices = (page) => page.getByRole("region", { name: "Notices" });
export const graph = (page) =>
  page.getByRole("application", { name: /^Graph of/ });

export const atRound = (page, expected) =>
  eventually(async () => assert.equal(await round(page), expected));
export const isLegitimate = (page) =>
  eventually(async () => assert.match(await legitimacy(page), /^Legitimate/));
export const isBroken = (page) =>
  eventually(async () =>
    assert.match(await legitimacy(page), /^Not legitimate/),
  );
export const shows = (locator, pattern) =>
  eventually(async () => assert.match(await locator.innerText(), pattern));

export async function enter(page, name, value) {
  await field(page, name).fill(String(value));
  await field(page, name).press("Enter");
}

/** In the editor of programs. */
export async function replaceText(page, text) {
  await field(page, "Program").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

export async function pick(page, menu, item) {
  await press(page, menu);
  await press(page, item);
}

/** Opens text, or an object as JSON, through the file chooser. */
export async function openFile(page, content, name = "scenario.json") {
  const buffer = Buffer.isBuffer(content)
    ? content
    : Buffer.from(
        typeof content === "string" ? content : JSON.stringify(content),
      );
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    pick(page, "File", "Open a file…"),
  ]);
  await chooser.setFiles({
    name,
    mimeType: "application/octet-stream",
    buffer,
  });
  await button(page, "Open a file…").waitFor({ state: "hidden" });
  await notices(page)
    .getByText(`Reading ${name}`)
    .waitFor({ state: "detached" });
}

export async function savedScenario(page) {
  return JSON.parse(
    (await downloaded(page, () => pick(page, "File", "Save scenario"))).bytes,
  );
}

export async function sharedLink(page, { whereItIs = false } = {}) {
  await press(page, "Share");
  // Only a lesson or an exercise has the choice.
  const here = page.getByRole("checkbox", {
    name: /^(Open it where it is now|With my answer so far)$/,
  });
  if (whereItIs && (await here.isVisible())) await here.check();
  const link = await field(page, "Link").inputValue();
  await press(page, "Close");
  return link;
}

/** A point of the graph's canvas, given as shares of its width and height. */
export async function spot(page, across, down) {
  const box = await graph(page).boundingBox();
  return {
    x: Math.round(box.x + across * box.width),
    y: Math.round(box.y + down * box.height),
  };
}

export async function drag(page, from, to) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 5 });
  await page.mouse.up();
}

/** The graph's pixels, once they have been painted and hold still. */
export async function picture(page) {
  await idle(page);
  return graph(page).evaluate((canvas) => canvas.toDataURL());
}

/** The cells that the Nodes table must show for a JSON report, less its awake or asleep. */
export const cellsOf = (report) =>
  report.nodes.map((node) =>
    [node.id, node.clock, ...Object.values(node.state), node.wakes].map(String),
  );
export const withoutSleep = (rows) =>
  rows.map((cells) => cells.toSpliced(1, 1));

export const jsonLines = (path) =>
  readFileSync(join(root, "tests", path), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));

/** Waits until the graph on screen has so many nodes. */
export const hasNodes = (page, count) =>
  eventually(async () =>
    assert.match(
      await graph(page).getAttribute("aria-label"),
      new RegExp(`^Graph of ${count} node`),
    ),
  );

export const lesson = (page) => page.getByRole("region", { name: "Lesson" });

/** Presses Continue, or a choice, and skips the rounds that it plays. */
export async function nextCaption(page, control = button(page, "Continue")) {
  await control.click();
  // In one task, so that the rounds cannot end between the look and the press.
  await lesson(page).evaluate((card) => {
    if (card.querySelector(".tally").textContent.startsWith("Playing"))
      card.querySelector(".lesson-foot > :last-child").click();
  });
}

/** A new page, on which this program has been typed and Check pressed. */
export async function checked(t, text) {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(page, text);
  await press(page, "Check");
  return page;
}
