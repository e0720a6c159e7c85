// scripts/setup, run in a copy of the checkout on a machine made of mock commands.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const CHECKOUT = [
  "scripts",
  "Cargo.toml",
  "Cargo.lock",
  "package-lock.json",
  "editor/package-lock.json",
];
/** The only real commands within the script's reach, besides Node.js. None can install anything. */
const HARMLESS = [
  "awk",
  "bash",
  "cmp",
  "cp",
  "dirname",
  "env",
  "mkdir",
  "sed",
  "sort",
];
const [, BINDGEN_VERSION] = readFileSync(
  join(root, "Cargo.lock"),
  "utf8",
).match(/name = "wasm-bindgen"\nversion = "(.*)"/);

const ADD_WASM_TARGET =
  'mkdir -p "$HOME/wasm" && : >"$HOME/wasm/libstd-0.rlib"';

const rustc = (version) => `
  case $1 in
    --version) echo "rustc ${version} (0000000 2026-01-01)" ;;
    --print) echo "$HOME/wasm" ;;
  esac`;

/** As the real one does when the packages conflict with Debian's own Rust. */
const CONFLICTING_APT = `
  case " $* " in
    *" update "*) ;;
    *" --simulate "*) printf 'Remv cargo [1]\\nRemv rustc [1]\\nRemv rustup [1]\\nInst rustc-web\\n' ;;
    *" --no-remove "*) exit 100 ;;
    *) echo "REMOVED cargo rustc rustup" >>"$HOME/calls" ;;
  esac`;

/** Debian, for a user with sudo, rustup, a C compiler and Node.js. Each value is a command's shell script. */
const DEBIAN = {
  "apt-get": "",
  cargo: "",
  cc: "",
  id: "echo 1000",
  npm: "mkdir -p node_modules",
  rustc: rustc("1.200.0"),
  rustup: ADD_WASM_TARGET,
  sudo: '"$@"',
  uname: "echo Linux",
};

/** What `make test` needs besides the browsers. */
const TEST_TOOLS = {
  dot: "",
  parallel: "echo GNU parallel",
  python3: "",
  xmllint: "",
};

function writeScript(path, body) {
  mkdirSync(dirname(path), { recursive: true });
  const record = 'echo "${0##*/} $*" >>"$HOME/calls"';
  writeFileSync(path, `#!/usr/bin/env bash\n${record}\n${body}\n`, {
    mode: 0o755,
  });
}

/** A machine like DEBIAN, but for `changes`, where `null` takes a command away. */
function machine(t, changes = {}) {
  const home = mkdtempSync(join(tmpdir(), "cicada-"));
  t.after(() => rmSync(home, { recursive: true }));
  const bin = join(home, "bin");
  const checkout = join(home, "checkout");

  for (const name of CHECKOUT) {
    cpSync(join(root, name), join(checkout, name), { recursive: true });
  }
  writeScript(join(checkout, "scripts/debian-wasm.sh"), ADD_WASM_TARGET);
  for (const [name, body] of Object.entries({ ...DEBIAN, ...changes })) {
    if (body !== null) writeScript(join(bin, name), body);
  }
  for (const name of HARMLESS) {
    const real = execFileSync("sh", ["-c", `command -v ${name}`], {
      encoding: "utf8",
    });
    symlinkSync(real.trim(), join(bin, name));
  }
  symlinkSync(process.execPath, join(bin, "node"));

  /** Gives the exit status, what was said, and a line for each call of a mock. */
  function setUp(kind) {
    writeFileSync(join(home, "calls"), "");
    const { status, stderr } = spawnSync(
      join(checkout, "scripts/setup"),
      [kind],
      {
        env: { HOME: home, PATH: bin, CICADA_DEBIAN_PREFIX: join(home, "usr") },
        encoding: "utf8",
      },
    );
    return {
      status,
      said: stderr,
      calls: readFileSync(join(home, "calls"), "utf8"),
    };
  }
  return { home, setUp };
}

const linesWith = (pattern, text) =>
  text.split("\n").filter((line) => pattern.test(line));

for (const [state, rustup] of [
  ["fails", "exit 1"],
  ["is absent", null],
]) {
  test(`when rustup ${state}, Debian's own Rust is not removed, and set-up says what to run`, (t) => {
    const { status, said, calls } = machine(t, {
      rustup,
      "apt-get": CONFLICTING_APT,
    }).setUp("page");
    assert.equal(status, 1);
    assert.doesNotMatch(calls, /REMOVED|debian-wasm/);
    assert.match(said, /would remove: cargo rustc rustup\n/);
    assert.match(said, /: rustup target add wasm32-unknown-unknown\n/);
    assert.match(said, /: sudo apt-get install .*rustc-web/);
  });
}

