import assert from "node:assert/strict";
import { test } from "node:test";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  cicada,
  downloaded,
  eventually,
  goTo,
  newPage,
  nodeRows,
  offlineUrl,
  openPage,
  press,
  ready,
  round,
  site,
} from "./harness.mjs";

const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const dialog = (page) => page.getByRole("dialog", { name: "Share" });
const code = (page) => page.getByRole("img", { name: "QR code" });
const linkTo = (scenario) => cicada(["link", "-"], scenario).trim();

async function share(page) {
  await press(page, "Share");
  return field(page, "Link").inputValue();
}

async function nameSite(page, address) {
  await field(page, "Public site").fill(address);
  await field(page, "Public site").press("Enter");
}

/** A path whose labels do not compress. */
function bulky(count) {
  const label = (id) => Math.sin(id).toString(36).slice(-9);
  const nodes = Array.from({ length: count }, (_, index) => ({
    id: index + 1,
    label: label(index + 1),
  }));
  return {
    version: 1,
    algorithm: "mis",
    nodes,
    edges: nodes.slice(1).map(({ id }) => [id - 1, id]),
  };
}

test("Share copies the command line's link, which opens elsewhere at the same table", async (t) => {
  const scenario = { ...bulky(6), start: { kind: "random", seed: 4 } };
  const page = await openPage(t, {
    hash: linkTo(scenario),
    context: { permissions: ["clipboard-read", "clipboard-write"] },
  });
  await goTo(page, 23);
  const rows = await nodeRows(page);
  const link = await share(page);
  assert.equal(
    link,
    cicada(["link", "-", "--round", "23", "--site", site], scenario).trim(),
  );
  await dialog(page).getByText("Copied to the clipboard").waitFor();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), link);
  assert.equal(await field(page, "Link").isEditable(), false);

  const other = await openPage(t, { url: link });
  assert.equal(await round(other), 23);
  assert.deepEqual(await nodeRows(other), rows);
});

test("without the clipboard API the older way copies, and a refusal of both is told", async (t) => {
  const page = await openPage(t);
  await page.evaluate(() =>
    Object.defineProperty(navigator, "clipboard", { value: undefined }),
  );
  await share(page);
  await dialog(page).getByText("Copied to the clipboard").waitFor();
  await page.evaluate(() => (document.execCommand = () => false));
  await press(page, "Copy link");
  await dialog(page).getByText("refused to copy").waitFor();
});

test("the older way copies on a slow machine too, where the dialog opens late", async (t) => {
  const page = await openPage(t);
  await page.evaluate(() =>
    Object.defineProperty(navigator, "clipboard", { value: undefined }),
  );
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Emulation.setCPUThrottlingRate", { rate: 10 });
  await share(page);
  await dialog(page).getByText("Copied to the clipboard").waitFor();
});

test("the frame's code embeds just the graph and the run controls", async (t) => {
  const page = await openPage(t);
  await goTo(page, 7);
  const link = await share(page);
  const snippet = await field(page, "Embed").inputValue();
  assert.equal(snippet.match(/ src="(.*?)"/)[1], link.replace("#", "?embed#"));

  const course = await newPage(t);
  await course.setContent(snippet);
  const frame = course.frameLocator("iframe");
  await ready(frame);
  assert.equal(await round(frame), 7);
  assert.equal(await button(frame, "Share").count(), 0);
});

test("the QR code is large, and fills the screen when enlarged", async (t) => {
  const page = await openPage(t);
  await share(page);
  assert.ok((await code(page).boundingBox()).height >= 320);
  await press(page, "Enlarge");
  assert.equal((await code(page).boundingBox()).height, PROJECTOR.height);
  await press(page, "Shrink");
  assert.ok((await code(page).boundingBox()).height < 400);
});

test("a long link comes with a warning and a file, and says when no QR code holds it", async (t) => {
  const page = await openPage(t, { hash: linkTo(bulky(500)) });
  assert.ok((await share(page)).length > 3000);
  await dialog(page).getByText("chat or mail may cut").waitFor();
  await dialog(page).getByText("too long for a QR code").waitFor();
  const { bytes } = await downloaded(page, () =>
    press(page, "Save a file instead"),
  );
  assert.equal(JSON.parse(bytes).nodes.length, 500);
});

test("localhost warns, takes only a web address as the public site, and remembers it", async (t) => {
  const page = await openPage(t);
  const fragment = new URL(await share(page)).hash;
  await dialog(page).getByText("others cannot open its address").waitFor();
  for (const address of [
    "javascript:alert(1)",
    "ftp://example.org/",
    "example.org",
    "https://",
  ]) {
    await nameSite(page, address);
    await dialog(page)
      .getByRole("alert")
      .getByText(`“${address}” is not a web address`)
      .waitFor();
    assert.equal(await field(page, "Link").inputValue(), site + fragment);
  }
  await nameSite(page, 'https://example.org/c?a="b"#old');
  await eventually(async () =>
    assert.equal(
      await field(page, "Link").inputValue(),
      `https://example.org/c?a="b"${fragment}`,
    ),
  );
  assert.match(
    await field(page, "Embed").inputValue(),
    /src="https:\/\/example.org\/c\?a=&quot;b&quot;&amp;embed#/,
  );

  await page.reload();
  assert.match(await share(page), /^https:\/\/example.org\/c/);
  await nameSite(page, "");
  await eventually(async () =>
    assert.ok((await field(page, "Link").inputValue()).startsWith(site)),
  );
});

test("a lesson and the lab each share what they show", async (t) => {
  const page = await openPage(t, { hash: "lesson=mis" });
  assert.equal(await share(page), `${site}#lesson=mis`);
  await press(dialog(page), "Close");
  await press(page, "Lab");
  const other = await newPage(t);
  await other.goto(await share(page));
  await other.locator("nav [aria-current]").getByText("Lab").waitFor();
});

test("the offline file warns too", async (t) => {
  const page = await openPage(t, { url: offlineUrl });
  assert.ok((await share(page)).startsWith(`${offlineUrl}#`));
  await dialog(page).getByText("This is the offline file").waitFor();
});

for (const colorScheme of ["light", "dark"]) {
  for (const viewport of [PROJECTOR, PHONE]) {
    test(`the share dialog is accessible: ${colorScheme}, ${viewport.width} pixels`, async (t) => {
      const page = await openPage(t, {
        colorScheme,
        viewport,
        hash: linkTo(bulky(220)),
      });
      await share(page);
      await nameSite(page, "nowhere");
      await dialog(page).getByRole("alert").waitFor();
      assert.deepEqual(await accessibilityProblems(page), []);
      assert.ok(
        await dialog(page).evaluate(
          (element) => element.scrollWidth <= element.clientWidth,
        ),
      );
    });
  }
}
