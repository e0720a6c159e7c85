//! Runs the `cicada` program as a user would.

#![allow(dead_code, reason = "each test file uses its own share")]
#![allow(clippy::unwrap_used, reason = "this is test code")]

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const CICADA: &str = env!("CARGO_BIN_EXE_cicada");

/// What a program printed, and how it ended.
#[derive(Debug)]
pub struct Output {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// The result of a command that must have succeeded.
    #[track_caller]
    pub fn text(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    /// Checks that the input was refused, in a message with all of `words`.
    #[track_caller]
    pub fn refused(self, words: &[&str]) {
        assert_eq!(
            (self.status, &*self.stdout),
            (Some(2), ""),
            "{}",
            self.stderr
        );
        assert_has(&self.stderr, words);
    }
}

#[track_caller]
pub fn assert_has(text: &str, words: &[&str]) {
    for word in words {
        assert!(text.contains(word), "{word:?} is not in: {text}");
    }
}

/// Runs any program with `stdin` as its standard input.
pub fn feed(program: &str, args: &[&str], stdin: &[u8]) -> std::io::Result<Output> {
    let mut command = Command::new(program);
    let mut child = command
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may rightly exit without reading.
        scope.spawn(move || pipe.write_all(stdin).ok());
        child.wait_with_output()
    })?;
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ok(Output {
        status: output.status.code(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    })
}

/// `line` is split at blanks.
pub fn cicada(line: &str) -> Output {
    piped(line, "")
}

pub fn piped(line: &str, stdin: impl ToString) -> Output {
    feed(
        CICADA,
        &line.split_whitespace().collect::<Vec<_>>(),
        stdin.to_string().as_bytes(),
    )
    .unwrap()
}

/// Writes a file under the build directory.
pub fn file(name: &str, content: &[u8]) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path.to_str().unwrap().into()
}

/// Says that a test did not run, even though the test harness captures what passing tests print.
pub fn skip(reason: &str) {
    let _ = writeln!(std::io::stderr(), "skipped: {reason}");
}

/// The first of `programs` that `probe` succeeds with. Continuous integration must have one.
pub fn tool(name: &str, programs: &[&'static str], probe: &[&str]) -> Option<&'static str> {
    let works =
        |program: &&str| feed(program, probe, b"").is_ok_and(|output| output.status == Some(0));
    let found = programs.iter().copied().find(works);
    if found.is_none() {
        assert!(
            std::env::var("CI").as_deref() != Ok("true"),
            "{name} is not installed"
        );
        skip(&format!("{name} is not installed"));
    }
    found
}

/// Runs `script` on `input` with a Python that has NetworkX, and gives its `result`.
pub fn python(script: &str, input: &str) -> Option<Value> {
    let python = tool(
        "NetworkX",
        &["python3", "/usr/bin/python3"],
        &["-c", "import networkx"],
    )?;
    let script =
        format!("import csv, json, sys, networkx as nx\n{script}\nprint(json.dumps(result))");
    Some(
        feed(python, &["-X", "utf8", "-c", &script], input.as_bytes())
            .unwrap()
            .json(),
    )
}
