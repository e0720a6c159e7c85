//! `cicada grade`.

use std::fs::File;
use std::io::{IsTerminal, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use clap::Args;

use super::console::{Failure, Progress, printable};
use super::threads::{self, thread_count};
use super::{numbers, source};
use crate::algorithms::CATALOG;
use crate::engine::DEFAULT_BUDGET;
use crate::error::{Error, Result, bail};
use crate::formats::read::{decode, is_scenario};
use crate::formats::write::push_text;
use crate::lab::exercise::{Cost, Grade, GradeStatus, Submission, grade};
use crate::link::{self, Target};
use crate::model::Keyword;
use crate::numbers::six_digits;
use crate::scenario::Scenario;

const HEADER: &str = "submission,verdict,reason,cost,counterexample,measure,student";
/// Far more than any answer needs.
const MOST_BYTES: u64 = 16 << 20;

/// The options of `cicada grade`.
#[derive(Args)]
pub struct Options {
    /// A scenario file, a link in quotes, or exercise:NAME
    exercise: PathBuf,
    /// What each student handed in: a scenario file, a link, a file with a link in it, or a .cicada file
    #[arg(required = true, value_name = "SUBMISSION")]
    submissions: Vec<PathBuf>,
    /// Give up a submission after this much work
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
        let exercise = open_exercise(&self.exercise)?;
        let (count, threads) = (self.submissions.len() as u64, self.threads);
        let mut progress = Progress::new();
        // On one terminal with the rows, this line would be written over them.
        let shows_progress = !std::io::stdout().is_terminal();
        writeln!(out, "{HEADER}")?;
        threads::in_order(
            count,
            threads,
            move |index| self.row(&exercise, &self.submissions[index as usize]),
            &mut |row| {
                writeln!(out, "{row}")?;
                Ok(out.flush()?)
            },
            &mut |done| {
                if shows_progress {
                    progress.show(format_args!("grading: {done} of {count}"));
                }
            },
        )
    }

    fn row(&self, exercise: &Scenario, submission: &Path) -> String {
        let judged = catch_unwind(AssertUnwindSafe(|| self.judge(exercise, submission)));
        let judged =
            judged.unwrap_or_else(|_| Err(Error::new("a fault of Cicada's stopped this check")));
        let (grade, student) = judged.unwrap_or_else(|error| (error.into(), String::new()));
        let verdict = match grade.outcome {
            GradeStatus::Pass => "pass",
            GradeStatus::Fail => "fail",
            GradeStatus::Error => "error",
        };
        let site = self.site.as_deref().and_then(|site| site.split('#').next());
        let link = grade.counterexample.map(|scenario| {
            site.unwrap_or_default().to_owned() + &link::encode(&Target::Run(scenario))
        });
        let (cost, measure) = match grade.cost {
            Some(Cost::Counted(metric, value)) => (value.to_string(), metric.keyword().into()),
            Some(Cost::Expected(expense, value)) => {
                (six_digits(value), format!("expected {}", expense.keyword()))
            }
            None => Default::default(),
        };
        let cells = [
            &*submission.to_string_lossy(),
            verdict,
            &grade.reason,
            &cost,
            &link.unwrap_or_default(),
            &measure,
            &student,
        ];
        let cells = cells.map(|text| {
            let mut cell = String::new();
            push_text(&mut cell, &printable(text));
            cell
        });
        cells.join(",")
    }

    /// The grade, and the name that the student gave.
    fn judge(&self, exercise: &Scenario, submission: &Path) -> Result<(Grade, String)> {
        let text = read(submission)?;
        let is_program = submission.extension().is_some_and(|it| it == "cicada");
        let answer = if is_program {
            None
        } else {
            scenario_in(&text)?
        };
        let submission = answer
            .as_ref()
            .map_or(Submission::Program(&text), Submission::Scenario);
        let copy = answer.as_ref().and_then(|it| it.exercise.as_deref());
        let student = copy.map_or(String::new(), |it| it.student.clone());
        let mut grade = grade(exercise, submission, self.budget);
        // The verdict stands, since an exercise that is made again gets a new id.
        if let (Some(copy), Some(answer)) = (copy, &answer)
            && copy.key() != exercise.require_exercise()?.key()
        {
            let title = if answer.title.is_empty() {
                &copy.statement
            } else {
                &answer.title
            };
            let title: String = title.chars().take(60).collect();
            grade.reason = format!(
                "Handed in for another exercise, “{title}”: {}",
                grade.reason
            );
        }
        let counterexample = grade.counterexample.take();
        grade.counterexample = counterexample.map(|run| exercise.staging(run, &student));
        Ok((grade, student))
    }
}

fn open_exercise(input: &Path) -> Result<Scenario> {
    let source = source::open(input, &Default::default(), CATALOG[0].clone(), 1)?;
    match &source::scenarios(source.target)?[..] {
        [scenario] => scenario.unanswered().map_err(|error| error.at("EXERCISE")),
        _ => bail!("EXERCISE: this holds several runs, and no exercise"),
    }
}

/// A file's text, or else the argument itself, if that is a link.
fn read(submission: &Path) -> Result<String> {
    let argument = submission.to_string_lossy();
    let mut bytes = Vec::new();
    let read =
        File::open(submission).and_then(|it| it.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    match read {
        Err(_) if link::looks_like_link(&argument) => Ok(argument.into()),
        Err(_) if submission.is_dir() => bail!("it is a folder; name its files, as in folder/*"),
        Err(cause) => bail!("cannot read it: {cause}"),
        Ok(size) if size as u64 > MOST_BYTES => {
            bail!("it is larger than the limit of {} MB", MOST_BYTES >> 20)
        }
        Ok(_) => Ok(decode(&bytes)?.text.into()),
    }
}

/// Nothing if the text is no scenario file, and has no link.
fn scenario_in(text: &str) -> Result<Option<Scenario>> {
    if text.trim().is_empty() {
        bail!("it is empty");
    }
    if is_scenario(text) || text.trim_start().starts_with('{') {
        return Scenario::from_json(text).map(Some);
    }
    let linked = match link::find_in(text) {
        None if link::looks_like_link(text) => Some(link::decode(text)),
        found => found,
    };
    match linked.transpose()? {
        None => Ok(None),
        Some(Target::Run(scenario)) => Ok(Some(scenario)),
        Some(_) => bail!("this link holds no answer; “Hand in” gives one that does"),
    }
}
