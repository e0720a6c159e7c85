// A lecturer's own course: it is made, shared, taken, handed in and graded.
import assert from "node:assert/strict";
import { cp, mkdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  enter,
  field,
  hasNodes,
  list,
  openFile,
  pick,
  replaceText,
  shows,
} from "./actions.mjs";
import {
  PHONE,
  PROJECTOR,
  accessibilityProblems,
  button,
  cicada,
  dist,
  downloaded,
  host,
  named,
  newPage,
  openPage,
  press,
  root,
  scratchFolder,
  site,
} from "./harness.mjs";

const FRAME = "var x: 0..2\nlegitimate: x = 2\n";
const COURSE = {
  kind: "course",
  version: 1,
  id: "test",
  title: "<i>Rings</i>",
  parts: [
    {
      title: "Week 1",
      items: [{ lesson: "ring" }, { exercise: "independent-set" }],
    },
  ],
};
const HAND_INS = join(root, "tests/hand-ins");

const main = (page) => page.getByRole("main");
const grade = (page) => named(page, "status", "Grade");
const grading = (page) => named(page, "status", "Grading");
const row = (page, text) =>
  named(page, "table", "Grades").getByRole("row").filter({ hasText: text });
const fitsWidth = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth <= innerWidth);

async function openAt(t, url, options) {
  const page = await newPage(t, options);
  await page.goto(url);
  return page;
}

async function openGrades(t, options) {
  const page = await openPage(t, options);
  await press(page, "Lessons");
  await press(page, "Grade hand-ins");
  return page;
}

/** A student on a phone answers the course's own exercise, and hands in the part. */
async function handIn(t, link, name, rules) {
  const page = await openAt(t, link, { viewport: PHONE });
  await shows(main(page), /0 of 2 done/);
  await page.getByRole("button", { name: /Rise/ }).click();
  await replaceText(page, FRAME + rules);
  await press(page, "Check");
  await shows(grade(page), /Solved|Not yet/);
  await press(page, "Lessons");
  await press(page, "Hand in Week 1");
  await press(page, "Save my answers as a file");
  await shows(page.getByRole("dialog"), /Type your name first/);
  await field(page, "Your name").fill(name);
  const file = await downloaded(page, () =>
    press(page, "Save my answers as a file"),
  );
  return { name: file.name, mimeType: "application/json", buffer: file.bytes };
}

