//! Standard error: failures, warnings and progress. None of it panics if nobody is listening.

use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use crate::error::Error;

/// The exit status after Ctrl+C, as shells have it.
pub const INTERRUPTED: u8 = 130;

/// Why a command gave no result.
pub enum Failure {
    Input(Error),
    Output(io::Error),
    Unfinished(String),
    /// By Ctrl+C.
    Interrupted(String),
    /// The result, which has been written, is a refutation, and `--fail` asks to be told.
    Refuted,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Failure {
    /// `program` is the file of `--program`, if that is given.
    pub fn report(self, program: Option<&Path>) -> ExitCode {
        let (status, message) = match self {
            // The reader has all that it wanted, as `head` does.
            Self::Output(error) if error.kind() == ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Self::Output(error) => (1, format!("the result could not be written: {error}")),
            Self::Unfinished(message) => (1, message),
            Self::Refuted => return ExitCode::from(3),
            Self::Interrupted(message) => {
                note(message);
                return ExitCode::from(INTERRUPTED);
            }
            Self::Input(error) => match error.rejection() {
                Some(rejection) => {
                    let file = program.map_or("program".into(), Path::to_string_lossy);
                    let place = error
                        .place()
                        .map(|place| format!("note: in {}\n", printable(place)));
                    let report = super::program::render(rejection, &file);
                    let _ = write!(io::stderr(), "{report}\n{}", place.unwrap_or_default());
                    return ExitCode::from(2);
                }
                None => (2, error.to_string()),
            },
        };
        say("error", message);
        ExitCode::from(status)
    }
}

pub fn warn(message: impl Display) {
    say("warning", message);
}

pub fn note(message: impl Display) {
    say("note", message);
}

fn say(level: &str, message: impl Display) {
    let _ = writeln!(io::stderr(), "{level}: {}", printable(&message.to_string()));
}

/// Users' text on one line, with nothing that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// A line that rewrites itself during long work, on a terminal only. It is wiped when dropped.
pub struct Progress {
    /// When to show it next; never if standard error is no terminal.
    due: Option<Instant>,
    width: usize,
}

impl Progress {
    const INTERVAL: Duration = Duration::from_millis(250);

    pub fn new() -> Self {
        Self {
            due: io::stderr()
                .is_terminal()
                .then(|| Instant::now() + Self::INTERVAL),
            width: 0,
        }
    }

    pub fn is_shown(&self) -> bool {
        self.due.is_some()
    }

    pub fn show(&mut self, status: impl Display) {
        if self.due.is_some_and(|due| Instant::now() >= due) {
            let line = format!("{:1$}", status.to_string(), self.width);
            let _ = write!(io::stderr(), "\r{line}");
            self.due = Some(Instant::now() + Self::INTERVAL);
            self.width = line.chars().count();
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.width > 0 {
            let _ = write!(io::stderr(), "\r{:1$}\r", "", self.width);
        }
    }
}
