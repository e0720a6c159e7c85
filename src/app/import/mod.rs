//! Reading a file or pasted text: a small one at once, and a large one in a worker.

mod preview;

pub use preview::{Preview, PreviewChoice};

use super::effect::{Effect, Outbox};
use super::jobs::{JobId, JobRequest, ReadJob, Report};
use super::workers::Worker;
use super::writer;
use crate::error::{Error, Result};
use crate::formats::read::{MAX_BYTES, ReadOptions, decode, is_gzip};
use crate::language::{MAX_SOURCE_BYTES, Program};
use crate::link::Target;
use crate::open::{Opened, open};
use crate::scenario::{Scenario, Start};

/// Larger inputs are read in a worker, with progress.
const READ_AT_ONCE: usize = 1 << 20;
const PASTED: &str = "the pasted text";

/// About a file or pasted text.
#[derive(Clone, Debug, PartialEq)]
pub enum ImportCommand {
    ChooseFile,
    /// A file was chosen or dropped. Its size is in bytes.
    NoticeAction {
        name: String,
        size: u64,
    },
    /// The bytes of the file that was offered.
    Loaded(Result<Vec<u8>>),
    Paste(String),
    /// Reads the previewed input in another way.
    Choose(PreviewChoice),
    /// Opens it as the preview shows it.
    Accept,
    Cancel,
}

/// An input that has been read, or has failed to be.
pub struct Imported {
    pub name: String,
    pub result: Result<Opened>,
}

/// A file, or pasted text.
#[derive(Default)]
struct Input {
    file_name: Option<String>,
    bytes: Vec<u8>,
}

struct Task {
    share: f64,
    /// Nothing while the browser is still loading the file.
    worker: Option<Worker>,
}

/// The input being read or previewed. Another takes its place.
pub struct Import {
    outbox: Outbox,
    input: Input,
    task: Option<Task>,
    preview: Option<Preview>,
}

