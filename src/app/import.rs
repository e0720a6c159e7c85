//! Reading a file or pasted text: a small one at once, and a large one in a worker.

use super::effect::{Effect, Outbox};
use super::jobs::{Job, JobId, ReadJob, Report, Worker};
use super::writer;
use crate::error::{Error, Result};
use crate::formats::read::{MAX_BYTES, decode};
use crate::language::{MAX_SOURCE_BYTES, Program};
use crate::link::Target;
use crate::open::open;
use crate::scenario::{Scenario, Start};

/// Larger inputs are read in a worker, with progress.
const READ_AT_ONCE: usize = 1 << 20;
const PASTED: &str = "the pasted text";

/// About a file or pasted text.
#[derive(Clone, Debug, PartialEq)]
pub enum ImportCommand {
    ChooseFile,
    /// A file was chosen or dropped. Its size is in bytes.
    Offer {
        name: String,
        size: u64,
    },
    /// The bytes of the file that was offered.
    Loaded(Result<Vec<u8>>),
    Paste(String),
    Cancel,
}

/// An input that has been read, or has failed to be.
pub struct Imported {
    pub name: String,
    /// What it opens, and what was dropped or assumed.
    pub result: Result<(Target, Vec<String>)>,
}

struct Reading {
    name: String,
    share: f64,
    /// Nothing while the browser is still loading the file.
    worker: Option<Worker>,
}

/// The input being read. Another takes its place.
pub struct Import {
    outbox: Outbox,
    reading: Option<Reading>,
}

impl Import {
    pub fn new(outbox: Outbox) -> Self {
        Self {
            outbox,
            reading: None,
        }
    }

    /// The name of the input, and the share of it that is read.
    pub fn progress(&self) -> Option<(&str, f64)> {
        let reading = self.reading.as_ref()?;
        Some((&reading.name, reading.share))
    }

    /// A bare graph takes the algorithm of `current`.
    pub fn apply(&mut self, command: ImportCommand, current: &Scenario) -> Option<Imported> {
        match command {
            ImportCommand::ChooseFile => self.outbox.send(Effect::ChooseFile),
            ImportCommand::Offer { name, size } if size > MAX_BYTES as u64 => {
                let limit = MAX_BYTES >> 20;
                let result = Err(Error::new(format!(
                    "it is larger than the limit of {limit} MB"
                )));
                return Some(Imported { name, result });
            }
            ImportCommand::Offer { name, .. } => {
                self.begin(name, None);
                self.outbox.send(Effect::ReadFile);
            }
            ImportCommand::Loaded(loaded) => {
                let name = self.reading.take()?.name;
                return match loaded {
                    Ok(bytes) => self.read(bytes, Some(name), current),
                    Err(error) => Some(Imported {
                        name,
                        result: Err(error),
                    }),
                };
            }
            ImportCommand::Paste(text) => {
                self.cancel();
                return self.read(text.into_bytes(), None, current);
            }
            ImportCommand::Cancel => self.cancel(),
        }
        None
    }

    fn begin(&mut self, name: String, worker: Option<Worker>) {
        self.reading = Some(Reading {
            name,
            share: 0.0,
            worker,
        });
    }

    fn cancel(&mut self) {
        self.reading = None;
        self.outbox.send(Effect::StopReadingFile);
    }

    fn read(
        &mut self,
        bytes: Vec<u8>,
        file_name: Option<String>,
        current: &Scenario,
    ) -> Option<Imported> {
        let name = file_name.clone().unwrap_or(PASTED.into());
        if let Some(text) = program_in(&bytes, file_name.as_deref()) {
            let scenario = text.and_then(|text| writer::opened(current, &text));
            let result = scenario.map(|scenario| (Target::Run(scenario), Vec::new()));
            return Some(Imported { name, result });
        }
        // As on the command line, a bare graph starts at random.
        let start = match current.start {
            Start::Clean => Start::Random(1),
            start => start,
        };
        if bytes.len() <= READ_AT_ONCE {
            let opened = open(
                &bytes,
                file_name.as_deref(),
                current.algorithm.clone(),
                start,
                &mut |_| {},
            );
            let result = opened.map(|opened| (opened.target, opened.notices));
            return Some(Imported { name, result });
        }
        let job = Job::Read(ReadJob::new(file_name, &current.algorithm, start));
        self.begin(name, Some(Worker::spawn(job, bytes, &self.outbox)));
        None
    }

    pub fn owns(&self, job: JobId) -> bool {
        let worker = self.reading.as_ref().and_then(|it| it.worker.as_ref());
        worker.is_some_and(|worker| worker.id() == job)
    }

    /// Takes a report from the worker that it owns.
    pub fn hear(&mut self, report: Result<Report>) -> Option<Imported> {
        let result = match report {
            Ok(Report::Reading(share)) => {
                self.reading.as_mut()?.share = share;
                return None;
            }
            Ok(Report::Read { scenario, notices }) => Ok((Target::Run(scenario.0), notices)),
            Ok(_) => return None,
            Err(error) => Err(error),
        };
        let name = self.reading.take()?.name;
        Some(Imported { name, result })
    }
}

/// The text of a `.cicada` file, right or wrong, or of any other input that is a right program.
fn program_in(bytes: &[u8], file_name: Option<&str>) -> Option<Result<String>> {
    let is_named = file_name
        .is_some_and(|name| name.to_lowercase().contains(".cicada") && !name.ends_with(".json"));
    if bytes.len() > 2 * MAX_SOURCE_BYTES {
        return is_named.then(|| Err(Error::new("it is larger than a program's limit of 64 KB")));
    }
    let text = decode(bytes).map(|decoded| decoded.text.replace("\r\n", "\n"));
    (is_named
        || text
            .as_ref()
            .is_ok_and(|text| Program::compile(text).is_ok()))
    .then_some(text)
}
