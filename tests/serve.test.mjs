// scripts/run.mjs, the server of `make run`.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const lecture = readFileSync(`${root}/docs/lecturers.md`, "utf8");
const [, lectureAddress] = lecture.match(/\]\((http:[^#)]+)#/);

/** Starts the server, and gives all that it prints once it is ready. */
async function start(t) {
  const server = spawn("sh", ["-c", "exec node scripts/run.mjs 2>&1"], {
    cwd: root,
  });
  const exited = once(server, "exit");
  t.after(() => {
    server.kill();
    return exited;
  });
  let printed = "";
  for await (const chunk of server.stdout.iterator({
    destroyOnReturn: false,
  })) {
    printed += chunk;
    if (printed.includes("Ctrl+C")) break;
  }
  return printed;
}

/** Holds the lecture's port, or gives nothing if another program does. */
async function holdLecturePort() {
  const holder = createServer().listen(
    Number(new URL(lectureAddress).port),
    "127.0.0.1",
  );
  try {
    await once(holder, "listening");
    return holder;
  } catch {
    return undefined;
  }
}

test("it prints the address that the lecture's links use", async (t) => {
  const holder = await holdLecturePort();
  if (!holder) return t.skip(`${lectureAddress} is in use`);
  await once(holder.close(), "close");
  const [, address] = (await start(t)).match(/Cicada is at (\S+)/);
  assert.equal(address, lectureAddress);
});

test("when that port is taken, it says so and uses another", async (t) => {
  const holder = await holdLecturePort();
  t.after(() => holder?.close());
  const printed = await start(t);
  assert.match(printed, /is taken, so the links .* will not reach this page/);
  const [, address] = printed.match(/Cicada is at (http:\/\/localhost:\d+\/)/);
  assert.notEqual(address, lectureAddress);
});