test("when rustup fails and nothing conflicts, Debian's Rust is added beside the user's", (t) => {
  const rustup = "[[ $1 == toolchain ]]";
  const { status, said, calls } = machine(t, { rustup }).setUp("page");
  assert.equal(status, 0, said);
  assert.match(calls, /^apt-get install .* rustc-web /m);
  assert.match(calls, /^rustup toolchain link debian-wasm /m);
  assert.doesNotMatch(calls, /^rustup (default|override)/m);
});

test("an install that fails for another reason is not blamed on a removal", (t) => {
  const { status, said } = machine(t, { "apt-get": "exit 100" }).setUp("lint");
  assert.equal(status, 1);
  assert.match(said, /to see why, run: sudo apt-get install .*shellcheck/);
  assert.doesNotMatch(said, /would remove/);
});

for (const kind of ["page", "test", "tex", "trunk", "lint"]) {
  test(`for ${kind}, every system install is announced and may remove nothing`, (t) => {
    const { status, said, calls } = machine(t, { cc: null }).setUp(kind);
    assert.equal(status, 0, said);
    const installs = linesWith(/^apt-get install/, calls);
    assert.ok(installs.length > 0);
    assert.deepEqual(
      linesWith(/^apt-get install .*--no-remove/, calls),
      installs,
    );
    assert.equal(
      linesWith(/installing Debian packages with sudo/, said).length,
      installs.length,
    );
  });
}

test("root does without sudo, and a user without it is told what to ask for", (t) => {
  const asRoot = machine(t, { id: "echo 0", sudo: null }).setUp("lint");
  assert.equal(asRoot.status, 0, asRoot.said);
  assert.match(asRoot.calls, /^apt-get install .* shellcheck$/m);

  const asUser = machine(t, { sudo: null }).setUp("lint");
  assert.equal(asUser.status, 1);
  assert.match(
    asUser.said,
    /as root, run: apt-get install --no-remove shellcheck/,
  );
});

test("Cargo's tools are built from their own lock files", (t) => {
  const { calls } = machine(t).setUp("trunk");
  assert.match(calls, /^cargo install wasm-bindgen-cli .*--locked/m);
  assert.match(calls, /^cargo install trunk .*--locked/m);
});

for (const [advice, changes] of [
  [/run: rustup update/, {}],
  [/install a current one with rustup/, { rustup: null }],
]) {
  test(`an old Rust stops set-up before anything is installed, ${changes.rustup === null ? "without" : "with"} rustup`, (t) => {
    const { status, said, calls } = machine(t, {
      rustc: rustc("1.9.0"),
      cc: null,
      ...changes,
    }).setUp("test");
    assert.equal(status, 1);
    assert.match(said, /needs Rust 1\.\d+ or later, and .*rustc is 1\.9\.0/);
    assert.match(said, advice);
    assert.deepEqual(linesWith(/^(apt-get|cargo|npm|rustup|sudo) /, calls), []);
  });
}

test("a second run is silent, and installs nothing", (t) => {
  const { setUp } = machine(t, {
    "wasm-bindgen": `echo wasm-bindgen ${BINDGEN_VERSION}`,
  });
  assert.match(setUp("page").calls, /^rustup target add/m);
  const { status, said, calls } = setUp("page");
  assert.deepEqual([status, said], [0, ""]);
  assert.deepEqual(linesWith(/^(apt-get|cargo|npm|rustup|sudo) /, calls), []);
});

test("on Debian, the tests' set-up brings WebKit and a screen for it", (t) => {
  const { calls } = machine(t, TEST_TOOLS).setUp("test");
  assert.match(calls, /^apt-get install .* webkit2gtk-driver xvfb xauth/m);
});

test("on macOS, the browsers are found among the applications", (t) => {
  const { home, setUp } = machine(t, {
    ...TEST_TOOLS,
    uname: "echo Darwin",
    "apt-get": null,
  });
  writeScript(
    join(home, "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"),
    "",
  );
  writeScript(
    join(home, "Applications/Firefox.app/Contents/MacOS/firefox"),
    "",
  );
  const { status, said } = setUp("test");
  assert.equal(status, 0, said);
});

test("without apt-get, what is missing is listed", (t) => {
  const { status, said } = machine(t, { "apt-get": null }).setUp("lint");
  assert.equal(status, 1);
  assert.match(said, /equivalents of these, then try again: shellcheck\n/);
});

test("Windows is pointed to WSL", (t) => {
  const { status, said } = machine(t, { uname: "echo MINGW64_NT-10.0" }).setUp(
    "page",
  );
  assert.equal(status, 1);
  assert.match(said, /WSL/);
});
