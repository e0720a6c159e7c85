//! The series of a sweep: each algorithm, under each daemon, from each kind of start.

use std::sync::Arc;

use super::{Exact, Sweep};
use crate::algorithms::{AlgorithmSpec, Named};
use crate::error::{Result, bail};
use crate::language::Program;
use crate::model::{Daemon, ExecutionModel, Keyword, Metric};
use crate::scenario::Start;

impl Sweep {
    pub fn algorithms(&self) -> &[AlgorithmSpec] {
        &self.algorithms
    }

    /// The one called `program`, if any series runs it.
    pub fn program(&self) -> Option<&Arc<Program>> {
        let mut programs = self.algorithms.iter().filter_map(AlgorithmSpec::program);
        programs.find(|it| !self.kept.contains(it))
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn known_program(&self) -> Option<&Arc<Program>> {
        self.program.as_ref()
    }

    pub fn runs_program(&self, program: &Arc<Program>) -> bool {
        self.algorithms
            .iter()
            .any(|it| it.program() == Some(program))
    }

    /// The same sweep, in which the name `program` may be used for this one.
    #[must_use]
    pub fn knowing(&self, program: &Arc<Program>) -> Self {
        Self {
            program: Some(program.clone()),
            ..self.clone()
        }
    }

    /// The same sweep, in which this program has the next of the names `program2`, `program3`, …
    #[must_use]
    pub fn keeping(&self, program: &Arc<Program>) -> Self {
        let mut sweep = self.clone();
        sweep.kept.push(program.clone());
        sweep
    }

    /// The name of the algorithm and of its base, as the text and the CSV have them.
    pub(super) fn names_of(&self, spec: &AlgorithmSpec) -> [String; 2] {
        let kept = self.kept.iter().position(|it| Some(it) == spec.program());
        [spec.algorithm.name, spec.base.map_or("", |it| it.name)].map(|name| match kept {
            Some(index) if name == Named::PROGRAM.name => format!("{name}{}", index + 2),
            _ => name.into(),
        })
    }

    /// These algorithms, as the text form has them.
    pub fn list_of(&self, algorithms: &[AlgorithmSpec]) -> String {
        let name = |spec| {
            self.names_of(spec)
                .join(":")
                .trim_end_matches(':')
                .to_owned()
        };
        algorithms.iter().map(name).collect::<Vec<_>>().join(",")
    }

    /// Reads one item of such a list.
    pub(super) fn algorithm(&self, text: &str) -> Result<AlgorithmSpec> {
        let numbered = text.split_once(Named::PROGRAM.name);
        let (text, program) = match numbered.and_then(|it| it.1.parse::<usize>().ok()) {
            None => (text, self.program.as_ref()),
            Some(number) => match self.kept.get(number.wrapping_sub(2)) {
                None => bail!("program{number}: its text is missing"),
                kept => (text.trim_end_matches(|c: char| c.is_ascii_digit()), kept),
            },
        };
        let (name, base) = text
            .split_once(':')
            .map_or((text, None), |(name, base)| (name, Some(base)));
        AlgorithmSpec::find_with(name, base, program)
    }

    /// Whether any series runs under a daemon.
    pub fn has_daemons(&self) -> bool {
        self.algorithms.iter().any(AlgorithmSpec::is_classic)
    }

    /// The daemon of each classic series.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn daemons(&self) -> Vec<Daemon> {
        self.subjects().into_iter().filter_map(|it| it.1).collect()
    }

    /// Whether this measure applies to any series.
    pub fn measures(&self, metric: Metric) -> bool {
        let mut subjects = self.subjects().into_iter();
        subjects.any(|(_, daemon)| ExecutionModel::from(daemon).measures(metric))
    }

    /// Each algorithm, and a classic one once for each daemon.
    pub(super) fn subjects(&self) -> Vec<(&AlgorithmSpec, Option<Daemon>)> {
        let mut subjects = Vec::new();
        for algorithm in &self.algorithms {
            if !algorithm.is_classic() {
                subjects.push((algorithm, None));
            } else if self.daemons.is_empty() {
                subjects.push((algorithm, Some(algorithm.default_daemon())));
            } else {
                subjects.extend(self.daemons.iter().map(|&it| (algorithm, Some(it))));
            }
        }
        subjects
    }

    /// An exact value is of all starts at once.
    fn starts(&self) -> &[Start] {
        match self.exact {
            Some(_) => &[Start::Random(0)],
            None => &self.starts,
        }
    }

    pub fn series_count(&self) -> usize {
        self.subjects().len() * self.starts().len()
    }

    /// The algorithm, the daemon and the kind of start of a series.
    pub(super) fn series(&self, series: usize) -> (&AlgorithmSpec, Option<Daemon>, Start) {
        let (subjects, starts) = (self.subjects(), self.starts());
        let (algorithm, daemon) = subjects[series / starts.len() % subjects.len()];
        (algorithm, daemon, starts[series % starts.len()])
    }

    pub fn series_title(&self, series: usize) -> String {
        let (algorithm, daemon, start) = self.series(series);
        let daemon = daemon.map_or(String::new(), |it| format!(", {} daemon", it.keyword()));
        let mut title = algorithm.title_among(self.algorithms.iter());
        if let Some(index) = self
            .kept
            .iter()
            .position(|it| Some(it) == algorithm.program())
        {
            title += &format!(" (program {})", index + 2);
        }
        let start = match self.exact {
            None => format!("{} start", start.name()),
            Some(Exact::Worst) if algorithm.has_random() => "expected from the worst start".into(),
            Some(Exact::Worst) => "worst start".into(),
            Some(Exact::Mean) => "expected from an average start".into(),
        };
        format!("{title}{daemon}, {start}")
    }
}
