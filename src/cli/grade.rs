//! `cicada grade`.

use std::io::{IsTerminal, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::console::{Failure, Progress};
use super::threads::{self, thread_count};
use super::{numbers, source};
use crate::algorithms::CATALOG;
use crate::engine::DEFAULT_BUDGET;
use crate::error::{Error, Result, bail};
use crate::grading::files::{File, MOST_UNPACKED_BYTES, is_hidden, too_large};
use crate::grading::{BYTE_ORDER_MARK, Entry, Syllabus, Table, Upload, csv_line, mark};
use crate::lab::exercise::{Cost, Grade};
use crate::link::{self, Target};
use crate::model::Keyword;
use crate::numbers::six_digits;

const HEADER: &str = "submission,verdict,reason,cost,counterexample,measure,student";

/// The options of `cicada grade`.
#[derive(Args)]
pub struct Options {
    /// A scenario or course file, a link in quotes, exercise:NAME, or course:built-in
    exercise: PathBuf,
    /// What students handed in: files, folders, zip archives or links
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// Print a row for each student and a column for each exercise, as the page does
    #[arg(long)]
    table: bool,
    /// Begin with a byte-order mark, without which Excel garbles accented names
    #[arg(long)]
    bom: bool,
    /// Give up an answer after this much work
    #[arg(long, value_name = "UNITS", value_parser = numbers::any, default_value_t = DEFAULT_BUDGET)]
    budget: u64,
    /// How many to check at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count)]
    threads: Option<usize>,
    /// The address of the page, for the links; without it, only their fragments are printed
    #[arg(long, value_name = "URL")]
    site: Option<String>,
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let mut table = Table::new(open_syllabus(&self.exercise)?);
        let files = self
            .submissions
            .iter()
            .flat_map(|it| files_at(it))
            .flat_map(File::unpacked);
        let entries = files
            .flat_map(Upload::read)
            .flat_map(|it| table.syllabus.entries(it));
        table.entries = entries.collect();

        write!(out, "{}", if self.bom { BYTE_ORDER_MARK } else { "" })?;
        if !self.table {
            writeln!(
                out,
                "{HEADER}{}",
                if table.syllabus.is_loose {
                    ""
                } else {
                    ",exercise"
                }
            )?;
        }
        let (count, budget, mut progress) =
            (table.entries.len() as u64, self.budget, Progress::new());
        // On one terminal with the rows, this line would be written over them.
        let shows_progress = self.table || !std::io::stdout().is_terminal();
        let shared = Arc::new((table.syllabus.clone(), table.entries.clone()));
        threads::in_order(
            count,
            self.threads,
            move |index| judge(&shared.0, &shared.1[index as usize], budget),
            &mut |grade| {
                let index = table.grades.len();
                if !self.table {
                    writeln!(
                        out,
                        "{}",
                        self.line(&table.syllabus, &table.entries[index], &grade)
                    )?;
                }
                table.grades.insert(index, grade);
                Ok(out.flush()?)
            },
            &mut |done| {
                if shows_progress {
                    progress.show(format_args!("grading: {done} of {count}"));
                }
            },
        )?;
        drop(progress);
        if self.table {
            write!(out, "{}", table.csv())?;
        }
        Ok(())
    }

    fn line(&self, syllabus: &Syllabus, entry: &Entry, grade: &Grade) -> String {
        let site = self.site.as_deref().and_then(|site| site.split('#').next());
        let link = grade.counterexample.clone().map(|scenario| {
            site.unwrap_or_default().to_owned() + &link::encode(&Target::Run(scenario))
        });
        let (cost, measure) = match grade.cost {
            Some(Cost::Counted(metric, value)) => (value.to_string(), metric.keyword().into()),
            Some(Cost::Expected(expense, value)) => {
                (six_digits(value), format!("expected {}", expense.keyword()))
            }
            None => Default::default(),
        };
        let link = link.unwrap_or_default();
        let exercise = entry
            .answer
            .as_ref()
            .map_or(String::new(), |it| syllabus.title(it.0));
        let cells = [
            &entry.path,
            grade.outcome.word(),
            &grade.reason,
            &cost,
            &link,
            &measure,
            &entry.student,
        ];
        csv_line(
            cells
                .into_iter()
                .chain((!syllabus.is_loose).then_some(&*exercise)),
        )
    }
}

fn judge(syllabus: &Syllabus, entry: &Entry, budget: u64) -> Grade {
    let (exercise, answer) = match &entry.answer {
        Ok((index, answer)) => (&syllabus.exercises[*index], answer),
        Err(error) => return error.clone().into(),
    };
    catch_unwind(AssertUnwindSafe(|| {
        mark(exercise, answer, &entry.student, budget)
    }))
    .unwrap_or_else(|_| Error::new("a fault of Cicada's stopped this check").into())
}

fn open_syllabus(input: &Path) -> Result<Syllabus> {
    let syllabus = match source::open(input, &Default::default(), CATALOG[0].clone(), 1)?.target {
        Target::Course(course) => Syllabus::of_course(&course),
        target => match &source::scenarios(target)?[..] {
            [scenario] => Syllabus::of_exercise(scenario),
            _ => bail!("EXERCISE: this holds several runs, and no exercise"),
        },
    };
    syllabus.map_err(|error| error.at("EXERCISE"))
}

/// The file, all files below the folder, or else the argument itself, if that is a link.
fn files_at(path: &Path) -> Vec<File> {
    let argument = path.to_string_lossy().into_owned();
    let mut bytes = Vec::new();
    let read = std::fs::File::open(path)
        .and_then(|it| it.take(MOST_UNPACKED_BYTES + 1).read_to_end(&mut bytes));
    let bytes = match read {
        _ if path.is_dir() => match files_below(path) {
            Ok(files) if !files.is_empty() => return files,
            Ok(_) => Err(Error::new("it is a folder with no file in it")),
            Err(cause) => Err(Error::new(format!("cannot read it: {cause}"))),
        },
        Err(_) if link::looks_like_link(&argument) => Ok(argument.clone().into_bytes()),
        Err(cause) => Err(Error::new(format!("cannot read it: {cause}"))),
        Ok(size) if size as u64 > MOST_UNPACKED_BYTES => Err(too_large(MOST_UNPACKED_BYTES)),
        Ok(_) => Ok(bytes),
    };
    vec![File {
        path: argument,
        bytes,
    }]
}

/// A link to a folder is not followed, since it might lead back.
fn files_below(folder: &Path) -> std::io::Result<Vec<File>> {
    let mut paths = Vec::new();
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        let is_detour = entry.file_type()?.is_symlink() && entry.path().is_dir();
        if !is_detour && !is_hidden(&entry.file_name().to_string_lossy()) {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths.iter().flat_map(|it| files_at(it)).collect())
}
