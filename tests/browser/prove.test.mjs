// Prove for every size, in wasm and on the Write screen, and the exercises that ask for a proof.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  atRound,
  checked,
  hasNodes,
  jsonLines,
  replaceText,
  shows,
} from "./actions.mjs";
import {
  accessibilityProblems,
  button,
  named,
  openPage,
  press,
} from "./harness.mjs";

const CALM = "daemon central\nvar x: 0..1\nrule Calm: x = 1 -> x := 0\n";

const verdict = (page) => named(page, "status", "Verdict");
const line = (page, title) =>
  named(page, "list", "Claims")
    .getByRole("listitem")
    .filter({ hasText: new RegExp(`^${title}`) });

test("the conformance cases of proofs pass in wasm", async (t) => {
  const page = await openPage(t);
  const cases = jsonLines("conformance/proofs.jsonl");
  assert.equal(cases.length, 11);
  for (const {
    name,
    program,
    degree,
    stabilizes,
    claims,
    ...others
  } of cases) {
    const text = await page.evaluate(
      (given) => wasm_bindgen.proof(...given),
      [program, degree],
    );
    const answer = JSON.parse(text);
    assert.ok(stabilizes.includes(answer.stabilizes), name);
    for (const [key, allowed] of Object.entries(others))
      assert.ok(allowed.includes(answer[key].result), `${key} of ${name}`);
    for (const [claim, allowed] of Object.entries(claims))
      assert.ok(
        allowed.includes(answer.claims[claim].result),
        `${claim} of ${name}`,
      );
  }
});

test("a missing potential is asked for, and adding one gives the theorem", async (t) => {
  const page = await checked(t, `${CALM}lemma Soon: eventually x = 0`);
  await press(page, "Prove for every size");
  await shows(verdict(page), /Self-stabilization is still open/);
  await shows(
    line(page, "converges"),
    /checked only up to 4 nodes.*potential: enabled/s,
  );
  await shows(
    line(page, "stays legitimate"),
    /proved for every size, degree ≤ 4/,
  );
  await shows(
    line(page, "lemma Soon"),
    /checked only up to 4 nodes.*eventually/s,
  );
  assert.deepEqual(await accessibilityProblems(page), []);

  await replaceText(page, `${CALM}potential: x`);
  await shows(
    verdict(page),
    /^Self-stabilizing on every connected network of degree at most 4, whatever its size\./,
  );
  await named(page, "combobox", "Degree").selectOption("Up to degree 6");
  await shows(verdict(page), /^Self-stabilizing on .* at most 6,/);
});

test("what Check misses is refuted, and its counterexample plays", async (t) => {
  const page = await checked(
    t,
    `${CALM}rule Stir: degree = 4 -> x := 1\nlemma Still: stays x = 0`,
  );
  await press(page, "Prove for every size");
  await shows(verdict(page), /^The lemma Still is false on 5 nodes/);
  await line(page, "lemma Still").getByRole("button").click();
  await hasNodes(page, 5);
  await atRound(page, 1);
  await named(page, "combobox", "Degree").selectOption("Up to degree 3");
  await shows(line(page, "lemma Still"), /proved for every size, degree ≤ 3/);
});

test("no proof is offered while Check has a counterexample", async (t) => {
  const page = await checked(t, `${CALM}potential: 0`);
  await shows(verdict(page), /^The potential is false/);
  assert.equal(await button(page, "Prove for every size").count(), 0);
});

test("a wrong potential gets its step, and a right one solves the exercise", async (t) => {
  const page = await openPage(t, { hash: "#exercise=why-it-ends" });
  const grade = named(page, "status", "Grade");
  await press(page, "Check");
  await shows(grade, /^Not yet\. .*does not lower the potential in step 1/);
  await press(page, "Play the counterexample");
  await atRound(page, 1);
  await replaceText(
    page,
    "daemon central\nvar side: bool\nrule Rest: false -> side := true\npotential: 0",
  );
  await shows(grade, /^Not yet\. .*total\(0\)/);
  await replaceText(page, "potential: count(v for v in N if v.side = side)");
  await shows(
    grade,
    /^Solved\. The potential is proved for every connected network/,
  );
});
