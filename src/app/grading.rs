//! The Grades screen: what a class has handed in, and the workers that grade it. None of it is stored.

use std::collections::VecDeque;

use super::effect::Outbox;
use super::jobs::{JobId, JobRequest, Report, WireScenario};
use super::storage::VisitId;
use super::workers::Worker;
use crate::error::Result;
use crate::formats::read::decode;
use crate::grading::files::File;
use crate::grading::{Entry, Syllabus, Table, Upload};
use crate::link;
use crate::scenario::Scenario;
use crate::scenario::course::Course;

#[derive(Clone, Debug, PartialEq)]
pub enum GradingCommand {
    /// Shows the screen, and grades by this from now on.
    By(Basis),
    ChooseFiles,
    ChooseFolder,
    Add(Vec<File>),
    Paste(String),
    /// Opens the entry with this index: its counterexample if it has one, and else the answer.
    Open(usize),
    Download,
    Clear,
}

/// What answers are graded by.
#[derive(Clone, Debug, PartialEq)]
pub enum Basis {
    Course(Course),
    Exercise(Box<Scenario>),
}

pub struct Grading {
    outbox: Outbox,
    cores: usize,
    basis: Option<Basis>,
    table: Option<Table>,
    uploads: Vec<Upload>,
    /// Each with the entries that it has yet to report, in order.
    workers: Vec<(Worker, VecDeque<usize>)>,
    /// The visit in which an entry is being looked at.
    pub opened: Option<VisitId>,
}

impl Grading {
    pub fn new(cores: u32, outbox: Outbox) -> Self {
        Self {
            outbox,
            cores: cores as usize,
            basis: None,
            table: None,
            uploads: Vec::new(),
            workers: Vec::new(),
            opened: None,
        }
    }

    pub fn basis(&self) -> Option<&Basis> {
        self.basis.as_ref()
    }

    pub fn table(&self) -> Option<&Table> {
        self.table.as_ref()
    }

    /// How many answers are still to be graded.
    pub fn pending(&self) -> usize {
        self.workers.iter().map(|it| it.1.len()).sum()
    }

    /// What has been handed in so far is graded again.
    pub fn grade_by(&mut self, basis: Basis) -> Result<()> {
        if self.basis.as_ref() != Some(&basis) {
            self.table = Some(Table::new(match &basis {
                Basis::Course(course) => Syllabus::of_course(course)?,
                Basis::Exercise(exercise) => Syllabus::of_exercise(exercise)?,
            }));
            self.basis = Some(basis);
            let uploads = std::mem::take(&mut self.uploads);
            self.take_in(uploads);
        }
        Ok(())
    }

    /// A course that comes alone becomes the basis. Among other files it could be a student's, so it gets a row.
    /// A file that is here already is not added again.
    pub fn add(&mut self, files: Vec<File>) -> Result<()> {
        if let [
            File {
                bytes: Ok(bytes), ..
            },
        ] = &files[..]
            && let Ok(text) = decode(bytes)
            && Course::is_file(&text.text)
        {
            return self.grade_by(Basis::Course(Course::from_json(&text.text)?));
        }
        let files = files.into_iter().flat_map(File::unpacked);
        let mut uploads: Vec<Upload> = files.flat_map(Upload::read).collect();
        uploads.retain(|it| !self.uploads.contains(it));
        self.take_in(uploads);
        Ok(())
    }

    /// Each line with a link is a student's own, unless there is only one link.
    pub fn paste(&mut self, text: &str) -> Result<()> {
        let linked: Vec<&str> = text
            .lines()
            .filter(|it| link::find_in(it).next().is_some())
            .collect();
        let pieces = if linked.len() > 1 { linked } else { vec![text] };
        let files = pieces
            .into_iter()
            .zip(self.uploads.len() + 1..)
            .map(|(piece, number)| File {
                path: format!("Pasted text {number}"),
                bytes: Ok(piece.into()),
            });
        self.add(files.collect())
    }

    pub fn clear(&mut self) {
        self.uploads.clear();
        self.workers.clear();
        self.table = self.table.take().map(|it| Table::new(it.syllabus));
    }

    fn take_in(&mut self, uploads: Vec<Upload>) {
        if let Some(table) = &mut self.table {
            let entries = uploads
                .iter()
                .flat_map(|it| table.syllabus.entries(it.clone()));
            table.entries.extend(entries);
        }
        self.uploads.extend(uploads);
        self.share_out();
    }

    /// Each worker takes some of each exercise, since those differ in cost.
    fn share_out(&mut self) {
        self.workers.clear();
        let Some(table) = &self.table else {
            return;
        };
        let ungraded = table
            .entries
            .iter()
            .enumerate()
            .filter(|it| !table.grades.contains_key(&it.0));
        let job = |(index, entry): (usize, &Entry)| {
            Some((index, entry.answer.clone().ok()?, entry.student.clone()))
        };
        let mut jobs: Vec<_> = ungraded.filter_map(job).collect();
        jobs.sort_by_key(|(_, (exercise, _), _)| *exercise);
        let parts = jobs.len().min(self.cores);
        for part in 0..parts {
            let mut own: Vec<_> = jobs.iter().skip(part).step_by(parts).cloned().collect();
            own.sort_by_key(|it| it.0);
            let indices = own.iter().map(|it| it.0).collect();
            let job = JobRequest::Mark {
                exercises: table
                    .syllabus
                    .exercises
                    .iter()
                    .cloned()
                    .map(WireScenario)
                    .collect(),
                answers: own
                    .into_iter()
                    .map(|(_, (exercise, answer), student)| (exercise, answer, student))
                    .collect(),
            };
            self.workers
                .push((Worker::spawn(job, Vec::new(), &self.outbox), indices));
        }
    }

    /// Whether it is a grade that others will follow. Showing each at once would take a core from the workers.
    #[cfg(target_arch = "wasm32")]
    pub fn is_one_of_many(&self, command: &super::Command) -> bool {
        matches!(command, super::Command::JobReported(job, _) if self.owns(*job))
            && self.pending() > 1
    }

    pub fn owns(&self, job: JobId) -> bool {
        self.workers.iter().any(|it| it.0.id() == job)
    }

    /// If a worker fails, that is the grade of the answer that it was at, and the others go on.
    pub fn hear(&mut self, job: JobId, report: Result<Report>) {
        let has_failed = report.is_err();
        let grade = match report {
            Ok(Report::Graded(grade)) => *grade,
            Ok(_) => return self.workers.retain(|it| it.0.id() != job),
            Err(error) => error.into(),
        };
        let worker = self.workers.iter_mut().find(|it| it.0.id() == job);
        if let (Some(table), Some(index)) =
            (&mut self.table, worker.and_then(|it| it.1.pop_front()))
        {
            table.grades.insert(index, grade);
        }
        if has_failed {
            self.share_out();
        }
    }
}
