// The docs' commands run, and their links open.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { test } from "node:test";
import {
  cicada,
  eventually,
  openPage,
  program,
  ready,
  root,
  site,
} from "./harness.mjs";

const paths = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const pages = paths.map((path) => ({
  path,
  text: readFileSync(join(root, path), "utf8"),
}));
const blocks = (text, language) =>
  [
    ...text.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")),
  ].map((match) => match[1]);
const links = (text) =>
  [...text.matchAll(/\]\(([^)\s]+)\)/g)].map((match) => match[1]);

for (const { path, text } of pages) {
  const commands = blocks(text, "sh")
    .flatMap((block) => block.split("\n"))
    .filter((line) => /^(parallel )?cicada /.test(line));
  if (commands.length === 0) continue;
  test(`the commands of ${path} run`, (t) => {
    const cwd = mkdtempSync(join(tmpdir(), "cicada-"));
    t.after(() => rmSync(cwd, { recursive: true }));
    const env = {
      ...process.env,
      PATH: dirname(program) + delimiter + process.env.PATH,
    };
    for (const command of commands) {
      // A program that a command names is the page's first.
      const file = command.match(/--program (\S+)/)?.[1];
      if (file) writeFileSync(join(cwd, file), blocks(text, "cicada")[0]);
      const { status, stderr } = spawnSync(
        "bash",
        ["-o", "pipefail", "-c", command],
        { cwd, env, encoding: "utf8", maxBuffer: 2 ** 28 },
      );
      assert.equal(status, 0, `${command}\n${stderr}`);
    }
  });
}

const isCourse = (block) => JSON.parse(block).kind === "course";

test("the docs' course has a link", () => {
  const [course] = pages
    .flatMap(({ text }) => blocks(text, "json"))
    .filter((block) => block.includes('"version"') && isCourse(block));
  assert.match(cicada(["link", "-"], course), /^#v3k/);
});

test("the docs' scenarios converge", () => {
  const scenarios = pages
    .flatMap(({ text }) => blocks(text, "json"))
    .filter((block) => block.includes('"version"') && !isCourse(block));
  assert.ok(scenarios.length > 0);
  for (const scenario of scenarios)
    assert.notEqual(
      JSON.parse(cicada(["run", "-", "--json"], scenario)).legitimateAt,
      null,
    );
});

test("links between the docs reach a file and a heading", () => {
  const anchors = (text) =>
    [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  for (const { path, text } of pages) {
    for (const [file, anchor] of links(text)
      .filter((link) => !link.startsWith("http"))
      .map((link) => link.split("#"))) {
      const target = file
        ? resolve(root, dirname(path), file)
        : join(root, path);
      assert.ok(existsSync(target), `${path} links to ${file}`);
      if (anchor)
        assert.ok(
          anchors(readFileSync(target, "utf8")).includes(anchor),
          `${path} links to ${file}#${anchor}`,
        );
    }
  }
});

test("the docs' links open in the page, each on its own run", async (t) => {
  const fragments = new Set(
    pages
      .flatMap(({ text }) => links(text))
      .filter((link) => link.startsWith("http://localhost"))
      .map((link) => new URL(link).hash),
  );
  assert.ok(fragments.size >= 10);
  const page = await openPage(t);
  const title = () => page.getByRole("heading", { level: 2 }).innerText();
  const titles = new Set([await title()]);
  for (const fragment of fragments) {
    await page.goto(site + fragment);
    await ready(page);
    await eventually(async () =>
      assert.ok(!titles.has(await title()), fragment),
    );
    titles.add(await title());
    assert.equal(await page.getByRole("alert").count(), 0, fragment);
  }
});