impl Import {
    pub fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            input: Input::default(),
            task: None,
            preview: None,
        }
    }

    pub fn name(&self) -> &str {
        self.input.file_name.as_deref().unwrap_or(PASTED)
    }

    /// The name of the input, and the share of it that is read.
    pub fn progress(&self) -> Option<(&str, f64)> {
        Some((self.name(), self.task.as_ref()?.share))
    }

    /// There is one while a reading is in doubt.
    pub fn preview(&self) -> Option<&Preview> {
        self.preview.as_ref()
    }

    /// A bare graph takes the algorithm of `current`.
    pub fn apply(&mut self, command: ImportCommand, current: &Scenario) -> Option<Imported> {
        match command {
            ImportCommand::ChooseFile => self.outbox.send(Effect::ChooseFile),
            ImportCommand::NoticeAction { name, size } if size > MAX_BYTES as u64 => {
                let limit = MAX_BYTES >> 20;
                let result = Err(Error::new(format!(
                    "it is larger than the limit of {limit} MB"
                )));
                return Some(Imported { name, result });
            }
            ImportCommand::NoticeAction { name, .. } => {
                self.forget();
                self.input.file_name = Some(name);
                self.begin(None);
                self.outbox.send(Effect::ReadFile);
            }
            ImportCommand::Loaded(loaded) => {
                self.task.take()?;
                return match loaded {
                    Ok(bytes) => self.take(bytes, current),
                    Err(error) => Some(self.end(Err(error))),
                };
            }
            ImportCommand::Paste(text) => {
                self.cancel();
                return self.take(text.into_bytes(), current);
            }
            ImportCommand::Choose(choice) => {
                let choices = self.preview.as_mut()?.choose(choice);
                return self.read(choices, current);
            }
            ImportCommand::Accept if self.task.is_some() => {}
            ImportCommand::Accept => {
                let result = self.preview.take()?.into_result();
                return Some(self.end(result));
            }
            ImportCommand::Cancel => self.cancel(),
        }
        None
    }

    fn begin(&mut self, worker: Option<Worker>) {
        self.task = Some(Task { share: 0.0, worker });
    }

    fn forget(&mut self) {
        *self = Self::new(self.outbox.clone());
    }

    pub fn cancel(&mut self) {
        self.forget();
        self.outbox.send(Effect::StopReadingFile);
    }

    fn end(&mut self, result: Result<Opened>) -> Imported {
        let name = self.name().into();
        self.forget();
        Imported { name, result }
    }

    fn take(&mut self, bytes: Vec<u8>, current: &Scenario) -> Option<Imported> {
        if let Some(text) = program_in(&bytes, self.input.file_name.as_deref()) {
            let scenario = text.and_then(|text| writer::opened(current, &text));
            return Some(self.end(scenario.map(|scenario| Opened {
                target: Target::Run(scenario),
                notices: Vec::new(),
                interpretation: None,
            })));
        }
        self.input.bytes = bytes;
        self.read(ReadOptions::default(), current)
    }

    fn read(&mut self, choices: ReadOptions, current: &Scenario) -> Option<Imported> {
        // As on the command line, a bare graph starts at random.
        let start = match current.start {
            Start::Clean => Start::Random(1),
            start => start,
        };
        // The program that a column is for may be chosen later.
        let choices = ReadOptions {
            inputs: current
                .algorithm
                .inputs()
                .iter()
                .map(|it| it.name().into())
                .collect(),
            keeps_other_values: true,
            ..choices
        };
        let Input { file_name, bytes } = &self.input;
        // A small archive may unpack to any size.
        if bytes.len() <= READ_AT_ONCE && !is_gzip(bytes) {
            let algorithm = current.algorithm.clone();
            let opened = open(
                bytes,
                file_name.as_deref(),
                &choices,
                algorithm,
                start,
                &mut |_| {},
            );
            return self.conclude(opened);
        }
        let job = ReadJob::new(file_name.clone(), choices, &current.algorithm, start);
        self.begin(Some(Worker::spawn(
            JobRequest::Read(job),
            bytes.clone(),
            &self.outbox,
        )));
        None
    }

    /// What is clear opens at once, and what is in doubt is previewed.
    fn conclude(&mut self, opened: Result<Opened>) -> Option<Imported> {
        self.task = None;
        if let Some(preview) = &mut self.preview {
            preview.show(opened);
            return None;
        }
        self.preview = opened.as_ref().ok().and_then(Preview::of_ambiguity);
        match &mut self.preview {
            Some(preview) => preview.show(opened),
            None => return Some(self.end(opened)),
        }
        None
    }

    pub fn owns(&self, job: JobId) -> bool {
        let worker = self.task.as_ref().and_then(|it| it.worker.as_ref());
        worker.is_some_and(|worker| worker.id() == job)
    }

    /// Takes a report from the worker that it owns.
    pub fn hear(&mut self, report: Result<Report>) -> Option<Imported> {
        let opened = match report {
            Ok(Report::Reading(share)) => {
                self.task.as_mut()?.share = share;
                return None;
            }
            Ok(Report::Read {
                scenario,
                notices,
                interpretation,
            }) => Ok(Opened {
                target: Target::Run(scenario.0),
                notices,
                interpretation,
            }),
            Ok(_) => return None,
            Err(error) => Err(error),
        };
        self.conclude(opened)
    }
}

/// The text of a `.cicada` file, right or wrong, or of any other input that is a right program.
fn program_in(bytes: &[u8], file_name: Option<&str>) -> Option<Result<String>> {
    let is_named = file_name.is_some_and(|name| {
        name.to_ascii_lowercase().contains(".cicada") && !name.ends_with(".json")
    });
    if bytes.len() > 2 * MAX_SOURCE_BYTES {
        return is_named.then(|| Err(Error::new("it is larger than a program's limit of 64 KB")));
    }
    if is_gzip(bytes) && !is_named {
        return None;
    }
    let text = decode(bytes).map(|decoded| decoded.text.replace("\r\n", "\n"));
    (is_named
        || text
            .as_ref()
            .is_ok_and(|text| Program::compile(text).is_ok()))
    .then_some(text)
}
