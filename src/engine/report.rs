//! The JSON report of a configuration.

use std::fmt::{self, Display, Formatter};

use super::Run;
use crate::model::{BoundSource, Failure, Keyword, Metric, MetricBound};
use crate::scenario::{Quoted, StateObject};

impl Run {
    /// The current configuration and its measures as JSON, as `cicada run --json` prints them.
    pub fn report(&self) -> impl Display + '_ {
        self.report_with(false)
    }

    /// `stopped_early` marks a run that its work budget kept from its goal.
    pub(crate) fn report_with(&self, stopped_early: bool) -> impl Display + '_ {
        Report {
            run: self,
            stopped_early,
        }
    }
}

/// Displays as the report, without building it in memory.
struct Report<'a> {
    run: &'a Run,
    stopped_early: bool,
}

/// Displays as the value, or as `null`.
struct Nullable<T>(Option<T>);

impl<T: Display> Display for Nullable<T> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match &self.0 {
            Some(value) => value.fmt(f),
            None => f.write_str("null"),
        }
    }
}

fn bound(bound: &MetricBound) -> String {
    let source = match bound.source {
        BoundSource::Paper => "paper",
        BoundSource::Ours => "unproved",
        BoundSource::Author | BoundSource::PaperAndAuthor => "author",
    };
    format!(
        r#"{{ "value": {}, "formula": {}, "source": "{source}" }}"#,
        Nullable(bound.value),
        Quoted(&bound.formula)
    )
}

fn failure(failure: &Failure) -> String {
    let Failure {
        round,
        node,
        line,
        message,
    } = failure;
    let message = Quoted(message);
    format!(r#"{{ "round": {round}, "node": {node}, "line": {line}, "message": {message} }}"#)
}

impl Display for Report<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let run = self.run;
        let episode = self.run.episode();
        let description = self.run.description();
        let params: Vec<_> = description
            .params
            .iter()
            .map(|(name, value)| format!("\"{name}\": {value}"))
            .collect();
        let void = episode.bounds.void().map(Quoted);
        let bounds = void.is_none().then(|| {
            let each = run.model().metrics().iter().map(|&metric| {
                let limit = Nullable(episode.bounds.bound(metric).map(bound));
                format!("\"{}\": {limit}", metric.keyword())
            });
            format!("{{ {} }}", each.collect::<Vec<_>>().join(", "))
        });
        writeln!(
            f,
            "{{\n  \"round\": {},\n  \"params\": {{ {} }},",
            run.round(),
            params.join(", ")
        )?;
        writeln!(f, "  \"legitimateAt\": {},", Nullable(run.legitimate_at()))?;
        writeln!(
            f,
            "  \"awakeBeforeConvergence\": {},",
            Nullable(run.awake_before_convergence())
        )?;
        if let Some(daemon) = description.model.daemon() {
            let [moves, rounds] = [Metric::Moves, Metric::Rounds].map(|it| episode.cost(it));
            writeln!(f, "  \"daemon\": \"{}\",", daemon.keyword())?;
            writeln!(f, "  \"moves\": {},", Nullable(moves))?;
            writeln!(f, "  \"asyncRounds\": {},", Nullable(rounds))?;
        }
        writeln!(f, "  \"episodeStart\": {},", episode.start)?;
        writeln!(
            f,
            "  \"livelock\": {},",
            Nullable(
                episode
                    .livelock
                    .map(|period| format!("{{ \"period\": {period} }}"))
            )
        )?;
        writeln!(f, "  \"legitimate\": {},", run.is_legitimate())?;
        writeln!(f, "  \"relapseAt\": {},", Nullable(episode.relapse))?;
        writeln!(f, "  \"stuckSince\": {},", Nullable(run.stuck_since()))?;
        writeln!(
            f,
            "  \"failure\": {},",
            Nullable(run.failure().map(failure))
        )?;
        writeln!(f, "  \"stoppedEarly\": {},", self.stopped_early)?;
        writeln!(
            f,
            "  \"bounds\": {},\n  \"noGuarantee\": {},",
            Nullable(bounds),
            Nullable(void)
        )?;
        f.write_str("  \"nodes\": [")?;
        for (index, slot) in run.topology().nodes().enumerate() {
            write!(
                f,
                "{}\n    {{ \"id\": {}",
                if index == 0 { "" } else { "," },
                run.topology().id(slot)
            )?;
            let state = run.state(slot);
            let state = StateObject(&description.variables, &state);
            if run.model().stores_clocks() {
                write!(f, ", \"clock\": {}", run.clock(slot))?;
            }
            write!(
                f,
                ", \"wakes\": {}, \"state\": {state}",
                run.timer(slot).wakes
            )?;
            if run.model().daemon().is_some() {
                write!(f, ", \"enabled\": {}", run.is_enabled(slot))?;
            }
            f.write_str(" }")?;
        }
        f.write_str("\n  ]\n}")
    }
}