test("a lecturer makes a course, students hand it in, and the page grades as the command does", async (t) => {
  const page = await openPage(t);
  await press(page, "Write");
  await replaceText(page, `${FRAME}rule Secret: x < 2 -> x := 2`);
  await shows(page.getByRole("banner"), /Saved/);
  await pick(page, "File", "Make an exercise…");
  await field(page, "Title").fill("Rise");
  await field(page, "Statement").fill("Rise to 2.");
  await press(page, "Make it, and share it");
  await field(page, "Link").waitFor();
  await press(page, "Close");
  await press(page, "Lessons");
  await press(page, "Make a course");
  await enter(page, "Title of the course", "Distributed algorithms");
  await enter(page, "Title of part 1", "Week 1");
  for (const label of ["Write: Rise", "Dijkstra's ring"])
    await list(page, "Add to part 1").selectOption({ label });
  await press(page, "Move Rise down");
  await page.reload();
  await shows(named(page, "region", "Part 1"), /Dijkstra's ring[^]*Rise/);
  assert.deepEqual(await accessibilityProblems(page), []);
  const course = await downloaded(page, () => press(page, "Save it as a file"));
  assert.doesNotMatch(course.bytes.toString(), /Secret/);
  await press(page, "Share the course");
  const link = await field(page, "Link").inputValue();
  await press(page, "Close");

  const files = [
    await handIn(t, link, "Zoë <b>", "rule Up: x < 2 -> x := x + 1"),
    await handIn(t, link, "=Bob", "rule Up: x < 1 -> x := 1"),
  ];
  await press(page, "Grade hand-ins");
  await page.getByLabel("Files to grade").setInputFiles(files);
  await shows(grading(page), /^Graded 2 answers/);
  await shows(row(page, "Zoë <b>"), /Pass/);
  assert.deepEqual(await accessibilityProblems(page), []);
  await button(row(page, "=Bob"), "Fail").click();
  await shows(field(page, "Program"), /x < 1/);
  await page.goBack();
  const { bytes } = await downloaded(page, () =>
    press(page, "Download as CSV"),
  );

  const folder = await scratchFolder(t);
  for (const { name, buffer } of files)
    await writeFile(join(folder, name), buffer);
  const printed = cicada(["grade", link, folder, "--table", "--bom"]);
  assert.equal(bytes.toString(), printed.replaceAll(join(folder, "/"), ""));
  assert.match(
    printed,
    /^\ufeffstudent,Rise,.*\n"'=Bob",fail,.*\nZoë <b>,pass,/,
  );
});

test("a course site's zip, a dropped folder and pasted links are graded, and nothing leaves the browser", async (t) => {
  const page = await openGrades(t);
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page
    .getByLabel("Files to grade")
    .setInputFiles(join(HAND_INS, "course-site.zip"));
  await shows(grading(page), /^Graded 2 answers in 2 rows\.$/);
  await press(page, "Clear");
  const devtools = await page.context().newCDPSession(page);
  const data = {
    items: [],
    files: [join(HAND_INS, "course-site")],
    dragOperationsMask: 1,
  };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await devtools.send("Input.dispatchDragEvent", {
      type,
      x: 600,
      y: 300,
      data,
    });
  await shows(grading(page), /^Graded 2 answers in 2 rows\.$/);
  await enter(
    page,
    "Links",
    await readFile(join(HAND_INS, "rewritten-link.txt"), "utf8"),
  );
  await shows(grading(page), /^Graded 3 answers/);
  const slides = {
    name: "slides.pdf",
    mimeType: "application/pdf",
    buffer: Buffer.from("%PDF-1.7\n\0"),
  };
  await page.getByLabel("Files to grade").setInputFiles(slides);
  await shows(row(page, "slides.pdf"), /Not graded: it is a PDF/);
  assert.deepEqual(
    requests.filter((it) => !it.startsWith("blob:")),
    [],
  );

  await button(main(page), "Fail").click();
  await hasNodes(page, 2);
  await press(page, "Back to the grades");
  await shows(grading(page), /^Graded 3 answers/);
});

test("a hosted course opens at its short address, and a missing one says so", async (t) => {
  const folder = await scratchFolder(t);
  await cp(dist, folder, { recursive: true });
  await mkdir(join(folder, "courses"));
  await writeFile(join(folder, "courses/rings.json"), JSON.stringify(COURSE));
  const { url } = await host(folder);
  const page = await openAt(t, `${url}#course=rings`);
  await shows(main(page), /^<i>Rings<\/i>[^]*Week 1/);
  await list(page, "Course").selectOption({ label: "Cicada's own course" });
  await shows(main(page), /0 of 38 done/);

  const lost = await openAt(t, `${url}#course=other`, { allowErrors: /404/ });
  await shows(lost.getByRole("alert"), /courses\/other\.json/);
});

test("a course that is built into the offline file opens with it", async (t) => {
  const page = await openPage(t);
  await openFile(page, COURSE, "course.json");
  await press(page, "Edit this course");
  const { bytes } = await downloaded(page, () =>
    press(page, "Build it into the offline file"),
  );
  const file = join(await scratchFolder(t), "course.html");
  await writeFile(file, bytes);
  const offline = await openAt(t, pathToFileURL(file).href);
  await shows(main(offline), /^<i>Rings<\/i>/);
  await press(offline, "Begin");
  await named(offline, "region", "Lesson").waitFor();
});

test("questions that go by name wait for one, and differ with it", async (t) => {
  const page = await openPage(t, { hash: "example=dijkstra-ring" });
  await pick(page, "File", "Make an exercise…");
  await press(page, "Predict");
  await field(page, "Statement").fill("Who moves?");
  await press(page, "Make it, and share it");
  const link = await field(page, "Link").inputValue();
  const questions = [];
  for (const name of ["Ada", "Bob", " ada"]) {
    const student = await openAt(t, link);
    await field(student, "Your name").fill(name);
    await press(student, "Begin");
    questions.push(
      await named(student, "group", "Nodes that move next").innerText(),
    );
  }
  assert.notEqual(questions[0], questions[1]);
  assert.equal(questions[0], questions[2]);
});

for (const viewport of [PROJECTOR, PHONE, { width: 844, height: 390 }]) {
  test(`at ${viewport.width}×${viewport.height}, a course's form and the grades fit the width`, async (t) => {
    const page = await openAt(
      t,
      site + cicada(["link", "-"], JSON.stringify(COURSE)).trim(),
      { viewport },
    );
    await press(page, "Edit this course");
    await button(page, "Add a part").waitFor();
    assert.ok(await fitsWidth(page));
    await press(page, "Grade hand-ins");
    await page.getByLabel("Folder to grade").setInputFiles(HAND_INS);
    await shows(grading(page), /^Graded/);
    assert.ok(await fitsWidth(page));
    assert.deepEqual(await accessibilityProblems(page), []);
  });
}
